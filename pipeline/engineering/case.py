"""What every kind of calculation has: a row in, an answer out."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, ClassVar, Protocol

from pipeline.faults import Fault
from pipeline.formula import Quantity, Value
from pipeline.formula.numbers import significant
from pipeline.site.columns import number, text
from pipeline.site.record import Record
from pipeline.tabular import Datum

#: A row of a data file, without the case's name.
Line = Mapping[str, Value | Datum]
#: Points for a chart.
Curve = Sequence[tuple[float, float]]


class Case(Record):
    key: ClassVar[tuple[str, ...]] = ("name",)

    name: str = text("Наименование", "The case's name", required=True, also=("Вариант",))

    def given(self, column: str, otherwise: Value) -> Value:
        """The cell if it is filled, under the symbol of the Value that it replaces."""
        return self.value(column, otherwise.quantity) or otherwise


class Answer(Protocol):
    @property
    def row(self) -> Case: ...

    def lines(self) -> Mapping[str, Sequence[Line]]:
        """The case's rows in each data file; all the rows of a file have the same columns."""


def values_in(lines: Iterable[Line]) -> list[Value]:
    return [cell for line in lines for cell in line.values() if isinstance(cell, Value)]


def yes_no(holds: bool | None) -> str | None:
    return None if holds is None else "yes" if holds else "no"


def shown(value: Value) -> tuple[str, str]:
    """A number for a message, in English and in Russian."""
    return f"{value.number:.4g}", significant(value.number, 4)


def at_distances(quantity: Quantity, metres: Iterable[float]) -> list[Value]:
    return [quantity.fact(x, "расчётная точка") for x in metres]


def temperature(ru: str, en: str, *, air: bool = False, required: bool = True) -> Any:
    return number(ru, en, "°C", low=-70, high=55 if air else 1500, required=required)


def share_for_percent(row: Case, *columns: str) -> Iterator[Fault]:
    for column in columns:
        if 0 < (getattr(row, column) or 0) <= 1:
            yield row.fault(
                column,
                "this is in per cent, and looks like a share; check it",
                "значение задаётся в процентах, а это похоже на долю; проверьте его",
            )
