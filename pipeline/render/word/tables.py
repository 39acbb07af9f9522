"""A table as WordprocessingML, written as one string."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache

from pipeline.render.layout.tables import (
    Placed,
    column_widths,
    is_kept_whole,
    placed_cells,
    rows_of,
    upright_height,
)
from pipeline.render.layout.tree import Element, has
from pipeline.render.word.runs import BOLD, PLAIN, Runs


def table_xml(table: Element, room: float, runs: Runs) -> str:
    widths = [round(20 * points) for points in column_widths(table, room)]
    size, plain = int(table.get("data-size")), has(table, "plain")
    rows = rows_of(table)
    whole = plain or is_kept_whole(table)
    by_row: list[list[Placed]] = [[] for _ in rows]
    for cell in placed_cells(table):
        for index in range(cell.row, cell.row + cell.rows):
            by_row[index].append(cell)
    totals = [has(row, "total") for row in rows]
    xml = [
        f'<w:tbl><w:tblPr><w:tblStyle w:val="{"TableNormal" if plain else "TableGrid"}"/>'
        f'<w:tblW w:w="{sum(widths)}" w:type="dxa"/><w:jc w:val="center"/><w:tblLayout w:type="fixed"/>'
        "</w:tblPr><w:tblGrid>",
        *(f'<w:gridCol w:w="{width}"/>' for width in widths),
        "</w:tblGrid>",
    ]
    for index, cells in enumerate(by_row):
        last = index == len(rows) - 1
        in_head = any(cell.in_head for cell in cells)
        joined = any(cell.row + cell.rows > index + 1 for cell in cells)
        keep = (whole and table.getnext() is not None and not plain) or (
            not last and (whole or in_head or joined or totals[index + 1])
        )
        xml.append(
            f"<w:tr><w:trPr><w:cantSplit/>{_head_properties(cells, index, table) if in_head else ''}</w:trPr>"
        )
        column = 0
        for cell in sorted(cells, key=lambda cell: cell.column):
            if cell.column >= column:
                xml += [_empty(width, size) for width in widths[column : cell.column]]
                column = cell.column + cell.columns
                content = runs.of(cell.element, BOLD if totals[index] else PLAIN) if cell.row == index else ""
                merge = "" if cell.rows == 1 else "restart" if cell.row == index else "continue"
                look = (
                    "upright" if cell.in_head and has(cell.element, "upright") else cell.element.get("class")
                )
                width = sum(widths[cell.column : column])
                start = _cell_start(width, cell.columns, merge, look, size, keep, plain, cell.in_head)
                xml.append(f"{start}{content}</w:p></w:tc>")
        xml += [*(_empty(width, size) for width in widths[column:]), "</w:tr>"]
    return "".join(xml) + "</w:tbl>"


def _head_properties(cells: Sequence[Placed], index: int, table: Element) -> str:
    """Upright text does not stretch its row, so the row is given the height."""
    ending = [cell for cell in cells if cell.row + cell.rows == index + 1 and has(cell.element, "upright")]
    if not ending:
        return "<w:tblHeader/>"
    height = upright_height(table) - 8 * (min(cell.rows for cell in ending) - 1)
    return f'<w:trHeight w:val="{round(20 * max(height, 1))}"/><w:tblHeader/>'


def _empty(width: int, size: int) -> str:
    return _cell_start(width, 1, "", None, size, False, False, False) + "</w:p></w:tc>"


@cache
def _cell_start(
    width: int, columns: int, merge: str, look: str | None, size: int, keep: bool, plain: bool, in_head: bool
) -> str:
    classes = (look or "").split()
    align = next((side for side in ("left", "right", "center") if side in classes), "left" if plain else "")
    level = "bottom" if plain else "top" if merge and not in_head else "center"
    return "".join(
        [
            f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/>',
            f'<w:gridSpan w:val="{columns}"/>' if columns > 1 else "",
            f'<w:vMerge w:val="{merge}"/>' if merge else "",
            '<w:textDirection w:val="btLr"/>' if "upright" in classes else "",
            f'<w:vAlign w:val="{level}"/></w:tcPr><w:p><w:pPr><w:pStyle w:val="Cell{size}"/>',
            "<w:keepNext/>" if keep else "",
            f'<w:jc w:val="{align}"/>' if align else "",
            "</w:pPr>",
        ]
    )
