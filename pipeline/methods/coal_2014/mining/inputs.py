"""Gathers a formula's inputs for the year and for the peak, with all their faults in one pass."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from pipeline.faults import gather
from pipeline.formula import Quantity, Value, rules
from pipeline.methods.result import HOURS
from pipeline.site.mining.haulage import Conveyor
from pipeline.site.mining.shared import Fleet, MiningUnit

COUNT = Quantity("m", "шт.", "количество машин")
AT_ONCE = Quantity("N", "шт.", "наибольшее количество машин, работающих одновременно")
MACHINE_HOURS = Quantity("T_Σ", "ч/год", "суммарное чистое время работы всех машин")
_ONE_MACHINE = HOURS.but(description="чистое время работы одной машины за год")


class Split(NamedTuple):
    """An input that differs between the year's formula and the peak's, or that only one of them has."""

    year: Value | None = None
    peak: Value | None = None


class Inputs(NamedTuple):
    year: dict[str, Value]
    peak: dict[str, Value]


def year_and_peak(**finders: Callable[[], Value | Split]) -> Inputs:
    found = {
        name: one if isinstance(one, Split) else Split(one, one) for name, one in gather(**finders).items()
    }
    return Inputs(
        {name: one.year for name, one in found.items() if one.year},
        {name: one.peak for name, one in found.items() if one.peak},
    )


def at_once(row: Fleet) -> Value:
    if row.at_once is None and row.count and row.count > 1:
        return AT_ONCE.default(row.count, f"все машины ({row.unit}) работают одновременно")
    return row.value("at_once", AT_ONCE) or AT_ONCE.fact(1, "машина одна")


def own_hours(row: MiningUnit) -> Value | None:
    """The hours of the unit, or of each of its machines."""
    return row.value("hours", _ONE_MACHINE if (getattr(row, "count", None) or 1) > 1 else HOURS)


def machine_hours(row: Fleet | Conveyor) -> Value:
    hours = own_hours(row)
    if hours is None:
        raise row.missing("hours")
    if (row.count or 1) == 1:
        return hours
    return rules.product(first=row.need("count", COUNT), second=hours, gives=MACHINE_HOURS)
