"""Sections 8.1 and 9: dust blown off waste dumps and coal yards, and its sum with the work on them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from pipeline.formula import Expr, Quantity, Value, formula, rules
from pipeline.formula.citation import COAL_2014
from pipeline.formula.expr import add
from pipeline.methods.coal_2014.mining import excavators, factors, transfer
from pipeline.methods.coal_2014.mining.dust import Dust, amounts, apply, cells, raised, wet_note
from pipeline.methods.coal_2014.mining.factors import K1, K2, K2_PEAK, K4, RAIN_DAYS, SNOW_DAYS, SUPPRESSED
from pipeline.methods.coal_2014.mining.inputs import Split, year_and_peak
from pipeline.methods.coal_2014.mining.makes import table
from pipeline.site.mining.heaps import ACTIVE_AREAS, CoalYard, Dump, Heap
from pipeline.site.profile import Profile

BLOWN_YEAR, BLOWN_PEAK = amounts("сд", "пыли, сдуваемой с поверхности")
DUMP_YEAR, DUMP_PEAK = amounts("от", "пыли от отвала")
YARD_YEAR, YARD_PEAK = amounts("ск", "пыли от склада")
RECEIVING = YARD_PEAK.but("M_{1max}", description="максимальный выброс пыли при разгрузке угля на склад")
SHIPPING = YARD_PEAK.but("M_{2max}", description="максимальный выброс пыли при отгрузке угля со склада")
SPECIFIC = Quantity("q_{сд}", "кг/(м²·с)", "удельная сдуваемость твёрдых частиц")
AREA = Quantity("S^о", "м²", "площадь пылящей поверхности отвала")
BASE = Quantity("S_ш", "м²", "площадь основания штабеля")
FINES = Quantity("ρ", "", "коэффициент измельчения горной массы")
K5 = Quantity("K_5", "", "коэффициент, учитывающий эффективность сдувания")
K6 = Quantity("K_6", "", "коэффициент, учитывающий профиль поверхности")
CLOSED_FOR = Quantity("t", "лет", "время после прекращения эксплуатации")
_SURFACES = {
    "working_area_m2": ("1", "рабочая площадь"),
    "recent_area_m2": ("2", "площадь без отсыпки до трёх месяцев"),
    "old_area_m2": ("3", "площадь без отсыпки три месяца и более"),
    "closed_area_m2": ("н", "площадь недействующего отвала"),
}
_AREAS = {column: Quantity(f"S_{index}^о", "м²", name) for column, (index, name) in _SURFACES.items()}
ACTIVE, CLOSED = table("dump_surfaces"), table("closed_dumps")


@formula(COAL_2014, "70", "8.1", gives=DUMP_YEAR)
def dump_year(work: Sequence[Expr] = (transfer.YEAR, excavators.YEAR), blown: Expr = BLOWN_YEAR) -> Expr:
    return add([*work, blown])


@formula(COAL_2014, "71", "8.1", gives=BLOWN_YEAR)
def dump_blown_year(
    specific: Expr = SPECIFIC,
    area: Expr = AREA,
    fines: Expr = FINES,
    moisture: Expr = K1,
    wind: Expr = K2,
    surface: Expr = K5,
    snow: Expr = SNOW_DAYS,
    rain: Expr = RAIN_DAYS,
    held: Expr = SUPPRESSED,
) -> Expr:
    return 86.4 * specific * area * fines * moisture * wind * surface * (365 - (snow + rain)) * (1 - held)


@formula(COAL_2014, "72", "8.1", gives=AREA)
def dump_area(areas: Sequence[Expr] = tuple(_AREAS[column] for column in ACTIVE_AREAS)) -> Expr:
    return add(areas)


@formula(COAL_2014, "74", "8.1", gives=DUMP_PEAK)
def dump_peak(work: Sequence[Expr] = (transfer.PEAK, excavators.PEAK), blown: Expr = BLOWN_PEAK) -> Expr:
    return add([*work, blown])


@formula(COAL_2014, "75", "8.1", gives=BLOWN_PEAK, errata=("coal_2014_mining/surface_factor",))
def dump_blown_peak(
    specific: Expr = SPECIFIC,
    area: Expr = AREA,
    fines: Expr = FINES,
    moisture: Expr = K1,
    wind: Expr = K2_PEAK,
    surface: Expr = K5,
    held: Expr = SUPPRESSED,
) -> Expr:
    return specific * area * fines * moisture * wind * surface * (1 - held) * 1e3


yard_year = dump_year.cited(COAL_2014, "80", "раздел 9", gives=YARD_YEAR)


@formula(COAL_2014, "81", "раздел 9", gives=BLOWN_YEAR)
def yard_blown_year(
    specific: Expr = SPECIFIC,
    area: Expr = BASE,
    moisture: Expr = K1,
    wind: Expr = K2,
    shelter: Expr = K4,
    shape: Expr = K6,
    fines: Expr = FINES,
    snow: Expr = SNOW_DAYS,
    rain: Expr = RAIN_DAYS,
    held: Expr = SUPPRESSED,
) -> Expr:
    dry_days = 365 - (snow + rain)
    return 86.4 * specific * area * moisture * wind * shelter * shape * fines * dry_days * (1 - held)


@formula(COAL_2014, "82", "раздел 9", gives=RECEIVING)
def yard_receiving(work: Sequence[Expr] = (transfer.PEAK,), blown: Expr = BLOWN_PEAK) -> Expr:
    return add([*work, blown])


@formula(COAL_2014, "83", "раздел 9", gives=SHIPPING)
def yard_shipping(work: Sequence[Expr] = (excavators.PEAK,), blown: Expr = BLOWN_PEAK) -> Expr:
    return add([*work, blown])


@formula(COAL_2014, "84", "раздел 9", gives=BLOWN_PEAK)
def yard_blown_peak(
    specific: Expr = SPECIFIC,
    area: Expr = BASE,
    moisture: Expr = K1,
    wind: Expr = K2_PEAK,
    shelter: Expr = K4,
    shape: Expr = K6,
    fines: Expr = FINES,
    held: Expr = SUPPRESSED,
) -> Expr:
    return specific * area * moisture * wind * shelter * shape * fines * (1 - held) * 1e3


def dump(row: Dump, profile: Profile) -> Dust:
    """What the wind blows off each of the dump's surfaces."""
    areas = {column: area for column in _AREAS if (area := row.value(column, _AREAS[column]))}
    surfaces = {column: partial(_surface, row, column) for column in areas}
    inputs = year_and_peak(**_common(row, profile, 0.1e-6, "8.1"), **surfaces)
    years, peaks = [], []
    for column, area in areas.items():
        index, name = _SURFACES[column]
        own = {"area": area, "surface": inputs.year[column]}
        year, peak = ({k: v for k, v in side.items() if k not in areas} | own for side in inputs)
        gives = amounts(f"сд{index}", f"сдуваемой пыли: {name}") if len(areas) > 1 else (None, None)
        years.append(apply(dump_blown_year, year, gives[0]))
        peaks.append(apply(dump_blown_peak, peak, gives[1]))
    active = [areas[column] for column in ACTIVE_AREAS if column in areas]
    keys = [*cells(row, closed_years=CLOSED_FOR), *([dump_area(areas=active)] if len(active) > 1 else ())]
    return Dust(rules.total(years, BLOWN_YEAR), rules.total(peaks, BLOWN_PEAK), wet_note(row), keys)


def coal_yard(row: CoalYard, profile: Profile) -> Dust:
    """What the wind blows off the pile."""
    inputs = year_and_peak(
        **_common(row, profile, 1e-6, "раздел 9"),
        area=lambda: row.need("area_m2", BASE),
        shelter=lambda: factors.shelter(row),
        shape=lambda: row.value("profile_factor", K6) or K6.stated(1.45, COAL_2014, "раздел 9"),
    )
    return raised(row, yard_blown_year, yard_blown_peak, inputs)


def with_work(row: Heap, blown: Dust, tipping: Sequence[Dust], moving: Sequence[Dust]) -> Dust:
    """A heap's whole dust: that blown off it, and that of transfer points and machines on it."""
    work = [*tipping, *moving]
    if not work:
        return replace(blown, notes=[*blown.notes, "Учтено только сдувание пыли с поверхности."])
    years = [part.t_year for part in work]
    if isinstance(row, Dump):
        t_year = dump_year(work=years, blown=blown.t_year)
        g_s = dump_peak(work=[part.g_s for part in work], blown=blown.g_s)
    else:
        t_year = yard_year(work=years, blown=blown.t_year)
        sides = [
            side(work=[part.g_s for part in parts], blown=blown.g_s)
            for side, parts in ((yard_receiving, tipping), (yard_shipping, moving))
            if parts
        ]
        g_s = rules.largest(sides, YARD_PEAK, "по разделу 9 берётся большее из значений (82) и (83)")
    notes = [note for part in (*work, blown) for note in part.notes]
    return Dust(t_year, g_s, notes, [key for part in (*work, blown) for key in part.keys])


def _common(
    row: Heap, profile: Profile, specific: float, clause: str
) -> dict[str, Callable[[], Value | Split]]:
    return {
        "specific": lambda: (
            row.value("dust_kg_m2_s", SPECIFIC) or SPECIFIC.stated(specific, COAL_2014, clause)
        ),
        "fines": lambda: row.value("fines_factor", FINES) or FINES.stated(0.1, COAL_2014, clause),
        "moisture": lambda: factors.moisture(row),
        "wind": lambda: factors.wind(row, profile),
        "snow": lambda: Split(year=factors.snow_days(profile)),
        "rain": lambda: Split(year=factors.rain_days(profile)),
        "held": lambda: factors.suppression(row),
    }


def _surface(row: Dump, column: str) -> Value:
    index, name = _SURFACES[column]
    gives = K5.but(f"K_5^{{({index})}}", description=f"{K5.description}: {name}")
    if given := row.value("surface_factor", gives):
        return given
    if column in ACTIVE_AREAS:
        return ACTIVE.row(area=column).value("factor", gives)
    return CLOSED.band(row.need("closed_years", CLOSED_FOR)).value("factor", gives)
