"""The `sources` table: release points (ИЗАВ)."""

from __future__ import annotations

from typing import ClassVar

from pipeline.site.columns import TableName, Word, number, text
from pipeline.site.record import Record


class SourceKind(Word):
    STACK = "stack", "точечный", "труба"
    LINE = "line", "линейный"
    AREA = "area", "площадной"


class Source(Record):
    table: ClassVar[TableName] = TableName("sources", "ИЗАВ", "a release point (ИЗАВ)")
    key: ClassVar[tuple[str, ...]] = ("source",)

    source: str = text("ИЗАВ", "The source's number", required=True, hint="С 0001, неорганизованные — с 6001")
    name: str | None = text("Наименование", "The source's name")
    kind: SourceKind = text("Тип", "Its shape", required=True)
    height_m: float | None = number("Высота", "Height above the ground", "м", high=1000)
    diameter_m: float | None = number("Диаметр устья", "Diameter of a round mouth", "м", positive=True)
    mouth_length_m: float | None = number("Длина устья", "Length of a rectangular mouth", "м", positive=True)
    mouth_width_m: float | None = number("Ширина устья", "Width of a rectangular mouth", "м", positive=True)
    velocity_m_s: float | None = number("Скорость выхода", "Speed of the gas at the mouth", "м/с", high=330)
    flow_m3_s: float | None = number("Объём ГВС", "Gas flow at the mouth, at its own temperature", "м³/с")
    temp_c: float | None = number("Температура ГВС", "Gas temperature", "°C", low=-70, high=1500)
    density_kg_m3: float | None = number("Плотность ГВС", "Gas density, for print", "кг/м³", positive=True)
    x_m: float | None = number("X1", "East coordinate, or that of the first end", "м", low=None)
    y_m: float | None = number("Y1", "North coordinate, or that of the first end", "м", low=None)
    x2_m: float | None = number("X2", "East coordinate of the second end", "м", low=None)
    y2_m: float | None = number("Y2", "North coordinate of the second end", "м", low=None)
    width_m: float | None = number("Ширина площадки", "Width of an area, across its axis", "м")
    organised: bool | None = text("Организованный", "Organised source; by default, stacks are")
    mobile: bool = text("Передвижной", "Mobile source", default=False)
    fixed: bool = text("Без сокращения", "Never propose a cut for this source", default=False)
    note: str | None = text("Примечание", "A note for the tables")

    @property
    def is_organised(self) -> bool:
        return self.kind is SourceKind.STACK if self.organised is None else self.organised
