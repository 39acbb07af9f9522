"""One sheet of a workbook, whatever its format."""

from __future__ import annotations

import datetime
import math
import re
from collections.abc import Callable
from dataclasses import dataclass, replace

from pipeline.ingest import limits
from pipeline.ingest.formats.grid import Grid, Merge, NoHeader, Score, by_column, find_header
from pipeline.ingest.spelling import Raw

#: Stands in a cell whose formula has no saved result.
UNSAVED = "#NOT CALCULATED"
Content = tuple[list[list[Raw]], list[Merge]]


@dataclass(frozen=True)
class Sheet:
    """`content` gives the rows from A1, and the merged ranges."""

    name: str
    visible: bool
    content: Callable[[], Content]

    def is_empty(self) -> bool:
        return not any(cell != "" for row in self.content()[0] for cell in row)

    def grid(self, score: Score, most_rows: int) -> Grid:
        rows, merges = self.content()
        width = max(map(len, rows), default=0)
        limits.check_extent(len(rows) - limits.HEADER_ROWS, width, most_rows, limits.SHEET_CELLS)
        points, at = find_header(rows[: limits.HEADER_ROWS], score)
        if not points:
            raise NoHeader
        inside = [
            replace(
                m, top=m.top - at, bottom=min(m.bottom, len(rows) - 1) - at, right=min(m.right, width - 1)
            )
            for m in merges
            if at <= m.top < len(rows) and m.left < width
        ]
        return Grid(at + 1, rows[:at], by_column(rows[at:], width), merges=inside)


def raw(cell: object) -> Raw:
    """A typed cell in the form that the readers of numbers, periods and words take."""
    if isinstance(cell, str) or (isinstance(cell, float) and math.isfinite(cell)):
        return cell
    if isinstance(cell, bool):
        return str(cell).lower()
    if isinstance(cell, int):
        return float(cell)
    if isinstance(cell, datetime.timedelta):
        minutes = round(cell.total_seconds() / 60)
        return f"{minutes // 60}:{minutes % 60:02}"
    return str(cell)


def percent(number: float) -> str:
    """A per-cent cell as its user sees it: 0.85 is 85%."""
    return f"{number * 100:.15g}%"


def shows_percent(number_format: str) -> bool:
    """A quoted or escaped sign is only a label, and does not scale the number."""
    return "%" in re.sub(r'"[^"]*"|[\\_*].|\[[^]]*]', "", number_format)
