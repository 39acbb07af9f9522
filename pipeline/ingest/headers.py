"""A table's header, which may take several rows: groups, names, units and column numbers."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

from pipeline.ingest.formats.grid import Grid
from pipeline.ingest.names import YEAR_COLUMN, Named, Names, splits
from pipeline.ingest.periods import Calendar, read_period
from pipeline.ingest.problems import Problem
from pipeline.ingest.spelling import text_of
from pipeline.ingest.units import factor, is_unit

_MOST_ROWS = 5
_ANY_YEAR = Calendar(2000, day_first=True)
_TOTAL = re.compile(r"(?i)(?:итого|всего|total|за год|год)\b(?: за)?(?: \d{4})?(?: ?г(?:од)?\.?)?")
#: Stands for the period of a column of totals, in a log laid out wide.
TOTAL = "total"


@dataclass(frozen=True)
class Heading:
    """What stands over one column. `period` is set in a log laid out wide."""

    text: str
    named: Named | None = None
    period: str = ""


def read_headings(grid: Grid, names: Names, *, may_be_wide: bool) -> tuple[list[Heading], int]:
    """A heading for each column, and the number of rows that the header takes."""
    width = len(grid.columns)
    rows = [
        [text_of(column[n]) for column in grid.columns] for n in range(min(_MOST_ROWS, len(grid.columns[0])))
    ]
    above = [text_of(cell) for cell in (grid.titles[-1] if grid.titles else ())][:width]
    stack, depth = [above + [""] * (width - len(above)), rows[0]], 1
    for row in rows[1:]:
        if not _numbers_the_columns(row):
            if not _continues(row, stack[-1], names, may_be_wide):
                break
            stack.append(row)
        depth += 1
    headings = [_plain([row[n] for row in stack], names) for n in range(width)]
    if may_be_wide and not any(one.named and one.named.column.name == "period" for one in headings):
        titles = [text for row in grid.titles for cell in row if (text := text_of(cell))]
        groups = [_spread(row, stack[n + 1 :]) for n, row in enumerate(stack)]
        wide = [_wide([row[n] for row in groups], names, titles) for n in range(width)]
        for first in [n for n, one in enumerate(wide) if one and one.period != TOTAL][:1]:
            # «Год» is the rows' year before the months, and their total after them.
            headings = [
                plain if not one or (n < first and plain.named == Named(YEAR_COLUMN)) else one
                for n, (one, plain) in enumerate(zip(wide, headings, strict=True))
            ]
    return headings, depth


def _numbers_the_columns(row: Sequence[str]) -> bool:
    filled = [cell for cell in row if cell]
    return len(filled) > 1 and filled == [str(n) for n in range(1, len(filled) + 1)]


def _continues(row: Sequence[str], previous: Sequence[str], names: Names, may_be_wide: bool) -> bool:
    """Whether the row holds only units, names or months. Data would have an id or a number."""
    new = [cell for cell, over in zip(row, previous, strict=True) if cell and cell != over]
    if not new:
        return False
    under = [names.find(over) for cell, over in zip(row, previous, strict=True) if cell and cell != over]
    if any(named and not named.column.is_number and named.column.required for named in under):
        return all(names.find(cell) for cell in new)
    of_units = any(is_unit(cell.strip("()[]")) for cell in new) or all(cell[0] in "([" for cell in new)
    of_units |= all(named and named.column.is_number for named in under)
    if of_units and not any(re.fullmatch(r"[-+\d\s.,]+%?", cell) for cell in new):
        return True
    return all(names.find(cell) or (may_be_wide and _period_in(cell)[0]) for cell in new)


def _plain(parts: Sequence[str], names: Names) -> Heading:
    """`parts` run down from the row above the header, which counts only where the header is blank."""
    above, *own = parts
    own = list(dict.fromkeys(filter(None, own)))
    if names.find(above) and all(map(is_unit, own)):
        own.insert(0, above)
    for n in range(len(own)):
        if named := names.find(own[n]):
            rest = [part.strip("()[]") if part[0] in "([" else part for part in own[n + 1 :]]
            rest = [part for part in rest if not names.find(part)]
            unit = rest[-1] if rest and named.column.is_number else named.unit
            return Heading(", ".join(own[n:]), Named(named.column, unit))
    return Heading(", ".join(own))


def _spread(row: Sequence[str], below: Sequence[Sequence[str]]) -> list[str]:
    """A group's title stands in its first cell, and covers those to its right."""
    spread = list(row)
    for n in range(1, len(row)):
        if not row[n] and any(under[n] for under in below):
            spread[n] = spread[n - 1]
    return spread


def _period_in(text: str) -> tuple[str, str]:
    """The period in a header such as «январь, т» or «Часы январь», and the rest of it."""
    if len(text) > 80:
        return "", ""
    ways = [
        (text, ""),
        *((a, b) for a, b, _ in splits(text)),
        *((b, a) for a, b, _ in reversed(list(splits(text)))),
    ]
    for period, rest in ways:
        if _TOTAL.fullmatch(period):
            return TOTAL, rest
        try:
            read_period(period, _ANY_YEAR)
        except Problem:
            continue
        return period, rest
    return "", ""


def _wide(parts: Sequence[str], names: Names, titles: Sequence[str]) -> Heading | None:
    """A column of one period: the amount, unless its header or its group names something else."""
    above, *own = parts
    own = list(dict.fromkeys(filter(None, own)))
    found = [_period_in(part) for part in own]
    if not any(period for period, _ in found):
        if not own or _period_in(above)[1] or not _period_in(above)[0]:
            return None
        own, above = [above, *own], ""
        found = [_period_in(part) for part in own]
    at = max(n for n, (period, _) in enumerate(found) if period)
    period, rest = found[at]
    amount, hours = (next(c for c in names.columns if c.name == name) for name in ("amount", "hours"))
    groups = [above, *own[:at]]
    named = next(filter(None, map(names.find, reversed(groups))), None)
    column = named.column if named and named.column.is_number else None
    unit = (named.unit if named and column else "") or next(filter(None, map(_unit_of, reversed(groups))), "")
    for part in filter(None, (rest, *own[at + 1 :])):
        if more := names.find(part):
            column, unit = more.column, more.unit
        else:
            unit = part
    column = column or (hours if unit and factor(unit, "ч") else amount)
    if not column.is_number:
        return None
    if column is amount and not unit:
        unit = next((found for found in map(_unit_of, titles) if found and not factor(found, "ч")), "")
    if re.fullmatch(r"[^\W\d]+\.?", period) and period != TOTAL:
        years = [year for group in groups for year in re.findall(r"\b20\d\d\b", group)]
        period = f"{period} {years[-1]}" if years else period
    return Heading(", ".join(own[at:]), Named(column, unit), period)


def _unit_of(title: str) -> str:
    """The unit that ends a title such as «Потребление угля за 2025 г., кг»."""
    ends = [rest for _, rest, marked in splits(title[-200:]) if marked and is_unit(rest)]
    return ends[-1] if ends else ""
