"""Rows and columns of totals: checked against the sum, and never counted."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import islice

import numpy as np

from pipeline.faults import Fault
from pipeline.ingest.problems import Problem
from pipeline.ingest.spelling import Raw, id_key, lowered, text_of
from pipeline.ingest.table import Field, Floats, Indices, Mask, Table, number_in

_LABEL = re.compile(r"(?:итого|всего|итог|общий итог|(?:grand |sub)?total)\b|сумма:?$|.* итого?:?$")
_AMOUNTS = ("т", "т/год", "м³", "тыс. руб.")
# Units that run side by side or in turn may rightly have another total of these.
_RATES = ("ч", "г/с")
_MOST_MISMATCHES = 100


def is_label(text: str) -> bool:
    return len(text) < 200 and bool(_LABEL.match(lowered(text)))


def adds_up(one: Field) -> bool:
    """Whether a value in the column is part of a sum, so that repeating it would count it twice."""
    return one.column.unit in (*_AMOUNTS, "г/с") or bool(one.period and one.column.unit == "ч")


@dataclass(frozen=True)
class Total:
    """A row of totals: its number, its cells, and how many data rows stand above it."""

    row: int
    cells: Mapping[Field, Raw]
    at: int


def check_rows(table: Table, totals: Sequence[Total]) -> None:
    bounds = np.unique([0, *(total.at for total in totals), len(table.rows)])
    for one in totals[0].cells if totals else ():
        if one.column.unit in (*_AMOUNTS, *_RATES):
            faults = islice(_mismatches(table, one, totals, bounds), _MOST_MISMATCHES)
            table.report.add(*faults, kind="total", warn=one.column.unit in _RATES)


def _mismatches(table: Table, one: Field, totals: Sequence[Total], bounds: Indices) -> Iterator[Fault]:
    values, failed = table.numbers(one, quietly=True)
    if failed.any() or (one.column.required and not one.period and np.isnan(values).any()):
        return  # The rows' own faults explain the total.
    running = np.append(0, np.nancumsum(values))
    for total in totals:
        place = table.label, total.row, one.header, text_of(total.cells[one])
        try:
            stated = number_in(total.cells[one], one, table.convention)
        except Problem as problem:
            table.report.add(problem.at(*place), warn=True)
            continue
        if math.isnan(stated):
            continue
        sums = (values[rows] for rows in _covered(total, bounds, running, stated))
        likeliest = next(sums)
        if not agrees(stated, likeliest) and not any(agrees(stated, parts) for parts in sums):
            yield mismatch(float(np.nansum(likeliest))).at(*place)


def _covered(total: Total, bounds: Indices, running: Floats, stated: float) -> Iterator[slice | Mask]:
    """The sets of rows that a total may be of, likeliest first. `bounds` part the rows into blocks."""
    at, index = total.at, int(np.searchsorted(bounds, total.at))
    below = slice(at, bounds[min(index + 1, len(bounds) - 1)])
    yield slice(bounds[index - 1], at) if at else below
    yield below
    if at:
        yield slice(bounds[np.abs(running[at] - running[bounds[:index]] - stated).argmin()], at)
    yield slice(None)
    worded = {one: text_of(cell) for one, cell in total.cells.items() if not one.column.is_number}
    words = {id_key(word) for text in worded.values() for word in (text, *re.split(r"[\s,:]+", text)) if word}
    named = (one.where(lambda text: id_key(text) in words) for one in worded)
    if masks := [mask for mask in named if mask.any()]:
        yield np.logical_and.reduce(masks)


def agrees(total: float, parts: Floats) -> bool:
    """Within what rounding the total and its parts for display explains."""
    parts = parts[~np.isnan(parts)]
    if math.isclose(total, parts.sum(), rel_tol=1e-9):
        return True
    places = (Decimal(f"{number:.12g}").normalize().as_tuple().exponent for number in (total, *parts[:50]))
    of_total, *of_parts = (0.5 * 10.0 ** min(int(place), 0) for place in places)
    rounding = of_total + min(of_parts, default=0) * math.sqrt(len(parts))
    return abs(total - float(parts.sum())) <= min(rounding, 0.02 * abs(total))


def mismatch(found: float) -> Problem:
    return Problem(
        f"the total differs from the sum, {found:.12g}; "
        "look for a lost or changed value, or correct the total",
        f"итог не равен сумме, {found:.12g}; найдите потерянное или изменённое значение либо исправьте итог",
        "total",
    )
