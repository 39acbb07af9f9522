"""The `measurements` table: flue-gas readings."""

from __future__ import annotations

import datetime
from collections.abc import Iterator
from typing import ClassVar

from pipeline.faults import Fault
from pipeline.site.columns import TableName, Word, number, text
from pipeline.site.record import Record
from pipeline.site.substances import SOLIDS


class Load(Word):
    MAX = "max", "максимальная", "макс"
    MEAN = "mean", "средняя"
    MIN = "min", "минимальная", "мин"


class Measurement(Record):
    table: ClassVar[TableName] = TableName("measurements", "Замеры", "a flue-gas reading")
    key: ClassVar[tuple[str, ...]] = ("unit", "fuel", "code", "load", "load_pct", "date", "protocol")

    unit: str = text(
        "Источник выделения", "The boiler", required=True, refers="boilers", also=("ИВ", "Агрегат", "Котёл")
    )
    fuel: str = text("Топливо", "The fuel it was burning", required=True, refers="fuels")
    code: str = text(
        "Код вещества",
        "The substance's code, or NOx, or solids",
        required=True,
        refers="codes",
        hint="Код вещества, например 0330, либо NOx, либо «твёрдые»",
    )
    load: Load | None = text("Режим", "The load it was taken at")
    load_pct: float | None = number("Нагрузка", "The load, for a load curve", "%", low=2, high=150)
    ppm: float | None = number("Объёмная концентрация", "Concentration by volume", "ppm", high=200_000)
    mg_m3: float | None = number(
        "Массовая концентрация", "In dry gas at 0 °C; for solids, in the gas as it flows", "мг/м³"
    )
    o2_pct: float | None = number("Кислород", "Oxygen at the sampling point", "%", high=20.5)
    excess_air: float | None = number(
        "Избыток воздуха", "Excess-air ratio there, in place of oxygen", low=1, high=42
    )
    gas_flow_m3_s: float | None = number(
        "Объём газов", "For solids: the real gas flow at that point", "м³/с", positive=True
    )
    density_kg_m3: float | None = number(
        "Плотность вещества",
        "For ppm of a gas other than NOx, CO and SO2: its density at 0 °C",
        "кг/м³",
        positive=True,
    )
    before_cleaning: bool = text("До очистки", "Sampled upstream of the gas cleaning", default=False)
    date: datetime.date | None = text("Дата", "The day it was taken")
    protocol: str | None = text("Протокол", "The test report's number")

    def check(self) -> Iterator[Fault]:
        if (self.ppm is None) == (self.mg_m3 is None):
            yield self.fault(
                "ppm",
                "give the concentration in exactly one of ppm and mg_m3",
                "укажите концентрацию ровно в одном из столбцов: "
                "«Объёмная концентрация» или «Массовая концентрация»",
            )
        if self.load is None and self.load_pct is None:
            yield from self.missing("load", "or give load_pct", "или заполните столбец «Нагрузка»").faults
        if self.code != SOLIDS and (self.o2_pct is None) == (self.excess_air is None):
            yield self.fault(
                "o2_pct",
                "give exactly one of o2_pct and excess_air (1.4 for a reading already reduced to it)",
                "укажите ровно одно: «Кислород» или «Избыток воздуха» (1,4, если концентрация уже приведена)",
            )
