"""Formulas (8.1)–(8.12), and the choice among them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from pipeline.formula import Expr, Quantity, Table, Value, formula, rules
from pipeline.formula.citation import VITEBSK_2020
from pipeline.formula.expr import PI, add, lift
from pipeline.formula.step import ROUBLES

LESSON = "занятие 8"
SUBSTANCES = Table("vitebsk_2020/aggressiveness")

DAMAGE = Quantity("У_{атм}", ROUBLES, "экономический ущерб за год")
UNIT_DAMAGE = Quantity("У_{уд}", "руб./усл. т", "удельный ущерб")
REDUCED_MASS = Quantity("M", "усл. т/год", "приведённая масса годового выброса")
MASS = Quantity("m_i", "т/год", "годовой выброс вещества")
AGGRESSIVENESS = Quantity("A_i", "усл. т/т", "показатель относительной агрессивности")
ZONE_HAZARD = Quantity("σ_{ЗАЗ}", "", "показатель опасности загрязнения для зоны")
HAZARD = Quantity("σ_j", "", "показатель опасности загрязнения территории")
SHARE = Quantity("p_j", "%", "доля территории в площади зоны")
CORRECTION = Quantity("f", "", "поправка на характер рассеивания")
HEIGHT = Quantity("h", "м", "высота источника")
GAS_TEMP = Quantity("t_{г}", "°C", "температура выбрасываемой смеси")
AIR_TEMP = Quantity("t_{в}", "°C", "среднегодовая температура воздуха")
WIND = Quantity("U", "м/с", "среднегодовая скорость ветра")
CLEANING = Quantity("η", "%", "коэффициент очистки")
SETTLING = Quantity("V", "см/с", "скорость оседания частиц")
CONCENTRATION = Quantity("C_i", "мг/м³", "концентрация вещества в устье")
MOUTH = Quantity("F", "м²", "площадь устья")
SPEED = Quantity("v", "м/с", "скорость выхода смеси")
SECONDS = Quantity("τ", "с/год", "продолжительность работы")
PEOPLE = Quantity("n", "чел./га", "плотность населения")
PRESENCE = Quantity("P", "чел.·ч/га", "плотность пребывания населения")
RISE = Quantity("φ", "", "поправка на тепловой подъём факела")
_OVERHEAT = Quantity("Δt", "°C", "разность температур смеси и воздуха")
AREA = Quantity("S_{ЗАЗ}", "м²", "площадь зоны активного загрязнения")
_RADIUS = Quantity("R", "м", "радиус зоны активного загрязнения")
_INNER = Quantity("R_{внутр}", "м", "внутренний радиус зоны активного загрязнения")
_OUTER = Quantity("R_{внеш}", "м", "внешний радиус зоны активного загрязнения")


@formula(VITEBSK_2020, "8.1", LESSON, gives=DAMAGE)
def damage(
    unit: Expr = UNIT_DAMAGE, mass: Expr = REDUCED_MASS, hazard: Expr = ZONE_HAZARD, f: Expr = CORRECTION
) -> Expr:
    return unit * mass * hazard * f


@formula(VITEBSK_2020, "8.2", LESSON, gives=REDUCED_MASS)
def reduced_mass(
    weights: Sequence[Expr] = (AGGRESSIVENESS.but("A_1"), AGGRESSIVENESS.but("A_2")),
    masses: Sequence[Expr] = (MASS.but("m_1"), MASS.but("m_2")),
) -> Expr:
    return add(weight * mass for weight, mass in zip(weights, masses, strict=True))


@formula(VITEBSK_2020, "8.3", LESSON, gives=MASS, errata=("vitebsk_2020/mass_factor",))
def annual_mass(
    concentration: Expr = CONCENTRATION, mouth: Expr = MOUTH, speed: Expr = SPEED, seconds: Expr = SECONDS
) -> Expr:
    return concentration * mouth * speed * seconds * lift(10) ** -9


@formula(VITEBSK_2020, "8.5", LESSON, gives=ZONE_HAZARD)
def zone_hazard(
    shares: Sequence[Expr] = (SHARE.but("p_1"), SHARE.but("p_2")),
    hazards: Sequence[Expr] = (HAZARD.but("σ_1"), HAZARD.but("σ_2")),
) -> Expr:
    return add(share / 100 * hazard for share, hazard in zip(shares, hazards, strict=True))


@formula(VITEBSK_2020, "", "таблица 8.2, тип 3", gives=HAZARD)
def populated(people: Expr = PEOPLE) -> Expr:
    return 0.1 * people


@formula(VITEBSK_2020, "", "таблица 8.2, тип 4", gives=HAZARD)
def frequented(presence: Expr = PRESENCE) -> Expr:
    return presence / 35000


@formula(VITEBSK_2020, "", LESSON, gives=_RADIUS)
def circle_radius(height: Expr = HEIGHT) -> Expr:
    return 50 * height


@formula(VITEBSK_2020, "8.7", LESSON, gives=AREA)
def circle_area(radius: Expr = _RADIUS) -> Expr:
    return PI * radius**2


@formula(VITEBSK_2020, "", LESSON, gives=_INNER)
def inner_radius(rise: Expr = RISE, height: Expr = HEIGHT) -> Expr:
    return 2 * rise * height


@formula(VITEBSK_2020, "", LESSON, gives=_OUTER)
def outer_radius(rise: Expr = RISE, height: Expr = HEIGHT) -> Expr:
    return 20 * rise * height


@formula(VITEBSK_2020, "8.8", LESSON, gives=AREA)
def ring_area(outer: Expr = _OUTER, inner: Expr = _INNER) -> Expr:
    return PI * (outer**2 - inner**2)


@formula(VITEBSK_2020, "8.9", LESSON, gives=RISE)
def thermal_rise(overheat: Expr = _OVERHEAT) -> Expr:
    return 1 + overheat / 75


@formula(VITEBSK_2020, "8.10", LESSON, gives=CORRECTION.but("f_1"))
def f_light(rise: Expr = RISE, height: Expr = HEIGHT, wind: Expr = WIND) -> Expr:
    return 100 / (100 + rise * height) * (4 / (1 + wind))


@formula(VITEBSK_2020, "8.11", LESSON, gives=CORRECTION.but("f_2"))
def f_medium(rise: Expr = RISE, height: Expr = HEIGHT, wind: Expr = WIND) -> Expr:
    return (1000 / (60 + rise * height)) ** 0.5 * (4 / (1 + wind))


@dataclass(frozen=True)
class Zone:
    """The zone of active pollution; a circle has no `inner` radius."""

    inner: Value | None
    outer: Value
    area: Value


def rise_of(gas: Value, air: Value) -> Value:
    if gas.number < air.number:
        return RISE.default(1, f"смесь холоднее воздуха ({gas.phrase}), теплового подъёма нет")
    return thermal_rise(overheat=rules.difference(whole=gas, part=air, gives=_OVERHEAT))


def active_zone(height: Value, rise: Value) -> Zone:
    if height.number < 10:
        radius = circle_radius(height=height, why=f"{height.phrase} < 10 м")
        return Zone(None, radius, circle_area(radius=radius))
    outer = outer_radius(rise=rise, height=height, why=f"{height.phrase} ≥ 10 м")
    inner = inner_radius(rise=rise, height=height)
    return Zone(inner, outer, ring_area(outer=outer, inner=inner))


def class_by_cleaning(percent: float) -> int:
    """Which of f1, f2 and f3 a dust takes. The text leaves 70 % out; it goes with the larger damage."""
    return 1 if percent >= 90 else 2 if percent > 70 else 3


def class_by_settling(cm_s: float) -> int:
    """The text leaves 1 and 20 cm/s out; they go with the larger damage."""
    return 1 if cm_s < 1 else 2 if cm_s < 20 else 3


def correction(settling_class: int, rise: Value, height: Value, wind: Value, why: str) -> Value:
    if settling_class == 3:
        return CORRECTION.but("f_3").stated(10, VITEBSK_2020, f"{LESSON}, формула (8.12)", why)
    return (f_light if settling_class == 1 else f_medium)(rise=rise, height=height, wind=wind, why=why)
