"""The factors that many processes share: moisture, wind, shelter, suppression, hardness, dry days."""

from __future__ import annotations

import re
from collections.abc import Sequence

from pipeline.faults import InputError, gather
from pipeline.formula import Expr, NotInTable, Quantity, Table, Value, formula, rules
from pipeline.formula.citation import COAL_2014
from pipeline.formula.numbers import significant
from pipeline.methods.coal_2014.mining.inputs import Split
from pipeline.methods.coal_2014.mining.makes import listed, table
from pipeline.site.mining.breaking import Blasting
from pipeline.site.mining.shared import Hard, Moist, Sheltered, Suppressed, Windy
from pipeline.site.profile import Profile
from pipeline.site.record import Record

MOISTURE = Quantity("W", "%", "средняя влажность материала")
LEAST_MOISTURE = Quantity("W_{min}", "%", "наименьшая влажность материала")
MEAN_WIND = Quantity("u_{ср}", "м/с", "средняя скорость ветра")
HIGH_WIND = Quantity("u^*", "м/с", "скорость ветра 5 % обеспеченности")
HARDNESS = Quantity("f", "", "крепость по шкале Протодьяконова")
K1 = Quantity("K_1", "", "коэффициент, учитывающий влажность материала")
K1_PEAK = Quantity("K_1^{max}", "", "коэффициент, учитывающий наименьшую влажность материала")
K2 = Quantity("K_2", "", "коэффициент, учитывающий среднюю скорость ветра")
K2_PEAK = Quantity("K_2^{max}", "", "коэффициент, учитывающий скорость ветра 5 % обеспеченности")
K4 = Quantity("K_4", "", "коэффициент, учитывающий защищённость от внешних воздействий")
SUPPRESSED = Quantity("η", "", "эффективность пылеподавления")
SNOW_DAYS = Quantity("T_{сн}", "сут", "число дней с устойчивым снежным покровом")
RAIN_DAYS = Quantity("T_д", "сут", "число дней с осадками в виде дождя")
RAIN_HOURS = Quantity("T_д^о", "ч", "продолжительность дождей за год")

MOISTURES, WINDS, SHELTERS, ROCKS = map(table, ("moisture", "wind", "shelter", "rocks"))
#: Where two tables give one means, as for latex on a yard, the first has the larger emission.
_SUPPRESSION = [table(f"suppression_{of}") for of in ("blasts", "yards", "handling", "haulage")]
_ENDING = re.compile(r"(?<=[а-я]{3})([ыи][ей]|ая|[аыи])$")


@formula(COAL_2014, "73", "8.1", gives=RAIN_DAYS)
def days_of_rain(hours: Expr = RAIN_HOURS) -> Expr:
    return 2 * hours / 24


def banded(source: Table, key: Value, gives: Quantity) -> Value:
    return source.band(key).value("factor", gives, note=f"при {significant(key.number)} {key.unit}")


def moisture(row: Moist) -> Split:
    mean = row.pick("moisture_factor", K1, lambda: banded(MOISTURES, row.need("moisture_pct", MOISTURE), K1))
    least = row.value("min_moisture_pct", LEAST_MOISTURE)
    if least is None or row.moisture_factor is not None:
        return Split(mean, mean)
    return Split(mean, banded(MOISTURES, least, K1_PEAK))


def wind(row: Windy, profile: Profile) -> Split:
    def factor(column: str, gives: Quantity, key: str, speed: Quantity) -> Value:
        return row.pick(column, gives, lambda: banded(WINDS, profile.need(key, speed), gives))

    found = gather(
        year=lambda: factor("wind_factor", K2, "wind_mean_m_s", MEAN_WIND),
        peak=lambda: factor("max_wind_factor", K2_PEAK, "wind_5pct_m_s", HIGH_WIND),
    )
    return Split(**found)


def shelter(row: Sheltered) -> Value:
    def tabled() -> Value:
        row.require("shelter")
        return SHELTERS.row(shelter=str(row.shelter)).value("factor", K4)

    return row.pick("shelter_factor", K4, tabled)


def percent(row: Record, column: str, gives: Quantity) -> Value | None:
    """A cell in per cent as the share that the formulas take."""
    given = row.value(column, gives.but(f"{gives.symbol}^%", "%", f"{gives.description}, в процентах"))
    return given and rules.share(percent=given, gives=gives)


def suppression(row: Suppressed | Blasting, column: str = "suppression_pct") -> Value:
    def tabled() -> Value:
        if row.suppression is None:
            return SUPPRESSED.fact(0, "средства пылеподавления не указаны")
        rows = [found for source in _SUPPRESSION for found in source.rows(process=row.table.en)]
        for found in rows:
            if row.suppression in found["means"].split("|"):
                return found.value("efficiency", SUPPRESSED, "low")
        raise _no_such_means(row, [means for found in rows for means in found["means"].split("|")])

    return percent(row, column, SUPPRESSED) or row.pick(column, SUPPRESSED, tabled)


def _no_such_means(row: Suppressed | Blasting, known: Sequence[str]) -> NotInTable:
    assert row.suppression is not None
    words = [type(row.suppression)(means) for means in dict.fromkeys(known)]
    return NotInTable(
        row.fault(
            "suppression",
            f"for this process the method gives the efficiency only of: {', '.join(words)}",
            f"для этого процесса в методике есть только: {', '.join(word.ru for word in words)}",
        )
    )


def hardness(row: Hard) -> Value:
    if row.rock_type is None:
        return row.need("hardness_f", HARDNESS, "or name the rock in rock_type", "или назовите породу")
    stems = _stems(row.rock_type)

    def tabled() -> Value:
        alike = [rocks for rocks in ROCKS.rows() if stems in map(_stems, rocks["makes"].split("|"))]
        return (alike or listed(row, "rock_type", ROCKS))[0].value("hardness", HARDNESS)

    return row.pick("hardness_f", HARDNESS, tabled)


def _stems(rock: str) -> list[str]:
    """A rock's name in either number and any order of words, as appendix В prints them."""
    words = re.findall(r"\w+", rock.lower().replace("ё", "е"))
    return sorted(_ENDING.sub("", word).replace("нец", "нц") for word in words)


def snow_days(profile: Profile) -> Value:
    snow = profile.need("snow_days", SNOW_DAYS)
    if snow.number > 365:
        en, ru = (
            "the method's year has 365 days; give no more",
            "год в методике — 365 дней; укажите не больше",
        )
        raise InputError(profile.fault("snow_days", en, ru))
    return snow


def rain_days(profile: Profile) -> Value:
    rain = days_of_rain(hours=profile.need("rain_hours", RAIN_HOURS))
    if (total := (profile.snow_days or 0) + rain.number) > 365:
        raise InputError(
            profile.fault(
                "rain_hours",
                f"snow days and rain days by formula (73) come to {total:g}, more than a year; check both",
                f"дней со снегом и с дождём по формуле (73) выходит {total:g}, больше года; проверьте их",
            )
        )
    return rain
