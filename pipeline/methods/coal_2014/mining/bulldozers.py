"""Section 6.2: dust from bulldozers."""

from __future__ import annotations

from pipeline.faults import gather
from pipeline.formula import Expr, Quantity, Value, formula, rules
from pipeline.formula.citation import COAL_2014
from pipeline.methods.coal_2014.mining import factors
from pipeline.methods.coal_2014.mining.dust import Dust, amounts, apply, material, raised
from pipeline.methods.coal_2014.mining.excavators import CYCLE, PEAK_HOUR, digging
from pipeline.methods.coal_2014.mining.factors import K1, K2, K2_PEAK
from pipeline.methods.coal_2014.mining.inputs import (
    MACHINE_HOURS,
    Split,
    at_once,
    machine_hours,
    year_and_peak,
)
from pipeline.methods.coal_2014.mining.makes import Sized, by_hardness, computed_key, listed, table
from pipeline.site.mining.handling import Bulldozer
from pipeline.site.profile import Profile

YEAR, PEAK = amounts("б", "пыли при работе бульдозеров")
SPECIFIC = Quantity("q^б", "г/т", "удельное выделение твёрдых частиц с 1 т материала")
PUSHED = Quantity("П", "т/год", "количество материала, перемещаемого за год")
HOURLY = Quantity("П_{max}", "т/ч", "наибольшее количество материала, перемещаемого за час")
PRISM = Quantity("V", "м³", "объём материала, перемещаемого за цикл")
DENSITY = Quantity("γ", "т/м³", "плотность породы в массиве")
LOOSENING = Quantity("K_р", "", "коэффициент разрыхления горной массы")
PRISM_FACTOR = Quantity("K^п", "", "коэффициент призмы волочения")
LENGTH = Quantity("L", "м", "длина лемеха")
HEIGHT = Quantity("H", "м", "высота лемеха")
SHAPE = Quantity("λ", "", "отношение высоты лемеха к его длине")
POWER = Quantity("N_{дв}", "кВт", "мощность двигателя")
BLADES, PRISMS = table("bulldozer_sizes"), table("prism")
DUSTS = Sized(table("bulldozers"), "make", "power_kw", POWER, BLADES)


@formula(COAL_2014, "42", "6.2", gives=YEAR)
def pushing_year(
    specific: Expr = SPECIFIC, pushed: Expr = PUSHED, moisture: Expr = K1, wind: Expr = K2
) -> Expr:
    return specific * pushed * moisture * wind * 1e-6


@formula(COAL_2014, "43", "6.2", gives=PUSHED, errata=("coal_2014_mining/pushed_unit",))
def pushed_amount(
    prism: Expr = PRISM,
    density: Expr = DENSITY,
    cycle: Expr = CYCLE,
    loosening: Expr = LOOSENING,
    hours: Expr = MACHINE_HOURS,
) -> Expr:
    return 3.6 * (prism * density / (cycle * loosening)) * hours * 1e3


@formula(COAL_2014, "44", "6.2", gives=PRISM)
def prism_volume(factor: Expr = PRISM_FACTOR, length: Expr = LENGTH, height: Expr = HEIGHT) -> Expr:
    return 0.5 * factor * length * height**2


@formula(COAL_2014, "45", "6.2", gives=PEAK)
def pushing_peak(
    specific: Expr = SPECIFIC, pushed: Expr = HOURLY, moisture: Expr = K1, wind: Expr = K2_PEAK
) -> Expr:
    return specific * pushed * moisture * wind / 3600


def bulldozer(row: Bulldozer, profile: Profile) -> Dust:
    inputs = year_and_peak(
        specific=lambda: row.pick("dust_g_t", SPECIFIC, lambda: _specific(row)),
        make=lambda: DUSTS.check_make(row, "dust_g_t", SPECIFIC),
        pushed=lambda: _amounts(row),
        moisture=lambda: factors.moisture(row),
        wind=lambda: factors.wind(row, profile),
    )
    return raised(row, pushing_year, pushing_peak, inputs, power_kw=POWER)


def _specific(row: Bulldozer) -> Value:
    hardness = factors.hardness(row)
    return DUSTS.look_up(row, lambda found: by_hardness(found, material(row), hardness, SPECIFIC))


def _amounts(row: Bulldozer) -> Split:
    year, peak = row.value("amount_t", PUSHED), row.value("max_t_h", HOURLY)
    if year and peak:
        return Split(year, peak)
    if row.cycle_s is None:
        empty = [column for column, value in (("amount_t", year), ("max_t_h", peak)) if value is None]
        row.require(*empty, why_en="or give cycle_s, to use (43)", why_ru="или укажите время цикла для (43)")
    inputs = year_and_peak(
        prism=lambda: row.pick("cycle_m3", PRISM, lambda: _prism(row)),
        density=lambda: row.pick("density_t_m3", DENSITY, lambda: digging(row, "density", DENSITY)),
        cycle=lambda: row.need("cycle_s", CYCLE),
        loosening=lambda: row.pick(
            "loosening_factor", LOOSENING, lambda: digging(row, "loosening", LOOSENING)
        ),
        hours=lambda: Split(None if year else machine_hours(row), at_once(row)),
    )
    return Split(
        year or apply(pushed_amount, inputs.year),
        peak or apply(pushed_amount, inputs.peak, HOURLY, PEAK_HOUR),
    )


def _prism(row: Bulldozer) -> Value:
    def side(name: str, gives: Quantity) -> Value:
        return row.pick(f"blade_{name}_m", gives, lambda: listed(row, "make", BLADES)[0].value(name, gives))

    blade = gather(length=lambda: side("length", LENGTH), height=lambda: side("height", HEIGHT))

    def tabled() -> Value:
        row.require("cohesive")
        shape = rules.ratio(part=blade["height"], whole=blade["length"], gives=SHAPE)
        with computed_key("the blade's height over its length"):
            return PRISMS.interpolate(shape, "ratio", "cohesive" if row.cohesive else "loose", PRISM_FACTOR)

    return apply(prism_volume, {"factor": row.pick("prism_factor", PRISM_FACTOR, tabled), **blade})
