"""Section 6.1: dust from excavators."""

from __future__ import annotations

from pipeline.formula import Expr, NotInTable, Quantity, Row, Value, formula
from pipeline.formula.citation import COAL_2014
from pipeline.methods.coal_2014.mining import factors
from pipeline.methods.coal_2014.mining.dust import Dust, amounts, apply, material, raised
from pipeline.methods.coal_2014.mining.factors import K1, K2, K2_PEAK, SUPPRESSED
from pipeline.methods.coal_2014.mining.inputs import (
    MACHINE_HOURS,
    Split,
    at_once,
    machine_hours,
    year_and_peak,
)
from pipeline.methods.coal_2014.mining.makes import Sized, by_hardness, listed, table
from pipeline.methods.spelling import fold
from pipeline.site.mining.handling import Earthmover, Excavator
from pipeline.site.mining.words import ExcavatorKind, Material
from pipeline.site.profile import Profile

YEAR, PEAK = amounts("э", "пыли при работе экскаваторов")
SPECIFIC = Quantity("q^э", "г/м³", "удельное выделение пыли с 1 м³ материала")
INTO_CARS = Quantity("q_д^э", "г/м³", "удельное выделение пыли при погрузке в думпкары")
VOLUME = Quantity("V", "м³/год", "объём материала, перегружаемого за год")
HOURLY = Quantity("V_{max}", "м³/ч", "наибольший объём материала, перегружаемого за час")
BUCKET = Quantity("E", "м³", "ёмкость ковша")
FILL = Quantity("K_э", "", "коэффициент экскавации")
CYCLE = Quantity("t_ц", "с", "время цикла")
OUTPUT = Quantity("П^э", "м³/ч", "производительность роторного экскаватора")
PEAK_OUTPUT = Quantity("П_{max}^э", "м³/ч", "наибольшая производительность роторного экскаватора")

DIGGING, SHOVELS, ROTARIES = map(table, ("digging", "shovel_sizes", "rotary_sizes"))
TABLES = {
    ExcavatorKind.FACE: Sized(table("face_excavators"), "make", "bucket_m3", BUCKET, SHOVELS),
    ExcavatorKind.ROTARY: Sized(
        table("rotary_excavators"), "make", "buckets", Quantity("z", "шт.", "число ковшей ротора")
    ),
    ExcavatorKind.DUMP: Sized(
        table("dump_excavators"), "make", "dump_height_m", Quantity("H", "м", "высота выгрузки")
    ),
}
#: The one material that a kind's table has, where it has only one.
ONLY = {ExcavatorKind.ROTARY: Material.COAL, ExcavatorKind.DUMP: Material.ROCK}
_LARGEST_COAL_BUCKET = 15
PEAK_HOUR = "время работы — один час каждой из одновременно работающих машин"


@formula(COAL_2014, "38", "6.1", gives=YEAR, errata=("coal_2014_mining/wind_table",))
def excavation_year(
    specific: Expr = SPECIFIC,
    volume: Expr = VOLUME,
    moisture: Expr = K1,
    wind: Expr = K2,
    held: Expr = SUPPRESSED,
) -> Expr:
    return specific * volume * moisture * wind * (1 - held) * 1e-6


@formula(COAL_2014, "39", "6.1", gives=VOLUME, errata=("coal_2014_mining/fill_factor",))
def shovel_volume(
    bucket: Expr = BUCKET, fill: Expr = FILL, cycle: Expr = CYCLE, hours: Expr = MACHINE_HOURS
) -> Expr:
    return 3.6 * (bucket * fill / cycle) * hours * 1e3


@formula(COAL_2014, "40", "6.1", gives=VOLUME)
def rotary_volume(output: Expr = OUTPUT, hours: Expr = MACHINE_HOURS) -> Expr:
    return output * hours


@formula(COAL_2014, "41", "6.1", gives=PEAK)
def excavation_peak(
    specific: Expr = SPECIFIC,
    volume: Expr = HOURLY,
    moisture: Expr = K1,
    wind: Expr = K2_PEAK,
    held: Expr = SUPPRESSED,
) -> Expr:
    return specific * volume * moisture * wind * (1 - held) / 3600


@formula(COAL_2014, "", "6.1, после таблицы 6.3", gives=INTO_CARS)
def into_dump_cars(specific: Expr = SPECIFIC) -> Expr:
    return 1.1 * specific


def excavator(row: Excavator, profile: Profile) -> Dust:
    inputs = year_and_peak(
        specific=lambda: row.pick("dust_g_m3", SPECIFIC, lambda: _specific(row)),
        make=lambda: TABLES[row.kind].check_make(row, "dust_g_m3", SPECIFIC),
        volume=lambda: _volumes(row),
        moisture=lambda: factors.moisture(row),
        wind=lambda: factors.wind(row, profile),
        held=lambda: factors.suppression(row),
    )
    as_given = row.dump_cars and row.dust_g_m3 is not None
    note = "Заданное удельное пылевыделение принято без надбавки 10 % на думпкары." if as_given else ""
    sized = TABLES[row.kind]
    return raised(row, excavation_year, excavation_peak, inputs, note, **{sized.size_column: sized.size})


def digging(row: Earthmover, column: str, gives: Quantity) -> Value:
    """A cell of table 6.7."""
    row.require("category", why_en="the amounts are computed", why_ru="объём работ вычисляется")
    return DIGGING.row(category=str(row.category)).value(column, gives)


def _specific(row: Excavator) -> Value:
    sized, dug = TABLES[row.kind], material(row, ONLY.get(row.kind))
    if dug is not ONLY.get(row.kind, dug):
        cited = sized.source.citation
        en, ru = f"{cited} has no values for {dug}", f"{cited}: нет значений для материала «{dug.ru}»"
        raise NotInTable(row.fault("material", en, ru))
    hardness = factors.hardness(row)

    def read(found: Row) -> Value:
        return by_hardness(found, dug, hardness, SPECIFIC)

    if (
        row.kind is ExcavatorKind.FACE
        and dug is Material.COAL
        and (row.bucket_m3 or 0) > _LARGEST_COAL_BUCKET
    ):
        specific = sized.at(BUCKET.stated(_LARGEST_COAL_BUCKET, COAL_2014, "6.1"), read)
        specific = specific.named(SPECIFIC.but(description=f"{SPECIFIC.description}, как для ковша 15 м³"))
    else:
        specific = sized.look_up(row, read)
    return into_dump_cars(specific=specific, why="погрузка в думпкары") if row.dump_cars else specific


def _volumes(row: Excavator) -> Split:
    year, peak = row.value("volume_m3", VOLUME), row.value("max_m3_h", HOURLY)
    if year and peak:
        return Split(year, peak)
    rotary = row.kind is ExcavatorKind.ROTARY
    if not rotary and row.category is None and row.fill_factor is None:
        empty = [column for column, value in (("volume_m3", year), ("max_m3_h", peak)) if value is None]
        row.require(*empty, why_en="or give category, to use (39)", why_ru="или укажите категорию для (39)")

    def hours() -> Split:
        return Split(None if year else machine_hours(row), at_once(row))

    if rotary:
        volume, inputs = rotary_volume, year_and_peak(output=lambda: _rotary_output(row), hours=hours)
    else:
        volume = shovel_volume
        inputs = year_and_peak(
            bucket=lambda: row.pick("bucket_m3", BUCKET, lambda: _shovel(row).value("size", BUCKET, "high")),
            fill=lambda: row.pick("fill_factor", FILL, lambda: _fill(row)),
            cycle=lambda: row.pick("cycle_s", CYCLE, lambda: _shovel(row).value("cycle", CYCLE, "low")),
            hours=hours,
        )
    return Split(year or apply(volume, inputs.year), peak or apply(volume, inputs.peak, HOURLY, PEAK_HOUR))


def _shovel(row: Excavator) -> Row:
    """The make's row of table Г.1: that of the given bucket, or else of the largest, as in table 6.1."""
    rows = listed(row, "make", SHOVELS)
    return max(
        rows, key=lambda one: (one.number("size", "high") == row.bucket_m3, one.number("size", "high"))
    )


def _fill(row: Excavator) -> Value:
    walking = fold(row.make or "").startswith((fold("ЭШ"), fold("ESh")))
    dragline = walking if row.dragline is None else row.dragline
    return digging(row, "dragline" if dragline else "shovel", FILL)


def _rotary_output(row: Excavator) -> Split:
    output = row.pick("output_m3_h", OUTPUT, lambda: listed(row, "make", ROTARIES)[0].value("output", OUTPUT))
    if row.output_m3_h is None and (found := listed(row, "make", ROTARIES)[0]).has("max_output"):
        return Split(output, found.value("max_output", PEAK_OUTPUT))
    return Split(output, output)
