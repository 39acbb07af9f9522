"""The tables that say where concentrations are assessed, and against what background."""

from __future__ import annotations

from typing import ClassVar

from pipeline.site.columns import TableName, Word, number, text
from pipeline.site.record import Record


class Zone(Word):
    HOUSING = "housing", "жилая зона"
    BOUNDARY = "boundary", "граница СЗЗ"
    RECREATION = "recreation", "зона отдыха"


class Receptor(Record):
    table: ClassVar[TableName] = TableName("receptors", "Расчётные точки", "a control point")
    key: ClassVar[tuple[str, ...]] = ("receptor",)

    receptor: str = text("Точка", "The point's id", required=True)
    name: str | None = text("Наименование", "The point's name")
    zone: Zone = text("Зона", "What is there", required=True)
    x_m: float = number("X", "East coordinate", "м", low=None, required=True)
    y_m: float = number("Y", "North coordinate", "м", low=None, required=True)


TABLES: tuple[type[Record], ...] = (Receptor,)
