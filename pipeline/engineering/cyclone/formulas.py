"""Formulas (5.1)–(5.8), and the efficiency curve that stands in for figure 5.2."""

from __future__ import annotations

from pipeline.formula import Document, Expr, Level, Quantity, formula
from pipeline.formula.citation import OWN_RULES, VITEBSK_2020
from pipeline.formula.expr import lg, lift, normal_cdf, sqrt

LESSON = "занятие 5"
CYCLONE_DATA = Document("cyclone_data")

FLOW = Quantity("L", "м³/ч", "расход газа")
BEST_SPEED = Quantity("v_0", "м/с", "оптимальная скорость в сечении циклона")
AREA = Quantity("F", "м²", "необходимая площадь сечения")
COUNT = Quantity("n", "", "число циклонов")
DIAMETER = Quantity("D", "м", "расчётный диаметр циклона")
STANDARD_MM = Quantity("D′_{ст}", "мм", "принятый диаметр циклона")
STANDARD = Quantity("D_{ст}", "м", "принятый диаметр в метрах")
SPEED = Quantity("v_{д}", "м/с", "действительная скорость в циклоне")
DEVIATION = Quantity("Δ", "%", "отклонение скорости от оптимальной")
TEMP = Quantity("t", "°C", "температура газа")
VISCOSITY = Quantity("μ", "Па·с", "динамическая вязкость газа")
DROP = Quantity("ΔP_{ц}", "Па", "аэродинамическое сопротивление")
GAS_DENSITY = Quantity("ρ_{в}", "кг/м³", "плотность газа")
RESISTANCE = Quantity("ξ_{ц}", "", "коэффициент сопротивления с поправками")
BASE_RESISTANCE = Quantity("ξ_0", "", "коэффициент местного сопротивления")
EXTRA_RESISTANCE = Quantity("Δξ_0", "", "поправка на компоновку циклонов")
K1 = Quantity("k_1", "", "поправка на диаметр циклона")
K2 = Quantity("k_2", "", "поправка на запылённость")
DUST = Quantity("C_{п}", "г/м³", "начальная концентрация пыли")
DUST_DENSITY = Quantity("ρ_{п}", "кг/м³", "плотность пыли")
MEDIAN = Quantity("d_m", "мкм", "медианный диаметр пыли")
DUST_SPREAD = Quantity("s_{п}", "", "разброс размеров пыли (lg σ)")
SPREAD = Quantity("s_{η}", "", "ширина кривой фракционной эффективности (lg σ)")
LISTED_CUT = Quantity("d_{50}", "мкм", "размер частиц, улавливаемых на 50 % в справочных условиях")
CUT = Quantity("d_{50}^{р}", "мкм", "размер частиц, улавливаемых на 50 % в рабочих условиях")
EFFICIENCY = Quantity("η", "%", "эффективность очистки")
_ARGUMENT = Quantity("X", "", "аргумент функции нормального распределения")
_LEFT = Quantity("C_{вых}", "г/м³", "концентрация пыли на выходе")
_SIZE = Quantity("D_{вых}", "мм", "диаметр выходного отверстия")
_PROPORTIONS = ("vitebsk_2020/cyclone_proportions",)


@formula(VITEBSK_2020, "5.1", LESSON, gives=AREA)
def section(flow: Expr = FLOW, speed: Expr = BEST_SPEED) -> Expr:
    return flow / (3600 * speed)


@formula(VITEBSK_2020, "5.2", LESSON, gives=DIAMETER)
def diameter(area: Expr = AREA, count: Expr = COUNT) -> Expr:
    return 1.13 * sqrt(area / count)


@formula(OWN_RULES, "", "перевод мм в м", gives=STANDARD)
def in_metres(size: Expr = STANDARD_MM) -> Expr:
    return size / 1000


@formula(VITEBSK_2020, "5.3", LESSON, gives=SPEED)
def actual_speed(flow: Expr = FLOW, count: Expr = COUNT, size: Expr = STANDARD) -> Expr:
    return 1.27 * flow / (3600 * count * size**2)


@formula(VITEBSK_2020, "5.4", LESSON, gives=DEVIATION)
def deviation(best: Expr = BEST_SPEED, speed: Expr = SPEED) -> Expr:
    return (best - speed) / best * 100


@formula(VITEBSK_2020, "5.5", LESSON, gives=VISCOSITY, errata=("vitebsk_2020/viscosity_unit",))
def air_viscosity(temperature: Expr = TEMP) -> Expr:
    return 1.75 * lift(10) ** -5 * ((273 + temperature) / 273) ** 0.683


@formula(VITEBSK_2020, "5.6", LESSON, gives=DROP, errata=("vitebsk_2020/pressure_drop",))
def pressure_drop(resistance: Expr = RESISTANCE, density: Expr = GAS_DENSITY, speed: Expr = SPEED) -> Expr:
    return resistance * (density * speed**2 / 2)


@formula(VITEBSK_2020, "5.7", LESSON, gives=RESISTANCE)
def resistance(
    k1: Expr = K1, k2: Expr = K2, base: Expr = BASE_RESISTANCE, extra: Expr = EXTRA_RESISTANCE
) -> Expr:
    return k1 * k2 * base + extra


@formula(VITEBSK_2020, "5.8", LESSON, gives=CUT, level=Level.SECONDARY, errata=("vitebsk_2020/cut_size",))
def cut_size(
    listed: Expr = LISTED_CUT,
    size: Expr = STANDARD,
    density: Expr = DUST_DENSITY,
    viscosity: Expr = VISCOSITY,
    speed: Expr = SPEED,
) -> Expr:
    return listed * sqrt(size / 0.6 * (1930 / density) * (viscosity / 22.2e-6) * (3.5 / speed))


@formula(CYCLONE_DATA, "", "аргумент кривой эффективности", gives=_ARGUMENT)
def argument(median: Expr = MEDIAN, cut: Expr = CUT, spread: Expr = SPREAD, dust: Expr = DUST_SPREAD) -> Expr:
    return lg(median / cut) / sqrt(spread**2 + dust**2)


@formula(CYCLONE_DATA, "", "полная эффективность", gives=EFFICIENCY, level=Level.UNVERIFIED)
def efficiency(x: Expr = _ARGUMENT) -> Expr:
    return 100 * normal_cdf(x)


@formula(OWN_RULES, "", "концентрация после очистки", gives=_LEFT)
def dust_left(dust: Expr = DUST, caught: Expr = EFFICIENCY) -> Expr:
    return dust * (1 - caught / 100)


@formula(VITEBSK_2020, "", LESSON, gives=_SIZE)
def outlet_size(size: Expr = STANDARD_MM) -> Expr:
    return 0.59 * size


@formula(
    VITEBSK_2020, "", LESSON, gives=_SIZE.but("a", None, "высота входного патрубка"), errata=_PROPORTIONS
)
def inlet_height(size: Expr = STANDARD_MM) -> Expr:
    return 1.11 * size


@formula(
    VITEBSK_2020, "", LESSON, gives=_SIZE.but("b", None, "ширина входного патрубка"), errata=_PROPORTIONS
)
def inlet_width(size: Expr = STANDARD_MM) -> Expr:
    return 0.26 * size


@formula(VITEBSK_2020, "", LESSON, gives=_SIZE.but("H", None, "общая высота циклона"), errata=_PROPORTIONS)
def total_height(size: Expr = STANDARD_MM) -> Expr:
    return 4.26 * size
