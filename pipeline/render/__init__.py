"""Jinja2 to HTML to PDF and DOCX; workbooks, charts and maps."""
