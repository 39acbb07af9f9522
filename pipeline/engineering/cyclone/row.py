"""The columns of a cyclone's table."""

from __future__ import annotations

from collections.abc import Iterator
from typing import ClassVar

from pipeline.engineering.case import Case, temperature
from pipeline.faults import Fault
from pipeline.site.columns import TableName, Word, number, text

#: What holds for one type only, and so cannot be given when all are ranked.
_OF_A_TYPE = ("diameter_mm", "speed_m_s", "resistance", "k1", "k2", "d50_um", "lg_sigma")


class CycloneType(Word):
    CN_11 = "cn_11", "ЦН-11"
    CN_15 = "cn_15", "ЦН-15"
    CN_15U = "cn_15u", "ЦН-15У"
    CN_24 = "cn_24", "ЦН-24"
    SDK_CN_33 = "sdk_cn_33", "СДК-ЦН-33"
    SK_CN_34 = "sk_cn_34", "СК-ЦН-34"
    SK_CN_34M = "sk_cn_34m", "СК-ЦН-34м"


class Outlet(Word):
    ATMOSPHERE = "atmosphere", "с выбросом в атмосферу"
    SCROLL = "scroll", "с улиткой на выхлопной трубе", "с улиткой на вых. трубе", "с улиткой"
    GROUP = "group", "при групповой установке"


class Layout(Word):
    COLLECTOR = "collector", "прямоугольная с коллектором"
    SCROLLS = "scrolls", "прямоугольная с раскручивателями"
    CIRCULAR = "circular", "круговая"


class CycloneCase(Case):
    table: ClassVar[TableName] = TableName("cyclone", "Циклон", "a stream of dusty gas")

    flow_m3_h: float = number("Расход газа", "The gas flow", "м³/ч", positive=True, required=True)
    temp_c: float = temperature("Температура газа", "Gas temperature")
    dust_g_m3: float = number("Запылённость", "Dust in the gas", "г/м³", high=2000, required=True)
    dust_density_kg_m3: float = number(
        "Плотность пыли", "The particles' density", "кг/м³", low=100, high=23_000, required=True
    )
    median_um: float = number(
        "Медианный диаметр", "The dust's median size", "мкм", low=0.01, high=5000, required=True
    )
    dust_lg_sigma: float | None = number("lg σ пыли", "The spread of the dust's sizes, as lg σ", high=2)
    type: CycloneType | None = text("Тип циклона", "The type; empty to rank them all")
    required_pct: float | None = number("Требуемая эффективность", "The efficiency required", "%", high=100)
    outlet: Outlet | None = text("Исполнение", "How the gas leaves", also=("Вариант конструкции",))
    count: int | None = number("Число циклонов", "How many work side by side", low=1, high=1000)
    layout: Layout | None = text("Компоновка", "How several are laid out")
    diameter_mm: float | None = number("Диаметр", "The diameter, if it is settled", "мм", low=50, high=5000)
    speed_m_s: float | None = number(
        "Оптимальная скорость", "The best speed in the body", "м/с", positive=True
    )
    gas_density_kg_m3: float | None = number("Плотность газа", "Gas density", "кг/м³", positive=True, high=50)
    viscosity_pa_s: float | None = number("Вязкость", "Gas viscosity", "Па·с", positive=True, high=0.001)
    resistance: float | None = number("Коэффициент сопротивления", "ξ0 of table 5.4", positive=True)
    extra_resistance: float | None = number("Поправка на компоновку", "Δξ0 of table 5.1")
    k1: float | None = number("Поправка на диаметр", "k1 of table 5.2", positive=True, high=2)
    k2: float | None = number("Поправка на запылённость", "k2 of table 5.3", positive=True, high=2)
    d50_um: float | None = number(
        "d50", "The type's cut size at the reference conditions", "мкм", positive=True
    )
    lg_sigma: float | None = number(
        "lg σ циклона", "The spread of its efficiency curve", positive=True, high=2
    )

    def check(self) -> Iterator[Fault]:
        if self.type:
            return
        if self.required_pct is None:
            yield from self.missing("required_pct", "or name a type", "или укажите тип циклона").faults
        for column in _OF_A_TYPE:
            if getattr(self, column) is not None:
                yield self.fault(
                    column,
                    "this holds for one type, and none is named; name the type, or clear this cell",
                    "значение относится к одному типу, а тип не указан; укажите тип или очистите ячейку",
                )
