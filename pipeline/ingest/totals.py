"""Rows and columns of totals: checked against the sum, and never counted."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal

import numpy as np

from pipeline.ingest.problems import Problem
from pipeline.ingest.spelling import Raw, id_key, lowered, text_of
from pipeline.ingest.table import Field, Floats, Mask, Table, number_in

_LABEL = re.compile(r"(?:итого|всего|итог|общий итог|(?:grand |sub)?total)\b|сумма:?$|.* итого?:?$")
_AMOUNTS = ("т", "т/год", "м³", "тыс. руб.")
# Units that run side by side or in turn may rightly have another total of these.
_RATES = ("ч", "г/с")


def is_label(text: str) -> bool:
    return len(text) < 200 and bool(_LABEL.match(lowered(text)))


def adds_up(one: Field) -> bool:
    """Whether a value in the column is part of a sum, so that repeating it would count it twice."""
    return one.column.unit in (*_AMOUNTS, "г/с") or bool(one.period and one.column.unit == "ч")


def check_row(table: Table, cells: Mapping[Field, Raw], row: int, at: int, bounds: Sequence[int]) -> None:
    """`at` data rows stand above this total, and `bounds` has the same count for every total."""
    for one, cell in cells.items():
        if one.column.unit not in (*_AMOUNTS, *_RATES):
            continue
        try:
            total = number_in(cell, one, table.convention)
        except Problem as problem:
            table.report.add(problem.at(table.label, row, one.header, text_of(cell)), warn=True)
            continue
        values, failed = table.numbers(one, quietly=True)
        if (
            math.isnan(total)
            or failed.any()
            or (one.column.required and not one.period and np.isnan(values).any())
        ):
            continue
        sums = (values[rows] for rows in _covered(table, cells, at, bounds))
        likeliest = next(sums)
        if not agrees(total, likeliest) and not any(agrees(total, parts) for parts in sums):
            fault = mismatch(float(np.nansum(likeliest))).at(table.label, row, one.header, text_of(cell))
            table.report.add(fault, kind="total", warn=one.column.unit in _RATES)


def _covered(
    table: Table, cells: Mapping[Field, Raw], at: int, bounds: Sequence[int]
) -> Iterator[slice | Mask]:
    """The sets of rows that a total may be of, likeliest first."""
    earlier = [0, *(bound for bound in bounds if bound < at)]
    later = [*(bound for bound in bounds if bound > at), len(table.rows)]
    yield slice(earlier[-1], at) if at else slice(0, later[0])
    yield slice(None)
    yield slice(at, later[0])
    yield from (slice(start, at) for start in reversed(earlier[:-1]))
    texts = [text_of(cell) for one, cell in cells.items() if not one.column.is_number]
    words = {id_key(word) for text in texts for word in (text, *re.split(r"[\s,:]+", text)) if word}
    named = (one.where(lambda text: id_key(text) in words) for one in cells if not one.column.is_number)
    if masks := [mask for mask in named if mask.any()]:
        yield np.logical_and.reduce(masks)


def agrees(total: float, parts: Floats) -> bool:
    """Within what rounding the total and its parts for display explains."""
    parts = parts[~np.isnan(parts)]
    places = (Decimal(f"{number:.12g}").normalize().as_tuple().exponent for number in (total, *parts[:50]))
    of_total, *of_parts = (0.5 * 10.0 ** min(int(place), 0) for place in places)
    rounding = of_total + min(of_parts, default=0) * math.sqrt(len(parts))
    return abs(total - float(parts.sum())) <= min(rounding, 0.02 * abs(total)) + 1e-9 * abs(total)


def mismatch(found: float) -> Problem:
    return Problem(
        f"the total differs from the sum, {found:.12g}; "
        "look for a lost or changed value, or correct the total",
        f"итог не равен сумме, {found:.12g}; найдите потерянное или изменённое значение либо исправьте итог",
        "total",
    )
