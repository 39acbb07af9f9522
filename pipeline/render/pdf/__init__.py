"""Converts a page to PDF."""

from pipeline.render.pdf.volume import to_pdf
from pipeline.render.pdf.weasy import PdfUnavailable

__all__ = ["PdfUnavailable", "to_pdf"]
