"""Section 7.3: dust blown off the loads of trucks, wagons and conveyors."""

from __future__ import annotations

from collections.abc import Callable

from pipeline.faults import InputError, gather
from pipeline.formula import Expr, Quantity, Value, formula, rules
from pipeline.formula.citation import COAL_2014, OWN_RULES
from pipeline.formula.expr import sqrt
from pipeline.methods.coal_2014.mining import factors
from pipeline.methods.coal_2014.mining.dust import Dust, amounts, apply, raised
from pipeline.methods.coal_2014.mining.factors import K1, K4, MEAN_WIND, SUPPRESSED
from pipeline.methods.coal_2014.mining.inputs import COUNT, MACHINE_HOURS, Split, machine_hours, year_and_peak
from pipeline.methods.coal_2014.mining.makes import Sized, computed_key, listed, named, table
from pipeline.methods.coal_2014.mining.roads import PAYLOAD, SPEED
from pipeline.site.mining.haulage import Carried, Conveyor, Load
from pipeline.site.profile import Profile

YEAR, PEAK = amounts("сд", "пыли, сдуваемой с перевозимого материала")
BELT_YEAR, BELT_PEAK = amounts("сд.к", "пыли, сдуваемой с конвейеров")
SPECIFIC = Quantity("q_п", "г/(м²·с)", "удельная сдуваемость твёрдых частиц")
AREA = Quantity("S", "м²", "площадь поверхности материала за один рейс")
WAGON_AREA = Quantity("S_в", "м²", "площадь поверхности материала в одном вагоне")
WAGONS = Quantity("n_в", "шт.", "число вагонов в составе")
TRIPS = Quantity("n", "1/год", "число рейсов за год")
HOURLY = Quantity("n_ч", "1/ч", "число рейсов за час")
TRIP = Quantity("τ", "ч", "длительность движения с грузом за один рейс")
WIND = Quantity("w_в", "м/с", "наиболее характерная скорость ветра")
AIRFLOW = Quantity("V_{об}", "м/с", "скорость обдува материала")
AIRFLOW_FACTOR = Quantity("K_{об}", "", "коэффициент, учитывающий скорость обдува материала")
WIDTH = Quantity("b", "м", "ширина ленты конвейера")
LENGTH = Quantity("l", "м", "длина конвейера")
BELT_SPEED = Quantity("v", "м/с", "скорость ленты")
SETTLED = Quantity("K_{ос}", "", "коэффициент осаждения твёрдых частиц в помещении")
TRUCKS = Sized(table("truck_loads"), "vehicle", "payload_t", PAYLOAD)
WAGON_AREAS, AIRFLOWS = table("wagon_loads"), table("airflow")


@formula(COAL_2014, "65", "7.3", gives=YEAR)
def load_year(
    specific: Expr = SPECIFIC,
    area: Expr = AREA,
    trips: Expr = TRIPS,
    trip: Expr = TRIP,
    moisture: Expr = K1,
    airflow: Expr = AIRFLOW_FACTOR,
    held: Expr = SUPPRESSED,
) -> Expr:
    return 3.6 * specific * area * trips * trip * moisture * airflow * (1 - held) * 1e-3


@formula(COAL_2014, "66", "7.3", gives=AIRFLOW, errata=("coal_2014_mining/airflow",))
def airflow_speed(wind: Expr = WIND, speed: Expr = SPEED) -> Expr:
    return sqrt(wind * speed / 3.6)


@formula(COAL_2014, "67", "7.3", gives=PEAK)
def load_peak(
    specific: Expr = SPECIFIC,
    area: Expr = AREA,
    trips: Expr = HOURLY,
    trip: Expr = TRIP,
    moisture: Expr = K1,
    airflow: Expr = AIRFLOW_FACTOR,
    held: Expr = SUPPRESSED,
) -> Expr:
    return specific * area * trips * trip * moisture * airflow * (1 - held)


@formula(COAL_2014, "68", "7.3", gives=BELT_YEAR)
def belt_year(
    specific: Expr = SPECIFIC,
    width: Expr = WIDTH,
    length: Expr = LENGTH,
    hours: Expr = MACHINE_HOURS,
    moisture: Expr = K1,
    airflow: Expr = AIRFLOW_FACTOR,
    shelter: Expr = K4,
    held: Expr = SUPPRESSED,
) -> Expr:
    return 3.6 * specific * width * length * hours * moisture * airflow * shelter * (1 - held) * 1e-3


@formula(COAL_2014, "69", "7.3", gives=BELT_PEAK)
def belt_peak(
    specific: Expr = SPECIFIC,
    width: Expr = WIDTH,
    length: Expr = LENGTH,
    belts: Expr = COUNT,
    moisture: Expr = K1,
    airflow: Expr = AIRFLOW_FACTOR,
    shelter: Expr = K4,
    held: Expr = SUPPRESSED,
) -> Expr:
    return specific * width * length * belts * moisture * airflow * shelter * (1 - held)


@formula(COAL_2014, "", "7.3, конвейеры в помещениях", gives=BELT_YEAR.but("M^{пом}"))
def left_indoors(blown: Expr = BELT_YEAR, settled: Expr = SETTLED) -> Expr:
    return blown * settled


@formula(OWN_RULES, "", "перевод м/с в км/ч", gives=SPEED.but(description="скорость движения ленты"))
def belt_speed_km_h(speed: Expr = BELT_SPEED) -> Expr:
    return 3.6 * speed


def load(row: Load, profile: Profile) -> Dust:
    inputs = year_and_peak(
        specific=lambda: _specific(row),
        area=lambda: _area(row),
        trips=lambda: Split(row.need("trips_per_year", TRIPS), row.need("trips_per_hour", HOURLY)),
        trip=lambda: row.need("trip_hours", TRIP),
        moisture=lambda: factors.moisture(row),
        airflow=lambda: _airflow(row, profile, lambda: row.need("speed_km_h", SPEED)),
        held=lambda: _load_suppression(row),
    )
    return raised(row, load_year, load_peak, inputs, payload_t=PAYLOAD)


def conveyor(row: Conveyor, profile: Profile) -> Dust:
    belts = row.value("count", COUNT) or COUNT.fact(1, "конвейер один")

    def airflow() -> Value:
        if row.indoors and row.airflow_factor is None:
            return AIRFLOW_FACTOR.stated(1, COAL_2014, "7.3", "конвейер в помещении")
        return _airflow(row, profile, lambda: belt_speed_km_h(speed=row.need("belt_speed_m_s", BELT_SPEED)))

    inputs = year_and_peak(
        specific=lambda: _specific(row),
        width=lambda: row.need("belt_width_m", WIDTH),
        length=lambda: row.need("length_m", LENGTH),
        hours=lambda: Split(year=machine_hours(row)),
        belts=lambda: Split(peak=belts),
        moisture=lambda: factors.moisture(row),
        airflow=airflow,
        shelter=lambda: factors.shelter(row),
        held=lambda: factors.suppression(row),
    )
    dust = raised(row, belt_year, belt_peak, inputs)
    if not row.indoors:
        return dust
    settled = row.value("indoor_factor", SETTLED) or SETTLED.stated(0.4, COAL_2014, "7.3")
    t_year, g_s = (
        left_indoors(blown=blown, settled=settled, gives=gives)
        for blown, gives in zip((dust.t_year, dust.g_s), amounts("пом", "пыли из помещения"), strict=True)
    )
    return Dust(t_year, g_s, dust.notes, dust.keys)


def _specific(row: Carried) -> Value:
    return row.value("dust_g_m2_s", SPECIFIC) or SPECIFIC.stated(0.003, COAL_2014, "7.3")


def _airflow(row: Carried, profile: Profile, speed: Callable[[], Value]) -> Value:
    def tabled() -> Value:
        inputs = gather(
            wind=lambda: profile.value("wind_typical_m_s", WIND) or profile.need("wind_mean_m_s", MEAN_WIND),
            speed=speed,
        )
        why = (
            "характерная скорость ветра не задана, взята средняя" if profile.wind_typical_m_s is None else ""
        )
        with computed_key("the airflow by formula (66), from the speed and the wind"):
            return AIRFLOWS.interpolate(
                apply(airflow_speed, inputs, why=why), "speed", "factor", AIRFLOW_FACTOR
            )

    return row.pick("airflow_factor", AIRFLOW_FACTOR, tabled)


def _load_suppression(row: Load) -> Value:
    by_rail = row.wagons is not None or named(WAGON_AREAS.rows(), row.vehicle)
    if by_rail or row.suppression is None or row.suppression_pct is not None:
        return factors.suppression(row)
    raise InputError(
        row.fault(
            "suppression",
            "table 7.16 gives efficiencies for the loads of wagons only; give suppression_pct for a truck",
            "в таблице 7.16 есть эффективность только для вагонов; "
            "для самосвала задайте «Эффективность пылеподавления»",
        )
    )


def _area(row: Load) -> Value:
    if row.wagons is None and not named(WAGON_AREAS.rows(), row.vehicle):
        return row.pick("area_m2", AREA, lambda: TRUCKS.look_up(row, lambda found: found.value("area", AREA)))
    if named(TRUCKS.source.rows(), row.vehicle):
        en, ru = "this make is a truck; clear the cell", "указана марка самосвала; очистите ячейку"
        raise InputError(row.fault("wagons", en, ru))
    train = gather(
        first=lambda: row.need(
            "wagons", WAGONS, "1, if the trips count wagons", "1, если рейсы даны по вагонам"
        ),
        second=lambda: row.pick(
            "area_m2", WAGON_AREA, lambda: listed(row, "vehicle", WAGON_AREAS)[0].value("area", WAGON_AREA)
        ),
    )
    return apply(rules.product, train, AREA)
