"""Excel 97–2003 workbooks."""

from __future__ import annotations

import io
from functools import cache, partial
from typing import Any

import xlrd

from pipeline.ingest.formats.grid import Merge
from pipeline.ingest.formats.sheet import Content, Sheet, percent, raw, shows_percent
from pipeline.ingest.spelling import Raw


def sheets(data: bytes) -> list[Sheet]:
    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    return [Sheet(one.name, not one.visibility, cache(partial(_content, book, one))) for one in book.sheets()]


def _content(book: Any, sheet: Any) -> Content:
    formats = [book.format_map.get(style.format_key) for style in book.xf_list]
    percents = {n for n, form in enumerate(formats) if form and shows_percent(form.format_str or "")}
    rows = [[_cell(cell, percents, book.datemode) for cell in row] for row in sheet.get_rows()]
    return rows, [Merge(top, left, bottom - 1, right - 1) for top, bottom, left, right in sheet.merged_cells]


def _cell(cell: Any, percents: set[int], datemode: int) -> Raw:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return str(xlrd.error_text_from_code.get(cell.value, "#N/A"))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return raw(bool(cell.value))
    if cell.ctype == xlrd.XL_CELL_DATE:
        return raw(xlrd.xldate_as_datetime(cell.value, datemode))
    if cell.ctype == xlrd.XL_CELL_NUMBER and cell.xf_index in percents:
        return percent(cell.value)
    return raw(cell.value)
