"""One formula, two citations. A formula is defined as МРР-2017 numbers it, and names its twin in ОНД-86.

We hold no text of ОНД-86, so a twin cites the ВГТУ workbook wherever that prints the same formula.
"""

from __future__ import annotations

from collections.abc import Callable

from pipeline.formula import Citation, Formula, Quantity, Value, formula
from pipeline.formula.citation import MRR_2017, OND_86, VITEBSK_2020
from pipeline.formula.definition import Body
from pipeline.site.climate import DispersionMethod

LESSON = "занятие 1"


class Twins(tuple[Formula, Formula]):
    """A formula as МРР-2017 and as ОНД-86 have it. Call it with the method first."""

    __slots__ = ()

    def __call__(
        self, method: DispersionMethod, *, gives: Quantity | None = None, why: str = "", **arguments: Value
    ) -> Value:
        return self.of(method)(gives=gives, why=why, **arguments)

    def of(self, method: DispersionMethod) -> Formula:
        return self[method is DispersionMethod.OND_86]


def ond(number: str) -> Citation:
    return Citation(OND_86, "", number)


def workbook(number: str, *errata: str, place: str = "") -> Citation:
    clause = f"{LESSON}, {place}" if place else LESSON
    return Citation(VITEBSK_2020, clause, number, None, tuple(f"dispersion/{key}" for key in errata))


def in_both(number: str, twin: Citation, *, gives: Quantity, topic: str = "") -> Callable[[Body], Twins]:
    """Define a formula by its number in МРР-2017. `topic` places one whose number we lack."""

    def define(body: Body) -> Twins:
        own = formula(MRR_2017, number, topic, gives=gives)(body)
        return Twins((own, own.cited(twin.document, twin.number, twin.clause or topic, errata=twin.errata)))

    return define
