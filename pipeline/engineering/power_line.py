"""Lesson 6: the electric field on the ground across an overhead line, and where the line may run."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar

from pipeline.engineering import wires as w
from pipeline.engineering.case import Curve, Line, at_distances, shown, yes_no
from pipeline.faults import Fault, Faults
from pipeline.formula import Expr, Formula, Quantity, Table, Value, formula
from pipeline.formula.citation import OWN_RULES, VITEBSK_2020
from pipeline.formula.expr import PI, absolute, sqrt
from pipeline.site.columns import TableName

LIMITS = Table("vitebsk_2020/field_limits")
ZONES = Table("vitebsk_2020/line_zones")
DISTANCES_M = range(0, 51, 10)

_FIELD = Quantity("E", "кВ/м", "напряжённость электрического поля у земли")
_PEAK = Quantity("E_{наиб}", "кВ/м", "наибольшая напряжённость поля у земли")
_FULL = Quantity("E_{полн}", "кВ/м", "наибольшая напряжённость с учётом сдвига фаз")
_HEIGHT = Quantity("H", "м", "высота подвеса провода")
_X = Quantity("X", "м", "расстояние от оси линии")
_LIMIT = Quantity("E_{доп}", "кВ/м", "допустимая напряжённость")
_ZONE = Quantity("L_{з}", "м", "расстояние от крайних проводов до зданий")


class LineCase(w.WiredCase):
    table: ClassVar[TableName] = TableName("power_line", "Линия", "an overhead line")

    voltage_kv: float = w.line_column("voltage_kv", required=True)
    section_mm2: float = w.line_column("section_mm2", required=True)
    wires: int = w.line_column("wires", required=True)
    spacing_m: float = w.line_column("spacing_m", required=True)
    height_m: float = w.line_column("height_m", required=True)


@formula(VITEBSK_2020, "6.1", "занятие 6", gives=_FIELD, errata=("vitebsk_2020/field_component",))
def ground_field(
    c: Expr = w.CAPACITANCE,
    u: Expr = w.VOLTAGE,
    permittivity: Expr = w.PERMITTIVITY,
    h: Expr = _HEIGHT,
    spacing: Expr = w.SPACING,
    x: Expr = _X,
) -> Expr:
    phases = 2 * h / ((x - spacing) ** 2 + h**2) - h / (x**2 + h**2) - h / ((x + spacing) ** 2 + h**2)
    return c * u / (2 * sqrt(3) * PI * permittivity) * absolute(phases)


@formula(OWN_RULES, "", "сумма полей трёх фаз, сдвинутых на 120°", gives=_FULL)
def full_field(
    printed: Expr = _FIELD,
    c: Expr = w.CAPACITANCE,
    u: Expr = w.VOLTAGE,
    permittivity: Expr = w.PERMITTIVITY,
    h: Expr = _HEIGHT,
    spacing: Expr = w.SPACING,
    x: Expr = _X,
) -> Expr:
    shifted = c * u / (2 * PI * permittivity) * (h / (x**2 + h**2) - h / ((x + spacing) ** 2 + h**2))
    return sqrt(printed**2 + shifted**2)


@dataclass(frozen=True)
class Terrain:
    """`clear_from` is the distance from the axis beyond which the limit holds, where the peak breaks it."""

    id: str
    name: str
    limit: Value
    clear_from: Value | None


@dataclass(frozen=True)
class PowerLine:
    """`full` is the peak with the part that formula (6.1) leaves out."""

    row: LineCase
    profile: Sequence[tuple[Value, Value]]
    peak_x: Value
    peak: Value
    full: Value
    terrains: Sequence[Terrain]
    zone: Value | None
    curve: Curve

    def lines(self) -> Mapping[str, Sequence[Line]]:
        return {
            "power_line": [{"x_m": x, "field_kv_m": field} for x, field in self.profile],
            "power_line_peak": [
                {"x_m": self.peak_x, "field_kv_m": self.peak, "full_kv_m": self.full, "zone_m": self.zone}
            ],
            "power_line_terrain": [
                {
                    "terrain": one.id,
                    "limit_kv_m": one.limit,
                    "allowed": yes_no(one.clear_from is None),
                    "clear_from_m": one.clear_from,
                }
                for one in self.terrains
            ],
        }


def solve(row: LineCase, faults: Faults) -> PowerLine:
    line = w.wiring(row, w.capacitance, row.wires)
    height = row.need("height_m", _HEIGHT)

    def by(law: Formula, x: Value, gives: Quantity, **more: Value) -> Value:
        shared = {"c": line.capacitance, "u": line.voltage, "permittivity": line.permittivity}
        return law(h=height, spacing=line.spacing, x=x, gives=gives, why=x.phrase, **shared, **more)

    def field(x: Value) -> Value:
        return by(ground_field, x, _FIELD)

    def full(x: Value) -> Value:
        return by(full_field, x, _FULL, printed=field(x))

    reach = math.ceil(row.spacing_m + 2 * row.height_m)
    peak_x = _highest(field, reach, "по формуле (6.1)")
    peak = by(ground_field, peak_x, _PEAK)
    terrains = [
        Terrain(one["terrain"], one.label, limit, _clear_from(field, limit, peak_x, reach))
        for one in LIMITS.rows()
        for limit in [one.value("limit_kv_m", _LIMIT)]
    ]
    zone = ZONES.get(f"{row.voltage_kv:g}")
    widest = max(DISTANCES_M[-1], math.ceil(1.2 * peak_x.number))
    answer = PowerLine(
        row,
        [(x, field(x)) for x in at_distances(_X, DISTANCES_M)],
        peak_x,
        peak,
        full(_highest(full, reach, "с учётом сдвига фаз")),
        terrains,
        zone.value("zone_m", _ZONE) if zone else None,
        [(x.number, field(x).number) for x in at_distances(_X, (widest * n / 100 for n in range(101)))],
    )
    faults.warn(*_doubts(answer))
    return answer


def _highest(field: Callable[[Value], Value], reach: int, how: str) -> Value:
    """Where the field peaks, to a decimetre: the six points of the task can miss it."""

    def best(metres: Sequence[float]) -> float:
        return max(at_distances(_X, metres), key=lambda x: field(x).number).number

    near = int(best(range(reach + 1)))
    tenths = range(max(0, 10 * near - 10), 10 * near + 11)
    return _X.fact(best([tenth / 10 for tenth in tenths]), f"максимум {how}, найден перебором")


def _clear_from(field: Callable[[Value], Value], limit: Value, peak_x: Value, reach: int) -> Value | None:
    """The field only falls beyond `reach`."""

    def fails(metres: float) -> bool:
        return field(_X.fact(metres, "расчётная точка")).number > limit.number

    if not fails(peak_x.number):
        return None
    clear = reach
    while fails(clear):
        clear += 1
    while clear - 1 > peak_x.number and not fails(clear - 1):
        clear -= 1
    return _X.fact(clear, "первый целый метр, с которого норма соблюдается, найден перебором")


def _doubts(answer: PowerLine) -> Iterator[Fault]:
    row = answer.row
    if row.wires > 1 and row.diameter_m is None:
        yield row.fault(
            "wires",
            "formula (6.2) takes a phase as one wire, so the field of a split phase comes out too low; "
            "give the bundle's equivalent diameter in diameter_m",
            "формула (6.2) считает фазу одним проводом, и поле расщеплённой фазы занижено; задайте "
            "эквивалентный диаметр фазы в столбце «Диаметр провода»",
        )
    for terrain in answer.terrains:
        if terrain.clear_from is None and answer.full.number > terrain.limit.number:
            (en, ru), limit = shown(answer.full), shown(terrain.limit)
            yield row.fault(
                "height_m",
                f"formula (6.1) meets the limit of {limit[0]} kV/m, but with the shift between the phases "
                f"the field is {en} kV/m; hang the wires higher for such land",
                f"по формуле (6.1) норма {limit[1]} кВ/м соблюдена, но с учётом сдвига фаз напряжённость "
                f"равна {ru} кВ/м; для такой местности увеличьте высоту подвеса",
            )
