"""What lessons 6 and 7 share: the wires of an overhead line, and its capacitance."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from pipeline.engineering.case import Case
from pipeline.faults import InputError
from pipeline.formula import Expr, Formula, Quantity, Value, formula
from pipeline.formula.citation import OWN_RULES, VITEBSK_2020
from pipeline.formula.expr import PI, lg, lift, sqrt
from pipeline.site.columns import number

VOLTAGE = Quantity("U", "кВ", "номинальное напряжение")
SPACING = Quantity("D_0", "м", "расстояние между фазами")
DIAMETER = Quantity("d", "м", "диаметр провода")
CAPACITANCE = Quantity("C", "Ф/м", "погонная ёмкость линии")
PERMITTIVITY = Quantity("ε_0", "Ф/м", "электрическая постоянная")
_SECTION = Quantity("S", "мм²", "сечение провода")
_PERMITTIVITY = PERMITTIVITY.stated(
    8.85e-12, VITEBSK_2020, "пояснение к формуле (6.1)", errata=("vitebsk_2020/permittivity_unit",)
)
_COLUMNS: dict[str, tuple[str, str, str, float, float]] = {
    "voltage_kv": ("Напряжение", "The line's rated voltage", "кВ", 1, 1500),
    "section_mm2": ("Сечение провода", "One wire's cross-section", "мм²", 1, 10_000),
    "wires": ("Число проводов в фазе", "Wires in a phase", "", 1, 16),
    "spacing_m": ("Расстояние между фазами", "The distance between phases", "м", 0.2, 100),
    "height_m": ("Высота подвеса", "The wires' height above the ground", "м", 1, 400),
}


def line_column(name: str, *, required: bool) -> Any:
    ru, en, unit, low, high = _COLUMNS[name]
    return number(ru, en, unit, low=low, high=high, required=required)


class WiredCase(Case):
    diameter_m: float | None = number(
        "Диаметр провода", "The wire's diameter, in place of that of a solid one", "м", low=0.001, high=2
    )


@formula(OWN_RULES, "", "диаметр сплошного провода по сечению", gives=DIAMETER)
def solid_diameter(section: Expr = _SECTION) -> Expr:
    return sqrt(4 * section / PI) / 1000


@formula(VITEBSK_2020, "6.2", "занятие 6", gives=CAPACITANCE)
def capacitance(spacing: Expr = SPACING, diameter: Expr = DIAMETER) -> Expr:
    return 24 * lift(10) ** -12 / lg(2 * spacing / diameter)


@dataclass(frozen=True)
class Wiring:
    voltage: Value
    spacing: Value
    diameter: Value
    capacitance: Value
    permittivity: Value = _PERMITTIVITY


def wiring(row: WiredCase, by: Formula, wires: int) -> Wiring:
    """`by` is the lesson's own number for the capacitance."""
    spacing = row.need("spacing_m", SPACING)
    diameter = row.value("diameter_m", DIAMETER) or solid_diameter(section=row.need("section_mm2", _SECTION))
    if diameter.number >= spacing.number:
        raise InputError(
            row.fault(
                "spacing_m",
                "the phases would touch; check the spacing and the wire's diameter, both in metres",
                "фазы касались бы друг друга; проверьте расстояние и диаметр провода, оба в метрах",
            )
        )
    if wires > 1:
        cited = by.citation
        by = by.cited(cited.document, cited.number, cited.clause, errata=("vitebsk_2020/split_phase",))
    return Wiring(row.need("voltage_kv", VOLTAGE), spacing, diameter, by(spacing=spacing, diameter=diameter))
