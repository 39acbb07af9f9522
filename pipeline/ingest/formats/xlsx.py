"""XLSX workbooks. Calamine reads the values; it hides per-cent formats, error cells and formulas with
no saved result, so those come from the sheet's XML."""

from __future__ import annotations

import io
import re
import zipfile
from collections.abc import Iterator
from functools import cache, partial, reduce

from lxml import etree
from python_calamine import CalamineWorkbook

from pipeline.ingest import limits
from pipeline.ingest.formats.grid import Merge
from pipeline.ingest.formats.sheet import UNSAVED, Content, Sheet, percent, raw, shows_percent
from pipeline.ingest.spelling import Raw

_BUILT_IN_PERCENT = {"9", "10"}
_FILLED_CELL = re.compile(rb"""\br=["']([A-Z]+)(\d+)["'][^>]*(?<!/)>(?!</)""")


def sheets(data: bytes, archive: zipfile.ZipFile) -> list[Sheet]:
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    index = _part(archive, "xl/workbook.xml")
    targets = {
        link.get("Id"): link.get("Target", "") for link in _part(archive, "xl/_rels/workbook.xml.rels")
    }
    # Programs that write formulas without working them out store 0, and set this flag.
    stale = any(flag.get("fullCalcOnLoad") in ("1", "true") for flag in index.iterfind("{*}calcPr"))
    styles = _percent_styles(archive)

    def content(name: str, target: str) -> Content:
        xml = _read(archive, target[1:] if target.startswith("/") else f"xl/{target}")
        _check_extent(xml)
        sheet = book.get_sheet_by_name(name)
        rows = [[raw(cell) for cell in row] for row in sheet.to_python(skip_empty_area=False)]
        for row, column, cell in _hidden_meanings(xml, styles, stale):
            rows.extend([] for _ in range(row + 1 - len(rows)))
            rows[row].extend([""] * (column + 1 - len(rows[row])))
            rows[row][column] = cell
        return rows, [Merge(*first, *last) for first, last in sheet.merged_cell_ranges or ()]

    found = []
    for entry in index.iterfind("{*}sheets/{*}sheet"):
        target = next(targets[str(id)] for key, id in entry.attrib.items() if str(key).endswith("}id"))
        name, visible = entry.get("name", ""), entry.get("state", "visible") == "visible"
        if "chartsheet" not in target:
            found.append(Sheet(name, visible, cache(partial(content, name, target))))
    return found


def _read(archive: zipfile.ZipFile, name: str) -> bytes:
    """Accounting programs write the parts' names in their own case."""
    return archive.read({part.lower().replace("\\", "/"): part for part in archive.namelist()}[name.lower()])


def _part(archive: zipfile.ZipFile, name: str) -> etree._Element:
    return etree.fromstring(_read(archive, name), etree.XMLParser(resolve_entities=False))


def _percent_styles(archive: zipfile.ZipFile) -> set[str]:
    try:
        styles = _part(archive, "xl/styles.xml")
    except KeyError:
        return set()
    own = {f.get("numFmtId"): f.get("formatCode", "") for f in styles.iterfind("{*}numFmts/{*}numFmt")}
    formats = (style.get("numFmtId") for style in styles.iterfind("{*}cellXfs/{*}xf"))
    return {
        str(number)
        for number, id in enumerate(formats)
        if (shows_percent(own[id]) if id in own else id in _BUILT_IN_PERCENT)
    }


def _column(letters: str) -> int:
    return reduce(lambda number, letter: number * 26 + ord(letter) - 64, letters, 0) - 1


def _check_extent(xml: bytes) -> None:
    """Calamine holds the whole rectangle in memory, so one far cell must be caught before it."""
    letters, last = {b"A"}, 0
    for cell in _FILLED_CELL.finditer(xml):
        letters.add(cell[1])
        last = max(last, int(cell[2]))
    width = max(_column(name.decode()) for name in letters) + 1
    limits.check_extent(last, width, limits.LOG_ROWS, limits.SHEET_CELLS)


def _hidden_meanings(xml: bytes, styles: set[str], stale: bool) -> Iterator[tuple[int, int, Raw]]:
    if not styles and not re.search(rb"""t=["']e["']|[<:]f[ >/]""", xml):
        return
    row = -1
    for _, line in etree.iterparse(io.BytesIO(xml), tag="{*}row", resolve_entities=False):
        row, column = int(line.get("r", row + 2)) - 1, -1
        for cell in line.iterfind("{*}c"):
            column = _column(cell.get("r").rstrip("0123456789")) if cell.get("r") else column + 1
            kind, saved = cell.get("t", "n"), cell.findtext("{*}v")
            if kind == "e":
                yield row, column, saved or "#N/A"
            elif kind == "n" and cell.find("{*}f") is not None and (not saved or (stale and saved == "0")):
                yield row, column, UNSAVED
            elif kind == "n" and saved and cell.get("s", "0") in styles:
                yield row, column, percent(float(saved))
        line.clear()
