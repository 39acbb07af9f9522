"""Lesson 7: the corona noise of an overhead line, and the noise zone of a power plant."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar

from pipeline.engineering import wires as w
from pipeline.engineering.case import Line, at_distances, yes_no
from pipeline.faults import Fault, Faults
from pipeline.formula import Citation, Expr, Quantity, Table, Value, formula
from pipeline.formula.citation import OWN_RULES, VITEBSK_2020
from pipeline.formula.expr import PI, lg, sqrt
from pipeline.site.columns import TableName, Word, number, text

LESSON = "занятие 7"
LIMITS = Table("vitebsk_2020/noise_limits")
DISTANCES_M = range(50, 101, 10)
_LINE_COLUMNS = ("voltage_kv", "section_mm2", "wires", "spacing_m")

_SURFACE = Quantity("E_{max}", "кВ/м", "максимальная напряжённость на поверхности провода")
_RADIUS = Quantity("r", "м", "радиус провода")
_WIRES = Quantity("n", "", "число проводов в фазе")
_X = Quantity("X_1", "м", "расстояние от крайней фазы")
_LEVEL = Quantity("L", "дБА", "уровень шума линии")
_DAY = Quantity("L_{д}", "дБА", "допустимый уровень с 7 до 23 часов")
_NIGHT = Quantity("L_{н}", "дБА", "допустимый уровень с 23 до 7 часов")
_QUIET = Quantity("X_{доп}", "м", "расстояние, с которого норма соблюдается круглые сутки")
_POWER = Quantity("N_{уст}", "МВт", "установленная электрическая мощность")
_EQUIPMENT = Quantity("K_1", "", "коэффициент вида оборудования")
_REGIME = Quantity("K_2", "", "коэффициент режима работы")
_ZONE = Quantity("R_{СЗЗ}", "м", "радиус санитарно-защитной зоны станции по шуму")


class Territory(Word):
    """The rows of appendix Д. A building's name stands for the land next to it, where that has a row."""

    HOSPITAL = "hospital", "больница", "санаторий"
    HOUSING = (
        "housing",
        "жилые дома",
        *("дома", "поликлиника", "пол-ка", "школа", "ВУЗ", "библиотека", "биб-ка"),
    )
    HOTEL = "hotel", "гостиница", "общежитие"
    HOSPITAL_REST_AREA = "hospital_rest_area", "площадка отдыха больницы"
    REST_AREA = "rest_area", "площадка отдыха"
    CAFE = "cafe", "кафе", "ресторан", "столовая"
    SHOP = "shop", "магазин", "вокзал", "аэропорт", "предприятие"
    WARDS = "wards", "палаты"
    CONSULTING_ROOMS = "consulting_rooms", "кабинеты врачей"
    CLASSROOMS = "classrooms", "учебные помещения"
    LIVING_ROOMS = "living_rooms", "жилые комнаты"
    HOTEL_ROOMS = "hotel_rooms", "номера гостиниц"


class NoiseCase(w.WiredCase):
    table: ClassVar[TableName] = TableName("noise", "Шум", "a line, a plant or both")

    voltage_kv: float | None = w.line_column("voltage_kv", required=False)
    section_mm2: float | None = w.line_column("section_mm2", required=False)
    wires: int | None = w.line_column("wires", required=False)
    spacing_m: float | None = w.line_column("spacing_m", required=False)
    height_m: float | None = w.line_column("height_m", required=False)
    territory: Territory | None = text("Территория застройки", "What the line passes")
    limit_day_dba: float | None = number("Норма днём", "The limit by day", "дБА", positive=True, high=140)
    limit_night_dba: float | None = number(
        "Норма ночью", "The limit by night", "дБА", positive=True, high=140
    )
    power_mw: float | None = number(
        "Установленная мощность", "The plant's electric power", "МВт", positive=True, high=30_000
    )
    equipment_factor: float | None = number("Коэффициент оборудования", "K1 of (7.4)", positive=True)
    regime_factor: float | None = number("Коэффициент режима", "K2 of (7.4)", positive=True)

    @property
    def has_line(self) -> bool:
        return any(getattr(self, column) is not None for column in _LINE_COLUMNS)

    def check(self) -> Iterator[Fault]:
        if not self.has_line and self.power_mw is None:
            yield from self.missing("power_mw", "or describe a line", "или задайте данные линии").faults
        limited = None not in (self.limit_day_dba, self.limit_night_dba)
        for column in (*_LINE_COLUMNS, *(() if limited else ("territory",))) if self.has_line else ():
            if getattr(self, column) is None:
                yield from self.missing(column, "for the line's noise", "для шума линии").faults


capacitance = w.capacitance.cited(VITEBSK_2020, "7.2", LESSON)


@formula(OWN_RULES, "", "радиус по диаметру", gives=_RADIUS)
def wire_radius(diameter: Expr = w.DIAMETER) -> Expr:
    return diameter / 2


@formula(VITEBSK_2020, "7.1", LESSON, gives=_SURFACE)
def surface_field(
    c: Expr = w.CAPACITANCE, u: Expr = w.VOLTAGE, permittivity: Expr = w.PERMITTIVITY, radius: Expr = _RADIUS
) -> Expr:
    return c * u / (2 * sqrt(3) * PI * permittivity * radius)


@formula(VITEBSK_2020, "7.3", LESSON, gives=_LEVEL, errata=("vitebsk_2020/noise_decay",))
def corona_noise(
    surface: Expr = _SURFACE, radius: Expr = _RADIUS, wires: Expr = _WIRES, x: Expr = _X
) -> Expr:
    return 20 + 0.0111 * surface + 900 * radius + 15 * lg(wires) - 20 * lg(x)


@formula(OWN_RULES, "", "обращение формулы шума линии", gives=_QUIET)
def quiet_distance(x: Expr = _X, level: Expr = _LEVEL, limit: Expr = _NIGHT) -> Expr:
    return x * 10 ** ((level - limit) / 20)


@formula(VITEBSK_2020, "7.4", LESSON, gives=_ZONE)
def plant_zone(equipment: Expr = _EQUIPMENT, regime: Expr = _REGIME, power: Expr = _POWER) -> Expr:
    return equipment * regime * sqrt(power)


@dataclass(frozen=True)
class Level:
    x: Value
    level: Value
    by_day: bool
    by_night: bool


@dataclass(frozen=True)
class Corona:
    """`territory` is the row of appendix Д, if one was named."""

    territory: str
    surface: Value
    day: Value
    night: Value
    levels: Sequence[Level]
    quiet_from: Value


@dataclass(frozen=True)
class Noise:
    row: NoiseCase
    corona: Corona | None
    zone: Value | None

    def lines(self) -> Mapping[str, Sequence[Line]]:
        of = self.corona
        line: Line = {
            "surface_kv_m": of.surface if of else None,
            "limit_day_dba": of.day if of else None,
            "limit_night_dba": of.night if of else None,
            "quiet_from_m": of.quiet_from if of else None,
            "zone_m": self.zone,
        }
        profile: list[Line] = [
            {
                "x_m": one.x,
                "noise_dba": one.level,
                "within_day_limit": yes_no(one.by_day),
                "within_night_limit": yes_no(one.by_night),
            }
            for one in (of.levels if of else ())
        ]
        return {"noise": [line], "noise_profile": profile}


def solve(row: NoiseCase, faults: Faults) -> Noise:
    if (row.wires or 0) > 1:
        faults.warn(
            row.fault(
                "wires",
                "formula (7.1) puts a phase's whole charge on one wire, so the noise of a split phase comes "
                "out too high; take it as an upper estimate",
                "формула (7.1) относит весь заряд фазы к одному проводу, и шум расщеплённой фазы завышен; "
                "считайте его оценкой сверху",
            )
        )
    return Noise(row, _corona(row) if row.has_line else None, _zone(row) if row.power_mw else None)


def _corona(row: NoiseCase) -> Corona:
    wires = row.need("wires", _WIRES)
    line = w.wiring(row, capacitance, int(wires.number))
    radius = wire_radius(diameter=line.diameter)
    surface = surface_field(c=line.capacitance, u=line.voltage, permittivity=line.permittivity, radius=radius)
    day, night = _limit(row, "day", _DAY), _limit(row, "night", _NIGHT)
    levels = [
        Level(x, level, level.number <= day.number, level.number <= night.number)
        for x in at_distances(_X, DISTANCES_M)
        for level in [corona_noise(surface=surface, radius=radius, wires=wires, x=x, why=x.phrase)]
    ]
    strictest = min(night, day, key=lambda limit: limit.number)
    quiet = quiet_distance(x=levels[0].x, level=levels[0].level, limit=strictest)
    territory = LIMITS.row(territory=row.territory).label if row.territory else ""
    return Corona(territory, surface, day, night, levels, quiet)


def _limit(row: NoiseCase, time: str, quantity: Quantity) -> Value:
    def listed() -> Value:
        return LIMITS.row(territory=str(row.territory)).value(f"{time}_dba", quantity)

    return row.pick(f"limit_{time}_dba", quantity, listed)


def _zone(row: NoiseCase) -> Value:
    legend = Citation(VITEBSK_2020, "пояснение к формуле (7.4)")
    return plant_zone(
        equipment=row.given("equipment_factor", _EQUIPMENT.default(35, "станция — ТЭЦ", legend)),
        regime=row.given("regime_factor", _REGIME.default(1, "работа на номинальной мощности", legend)),
        power=row.need("power_mw", _POWER),
    )
