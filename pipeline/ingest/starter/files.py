"""The files of a new site, by name."""

from __future__ import annotations

import csv
import io

from pipeline.ingest.starter.forms import Form, forms
from pipeline.ingest.starter.workbook import workbook


def starter_files(kind: str, file_format: str) -> dict[str, bytes]:
    if file_format == "xlsx":
        return {"site.xlsx": workbook(forms(kind))}
    return {f"{form.model.table.en}.csv": _csv(form) for form in forms(kind)}


def _csv(form: Form) -> bytes:
    """As Russian Excel opens it: a byte-order mark, semicolons and decimal commas."""
    text = io.StringIO()
    writer = csv.writer(text, delimiter=";")
    writer.writerow(column.heading for column in form.columns)
    for row in form.rows:
        writer.writerow(cell if isinstance(cell, str) else f"{cell:.15g}".replace(".", ",") for cell in row)
    return text.getvalue().encode("utf-8-sig")
