"""Section 7.2: dust raised from roads by trucks."""

from __future__ import annotations

from collections.abc import Sequence

from pipeline.faults import gather
from pipeline.formula import Expr, Quantity, Row, Value, formula
from pipeline.formula.citation import COAL_2014
from pipeline.formula.expr import add
from pipeline.methods.coal_2014.mining import factors
from pipeline.methods.coal_2014.mining.dust import Dust, amounts, cells, material
from pipeline.methods.coal_2014.mining.factors import SNOW_DAYS, SUPPRESSED
from pipeline.methods.coal_2014.mining.makes import Sized, listed, table
from pipeline.site.mining.haulage import Road
from pipeline.site.profile import Profile

YEAR, PEAK = amounts("дор", "пыли при движении по автодороге")
SPECIFIC = Quantity("q_{ст}", "кг/км", "удельное выделение пыли на 1 км пути самосвала")
TEMPORARY = Quantity("q_{вр}", "кг/км", "удельное выделение пыли на 1 км временной дороги")
LENGTH = Quantity("L_{ст}", "км", "длина дороги")
TEMPORARY_LENGTH = Quantity("L_{вр}", "км", "длина временной дороги")
SPEED = Quantity("w_д", "км/ч", "средняя скорость движения")
SPEED_FACTOR = Quantity("K_с", "", "коэффициент, учитывающий среднюю скорость движения")
DAILY = Quantity("n", "1/сут", "число рейсов самосвалов за сутки")
HOURLY = Quantity("n_ч", "1/ч", "число рейсов самосвалов за час")
PAYLOAD = Quantity("G", "т", "грузоподъёмность самосвала")
SPEEDS, PAYLOADS = table("road_speed"), table("truck_payloads")
DUSTS = Sized(table("road_dust"), "truck", "payload_t", PAYLOAD, PAYLOADS)


def _per_pass(specific: Sequence[Expr], speed: Expr, lengths: Sequence[Expr]) -> Expr:
    return add(q * speed * length for q, length in zip(specific, lengths, strict=True))


@formula(COAL_2014, "63", "7.2", gives=YEAR, errata=("coal_2014_mining/road_legend",))
def road_year(
    specific: Sequence[Expr] = (TEMPORARY, SPECIFIC),
    speed: Expr = SPEED_FACTOR,
    lengths: Sequence[Expr] = (TEMPORARY_LENGTH, LENGTH),
    trips: Expr = DAILY,
    snow: Expr = SNOW_DAYS,
    held: Expr = SUPPRESSED,
) -> Expr:
    return 2 * _per_pass(specific, speed, lengths) * trips * (365 - snow) * (1 - held) * 1e-3


@formula(COAL_2014, "64", "7.2", gives=PEAK)
def road_peak(
    specific: Sequence[Expr] = (TEMPORARY, SPECIFIC),
    speed: Expr = SPEED_FACTOR,
    lengths: Sequence[Expr] = (TEMPORARY_LENGTH, LENGTH),
    trips: Expr = HOURLY,
    held: Expr = SUPPRESSED,
) -> Expr:
    return 2 * _per_pass(specific, speed, lengths) * trips * (1 - held) / 3.6


def road(row: Road, profile: Profile) -> Dust:
    finders = {"q": lambda: _specific(row, "", SPECIFIC), "length": lambda: row.need("length_km", LENGTH)}
    if (row.temporary_length_km, row.temporary_surface, row.temporary_dust_kg_km) != (None, None, None):
        finders["temporary_q"] = lambda: _specific(row, "temporary_", TEMPORARY)
        finders["temporary_length"] = lambda: row.need("temporary_length_km", TEMPORARY_LENGTH)
    found = gather(
        **finders,
        speed=lambda: row.pick("speed_factor", SPEED_FACTOR, lambda: _speed_factor(row)),
        snow=lambda: factors.snow_days(profile),
        held=lambda: factors.suppression(row),
    )
    specific, lengths = ([found[k] for k in (f"temporary_{of}", of) if k in found] for of in ("q", "length"))
    speed, snow, held = found["speed"], found["snow"], found["held"]
    daily, hourly = row.need("trips_per_day", DAILY), row.need("trips_per_hour", HOURLY)
    return Dust(
        road_year(specific=specific, speed=speed, lengths=lengths, trips=daily, snow=snow, held=held),
        road_peak(specific=specific, speed=speed, lengths=lengths, trips=hourly, held=held),
        keys=cells(row, speed_km_h=SPEED, payload_t=PAYLOAD),
    )


def _speed_factor(row: Road) -> Value:
    return SPEEDS.interpolate(row.need("speed_km_h", SPEED), "speed", "factor", SPEED_FACTOR)


def _specific(row: Road, stretch: str, gives: Quantity) -> Value:
    def read(found: Row) -> Value:
        return found.value(material(row), gives)

    def tabled() -> Value:
        row.require(f"{stretch}surface", "material")
        surface = getattr(row, f"{stretch}surface")
        if row.payload_t is None:
            listed(row, "truck", PAYLOADS, "payload_t")  # An unknown make is offered the longer list.
        return DUSTS.look_up(row, read, surface=surface)

    return row.pick(f"{stretch}dust_kg_km", gives, tabled)
