"""The columns of a stack's table."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, ClassVar

from pipeline.engineering.air import AirCase
from pipeline.engineering.case import temperature
from pipeline.faults import Fault
from pipeline.site.boiler_words import SlagRemoval
from pipeline.site.columns import TableName, Word, number, text
from pipeline.site.fuels import FuelKind

#: Each group of boilers: the prefix of its columns, and the column of its capacity.
GROUPS = {"steam": "steam_capacity_t_h", "water": "water_capacity_gj_h"}


class Material(Word):
    CONCRETE = "concrete", "железобетонная"
    BRICK = "brick", "кирпичная"
    STEEL = "steel", "металлическая"


def _count(ru: str) -> Any:
    return number(f"Число {ru} котлов", "How many such boilers there are", high=100)


def _fuel(ru: str) -> Any:
    return number(f"Расход топлива {ru} котла", "One boiler's fuel", "т/ч", positive=True, high=2000)


def _gas(ru: str) -> Any:
    return number(
        f"Объём газов {ru} котла",
        "One boiler's flue gas, as hot, at 760 mm Hg",
        "тыс. м³/ч",
        positive=True,
        high=10_000,
    )


class StackCase(AirCase):
    table: ClassVar[TableName] = TableName("stack", "Труба", "a plant with one stack")

    steam_boilers: int | None = _count("энергетических")
    steam_capacity_t_h: float | None = number(
        "Паропроизводительность", "One steam boiler's output", "т/ч", positive=True
    )
    steam_fuel_t_h: float | None = _fuel("энергетического")
    steam_gas_thousand_m3_h: float | None = _gas("энергетического")
    steam_temp_c: float | None = temperature(
        "Температура газов энергетического котла", "Its flue gas's temperature", required=False
    )
    water_boilers: int | None = _count("водогрейных")
    water_capacity_gj_h: float | None = number(
        "Теплопроизводительность", "One hot-water boiler's output", "ГДж/ч", positive=True
    )
    water_fuel_t_h: float | None = _fuel("водогрейного")
    water_gas_thousand_m3_h: float | None = _gas("водогрейного")
    water_temp_c: float | None = temperature(
        "Температура газов водогрейного котла", "Its flue gas's temperature", required=False
    )
    caught_share: float = number("Степень очистки", "The share of ash caught", high=1, required=True)
    velocity_m_s: float = number(
        "Скорость выхода", "Speed of the gas at the mouth", "м/с", positive=True, high=330, required=True
    )
    background_mg_m3: float = number("Фон", "The background, reduced to SO2", "мг/м³", required=True)
    stack_temp_c: float | None = temperature(
        "Температура газов в трубе", "Gas temperature in the stack", required=False
    )
    pressure_mm_hg: float | None = number(
        "Барометрическое давление", "Air pressure", "мм рт. ст.", low=400, high=820
    )
    material: Material | None = text("Материал трубы", "What the stack is built of; empty for any")
    so2_limit_mg_m3: float | None = number("ПДК SO2", "The one-off limit of SO2", "мг/м³", positive=True)
    no2_limit_mg_m3: float | None = number("ПДК NO2", "The one-off limit of NO2", "мг/м³", positive=True)

    catalog: str | None = text("Запись каталога", "The fuel's id from `vybros fuels`")
    kind: FuelKind | None = text("Вид топлива", "The fuel's kind, for appendices В and Г")
    grade: str | None = text("Марка", "The coal's grade, for appendix Г")
    heat_mj: float | None = number("Теплота сгорания", "Net heat value", "МДж/кг", positive=True, high=60)
    ash_pct: float | None = number("Зольность", "Ash, as received", "%", high=100)
    sulfur_pct: float | None = number("Сера", "Sulphur, as received", "%", high=20)
    slag_removal: SlagRemoval | None = text("Шлакоудаление", "Slag removal; dry if empty")
    q4_pct: float | None = number("q4", "Heat lost in unburnt fuel", "%", high=50)
    fly_ash_share: float | None = number("Доля золы в уносе", "The share of ash carried over", high=1)
    so2_bound_share: float | None = number("Доля связанной серы", "The share of SO2 bound by ash", high=1)
    so2_caught_share: float | None = number("Доля уловленной серы", "The share of SO2 cleaned out", high=1)

    fuel_nox_factor: float | None = number("Коэффициент качества топлива", "β1 of (2.10)", positive=True)
    recirculation_pct: float | None = number("Рециркуляция", "r of (2.10)", "%", high=100)
    recirculation_factor: float | None = number("Эффективность рециркуляции", "ε1 of (2.10)", high=0.1)
    burner_nox_factor: float | None = number("Коэффициент горелок", "β2 of (2.10)", positive=True)
    slag_nox_factor: float | None = number("Коэффициент шлакоудаления", "β3 of (2.10)", positive=True)
    staging_factor: float | None = number(
        "Коэффициент двухступенчатого сжигания", "ε2 of (2.10)", positive=True, high=1
    )
    nox_caught_share: float | None = number("Доля уловленных NOx", "The share of NOx cleaned out", high=1)

    @property
    def groups(self) -> list[str]:
        return [group for group in GROUPS if getattr(self, f"{group}_boilers")]

    def check(self) -> Iterator[Fault]:
        counted = False
        for group, capacity in GROUPS.items():
            columns = [capacity, *(f"{group}_{end}" for end in ("fuel_t_h", "gas_thousand_m3_h", "temp_c"))]
            count = getattr(self, f"{group}_boilers")
            empty = [column for column in columns if getattr(self, column) is None]
            forgotten = [f"{group}_boilers"] if count is None and empty != columns else []
            counted = counted or bool(count or forgotten)
            for column in empty if count else forgotten:
                yield from self.missing(column).faults
        if not counted:
            yield self.fault(
                "steam_boilers",
                "the plant has no boilers; give steam_boilers, water_boilers or both",
                "на станции нет котлов; задайте число энергетических или водогрейных котлов",
            )
        if self.recirculation_pct and self.recirculation_factor is None:
            yield from self.missing(
                "recirculation_factor", "gas is recirculated", "задана рециркуляция"
            ).faults
        if (self.recirculation_pct or 0) * (self.recirculation_factor or 0) >= 1:
            yield self.fault(
                "recirculation_factor",
                "times recirculation_pct, this would remove all the NOx or more; check both",
                "в произведении со степенью рециркуляции это убирает весь NOx; проверьте оба значения",
            )
