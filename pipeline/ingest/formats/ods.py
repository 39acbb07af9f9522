"""OpenDocument spreadsheets, from their XML: calamine gives neither their merged nor their per-cent cells."""

from __future__ import annotations

import zipfile
from functools import cache, partial

from lxml import etree

from pipeline.ingest import limits
from pipeline.ingest.formats.grid import Merge
from pipeline.ingest.formats.sheet import UNSAVED, Content, Sheet, percent, raw
from pipeline.ingest.spelling import Raw

_OFFICE, _TABLE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "table", "text", "style")
)
_SPACES = (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break")


def sheets(archive: zipfile.ZipFile) -> list[Sheet]:
    root = etree.fromstring(archive.read("content.xml"), etree.XMLParser(resolve_entities=False))
    hidden = {
        style.get(f"{_STYLE}name")
        for style in root.iter(f"{_STYLE}style")
        if any(part.get(f"{_TABLE}display") == "false" for part in style)
    }
    return [
        Sheet(
            t.get(f"{_TABLE}name", ""),
            t.get(f"{_TABLE}style-name") not in hidden,
            cache(partial(_content, t)),
        )
        for t in root.iterfind(f"{_OFFICE}body/{_OFFICE}spreadsheet/{_TABLE}table")
    ]


def _count(element: etree._Element, what: str) -> int:
    return int(element.get(f"{_TABLE}number-{what}", "1"))


def _content(table: etree._Element) -> Content:
    """Runs of empty rows and cells are stored as counts, and are filled in only before a value."""
    rows: list[list[Raw]] = []
    merges, top = [], 0
    for line in table.iter(f"{_TABLE}table-row"):
        row: list[Raw] = []
        left, repeats = 0, _count(line, "rows-repeated")
        for cell in line:
            value, across = _value(cell), _count(cell, "columns-repeated")
            if value != "":
                limits.check_extent(top + repeats, left + across, limits.LOG_ROWS, limits.SHEET_CELLS)
                row += [""] * (left - len(row)) + [value] * across
                down, along = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
                if down * along > 1:
                    merges.append(Merge(top, left, top + down - 1, left + along - 1))
            left += across
        if row:
            rows += [[]] * (top - len(rows)) + [row] * repeats
        top += repeats
    return rows, merges


def _value(cell: etree._Element) -> Raw:
    kind = cell.get(f"{_OFFICE}value-type")
    for space in cell.iter(*_SPACES):
        space.text = " "
    text = "\n".join("".join(map(str, line.itertext())) for line in cell.iterfind(f"{_TEXT}p"))
    if cell.get(f"{_TABLE}formula"):
        if text.startswith(("#", "Err:", "Ошибка:")):
            return f"#{text.lstrip('#')}"
        if kind is None and cell.find(f"{_TEXT}p") is None:
            return UNSAVED
    if kind in ("float", "currency", "percentage"):
        number = float(cell.get(f"{_OFFICE}value", ""))
        return percent(number) if kind == "percentage" else raw(number)
    if kind in ("date", "boolean"):
        return cell.get(f"{_OFFICE}{kind}-value", "")
    return text
