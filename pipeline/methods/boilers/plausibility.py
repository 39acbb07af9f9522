"""Fuel data that cannot be true, or that probably is not.

The bounds are the project's own and deliberately wide. No result is calculated from them.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress

from pipeline.faults import Fault, InputError
from pipeline.formula.numbers import significant
from pipeline.formula.origin import Cell
from pipeline.methods.boilers.burning import Burning
from pipeline.methods.boilers.capacity import MW_PER_GCAL_H
from pipeline.site.boiler_words import BoilerKind
from pipeline.site.boilers import Boiler
from pipeline.site.columns import columns_of
from pipeline.site.fuels import MJ_PER_KCAL, Fuel, FuelKind
from pipeline.site.record import Unit
from pipeline.site.sources import Source

#: MJ per kg or m³. `gas` runs from coke-oven gas to butane.
HEAT_RANGES = {
    FuelKind.GAS: (12, 130),
    FuelKind.BLAST_FURNACE_GAS: (2, 12),
    FuelKind.HARD_COAL: (8, 37),
    FuelKind.ANTHRACITE: (8, 37),
    FuelKind.BROWN_COAL: (4, 30),
    FuelKind.PEAT: (4, 25),
    FuelKind.WOOD: (4, 23),
    FuelKind.SHALE: (3, 25),
}
_LIQUID_HEAT = (25, 48)
#: By column: how many times a value may differ from the catalogue's, and a difference too small to matter.
_NEAR_CATALOGUE = {"heat_mj": (1.25, 0), "ash_pct": (2, 0.1), "sulfur_pct": (2, 0.3)}
_GJ_PER_TONNE_OF_STEAM = 2.7
_OVERLOAD = 1.1
#: Kilograms typed as tonnes, or m³ as thousands, overshoot the capacity this far even at a low load.
_WRONG_UNIT = 200
#: Normal m³ of flue gas per MJ: about 0.28 with no excess air, 0.4 behind a boiler and 1.1 behind a turbine.
_LEAST_FLUE_GAS, _MOST_FLUE_GAS, _MOST_TURBINE_GAS = 0.2, 1.2, 3.0


def impossibilities(burning: Burning) -> Iterator[Fault]:
    """Errors: values that are plainly in the wrong unit."""
    quality = [*_impossible_heat(burning), *_ash_as_a_share(burning)]
    yield from quality
    if not quality:
        yield from (fault for times, fault in _beyond_capacity(burning) if times > _WRONG_UNIT)


def doubts(fired: Sequence[Burning]) -> Iterator[Fault]:
    """Warnings about one boiler on all its fuels."""
    for burning in fired:
        yield from (fault for times, fault in _beyond_capacity(burning) if times > _OVERLOAD)
        yield from _peak_below_mean(burning)
        yield from _far_from_catalogue(burning)
    if fired:
        yield from _together_beyond_capacity(fired)
        yield from _flue_volume(fired)


def _figures(*numbers: float) -> tuple[list[str], list[str]]:
    """For an English and a Russian message."""
    russian = [significant(number, 4) for number in numbers]
    return [text.replace(",", ".") for text in russian], russian


def _given(burning: Burning, column: str) -> Iterator[tuple[float, Cell]]:
    """The certificate's value, and the lots' highest and lowest."""
    record = burning.fuel.record
    if (number := getattr(record, column)) is not None:
        yield number, Cell(record.place.file, record.place.row or 0, record.place.headers.get(column, column))
    if lots := burning.operation and burning.operation.quality.get(column):
        yield lots.highest, lots.highest_at
        if lots.lowest is not None and lots.lowest_at:
            yield lots.lowest, lots.lowest_at


def _at(cell: Cell, number: float, en: str, ru: str) -> Fault:
    return Fault(en, ru, cell.file, cell.row, cell.column, f"{number:.12g}")


def _in_log(burning: Burning, en: str, ru: str) -> Fault:
    year = burning.operation
    assert year is not None
    return Fault(en, ru, year.spans[0].file, year.spans[0].first, year.headers.get("amount", "amount"))


def _impossible_heat(burning: Burning) -> Iterator[Fault]:
    kind, per = burning.fuel.kind, burning.fuel.per
    low, high = HEAT_RANGES.get(kind, _LIQUID_HEAT)
    for heat, cell in _given(burning, "heat_mj"):
        if not low <= heat <= high:
            as_mcal = heat * 1000 * MJ_PER_KCAL
            (en,), (ru,) = _figures(as_mcal)
            hint = (
                f"; if this is Gcal per t or thousand m³, write {en}",
                f"; если это Гкал на т или тыс. м³, укажите {ru}",
            )
            en, ru = hint if low <= as_mcal <= high else ("", "")
            yield _at(
                cell,
                heat,
                f"the heat value of {kind} is {low} to {high} MJ; "
                f"check the number, its unit and the kind{en}",
                f"у топлива вида «{kind.ru}» теплота от {low} до {high} МДж/{per}; "
                f"проверьте число, единицу и вид{ru}",
            )


def _ash_as_a_share(burning: Burning) -> Iterator[Fault]:
    kind = burning.fuel.kind
    for ash, cell in _given(burning, "ash_pct") if kind.is_coal or kind is FuelKind.SHALE else ():
        if 0 < ash < 1:
            (en,), (ru,) = _figures(ash * 100)
            yield _at(
                cell,
                ash,
                f"ash is given in per cent, and no {kind} has so little; if this is a share, write {en}",
                f"зольность задаётся в процентах, и такой малой она не бывает; если это доля, укажите {ru}",
            )


def _heat(burning: Burning) -> float | None:
    """MJ per kg or m³, which is also GJ per tonne or thousand m³."""
    if lots := burning.operation and burning.operation.quality.get("heat_mj"):
        return lots.mean
    with suppress(InputError):
        return burning.heat.number
    return None


def _intake(boiler: Boiler) -> float | None:
    """The GJ of fuel that an hour at rated output takes. A turbine's output may be electric."""
    outputs = (
        (boiler.capacity_t_h or 0) * _GJ_PER_TONNE_OF_STEAM,
        (boiler.capacity_mw or 0) * 3.6,
        (boiler.capacity_gcal_h or 0) * MW_PER_GCAL_H * 3.6,
    )
    efficiency = boiler.efficiency_pct or (25 if boiler.kind is BoilerKind.GAS_TURBINE else 70)
    return max(outputs) / (efficiency / 100) * max(1, (boiler.load_pct or 0) / 100) or None


def _beyond_capacity(burning: Burning) -> Iterator[tuple[float, Fault]]:
    """The highest rate and the log's fuel, each with how many times it exceeds what the capacity takes."""
    heat, intake, year = _heat(burning), _intake(burning.boiler), burning.operation
    if not heat or not intake:
        return
    most, unit, ru_unit = intake / heat, burning.boiler.unit, burning.fuel.bulk
    en_unit, small_en, small_ru = (
        ("thousand m³", "m³", "м³") if burning.fuel.kind.is_gas else ("t", "kg", "кг")
    )
    fix_en, fix_ru = (
        f"check that it is in {en_unit}, not {small_en}",
        f"проверьте, что он в {ru_unit}, а не в {small_ru}",
    )
    if rate := burning.firing.max_rate:
        (en,), (ru,) = _figures(most)
        yield (
            rate / most,
            burning.firing.fault(
                "max_rate",
                f"the capacity of {unit} takes about {en} {en_unit} an hour at most; "
                f"{fix_en}, and check the capacity",
                f"по мощности {unit} расход не больше примерно {ru} {ru_unit}/ч; "
                f"{fix_ru}, и проверьте мощность",
            ),
        )
    if year is None or not year.amount:
        return
    hours = year.hours or burning.site.year_hours
    mean = year.amount / hours
    rate, when_en, when_ru = (mean, "on average", "в среднем")
    if mean <= most * _OVERLOAD and year.peak_rate:
        rate, when_en, when_ru = year.peak_rate, "in one period", "в одном из периодов"
    en_figures, ru_figures = _figures(rate, most)
    yield (
        rate / most,
        _in_log(
            burning,
            f"{unit} burns {en_figures[0]} {en_unit} of {year.fuel} an hour {when_en}, but its "
            "capacity takes about "
            f"{en_figures[1]} at most; {fix_en}, and check the hours and the capacity",
            f"расход топлива {year.fuel} у {unit} {when_ru} {ru_figures[0]} {ru_unit}/ч, а по "
            "мощности — не больше "
            f"примерно {ru_figures[1]}; {fix_ru}, и проверьте время работы и мощность",
        ),
    )


def _together_beyond_capacity(fired: Sequence[Burning]) -> Iterator[Fault]:
    """Each fuel may fit on its own while all of them do not."""
    first, intake = fired[0], _intake(fired[0].boiler)
    used = [
        (burning, burning.operation) for burning in fired if burning.operation and burning.operation.amount
    ]
    if len(used) < 2 or not intake:
        return
    hours = [year.hours or first.site.year_hours for _, year in used]
    together = [own for own, (burning, _) in zip(hours, used, strict=True) if burning.partners]
    worked = min(sum(hours) - sum(together) + max(together, default=0), first.site.year_hours)
    heats = [year.amount * (_heat(burning) or 0) for burning, year in used]
    alone = max(heat / own for heat, own in zip(heats, hours, strict=True))
    if alone <= intake * _OVERLOAD < sum(heats) / worked:
        en, ru = _figures(sum(heats), worked, intake * worked)
        yield _in_log(
            used[0][0],
            f"the fuels of {first.boiler.unit} hold {en[0]} GJ, but in {en[1]} h its capacity takes about "
            f"{en[2]} GJ at most; check the amounts, the hours and the capacity",
            f"топлива {first.boiler.unit} вместе дают {ru[0]} ГДж, а по мощности за {ru[1]} ч — не "
            "больше примерно "
            f"{ru[2]} ГДж; проверьте расход, время работы и мощность",
        )


def _peak_rate(burning: Burning) -> float | None:
    with suppress(InputError):
        return burning.peak.rate.number
    return None


def _peak_below_mean(burning: Burning) -> Iterator[Fault]:
    """Of fuels burned together, the highest rate is that of their joint peak, which may be below its own."""
    year, peak = burning.operation, _peak_rate(burning)
    if year is None or not peak or burning.partners:
        return
    mean = year.amount / (year.hours or burning.site.year_hours)
    rate, when_en, when_ru = mean, "on average", "в среднем"
    if mean <= peak * 1.02:
        rate, when_en, when_ru = year.peak_rate or 0, "in one period", "в одном из периодов"
    if rate > peak * 1.02:
        en, ru = _figures(peak, rate)
        pair = f"{burning.boiler.unit}, {year.fuel}"
        yield burning.firing.fault(
            "max_rate",
            f"the highest rate for {pair}, {en[0]}, is below the {en[1]} an hour burned {when_en}, so g/s "
            "may be too low; check the rate, the amounts and the hours",
            f"максимальный расход для {pair}, {ru[0]} {burning.fuel.bulk}/ч, меньше, чем сожжено {when_ru} "
            f"({ru[1]}), и г/с могут быть занижены; проверьте расход и время работы",
        )


def _far_from_catalogue(burning: Burning) -> Iterator[Fault]:
    entry = burning.fuel.entry
    for column, (times, slack) in _NEAR_CATALOGUE.items():
        if entry is None or not entry.has(column):
            continue
        low, high = entry.number(column, "low"), entry.number(column, "high")
        for number, cell in _given(burning, column):
            if number > max(high * times, high + slack) or number < min(low / times, low - slack):
                (en,), (ru,) = _figures(high if number > high else low)
                title = columns_of(Fuel)[column].title
                yield _at(
                    cell,
                    number,
                    f"this is far from the catalogue's {en} for {entry['id']}; "
                    "check the certificate and the entry",
                    f"«{title}» сильно отличается от каталога ({ru} для {entry['id']}); "
                    "проверьте паспорт топлива и запись каталога",
                )


def _normal_flow(source: Source) -> float | None:
    """The source's gas in m³/s at 0 °C."""
    rectangle = (source.mouth_length_m or 0) * (source.mouth_width_m or 0)
    mouth = math.pi * source.diameter_m * source.diameter_m / 4 if source.diameter_m else rectangle
    flow = source.flow_m3_s or mouth * (source.velocity_m_s or 0)
    return flow * 273 / (273 + source.temp_c) if flow and source.temp_c is not None else None


def _flue_volume(fired: Sequence[Burning]) -> Iterator[Fault]:
    """The stack must pass this boiler's gas, and should not carry far more than all its boilers make."""
    site, boiler = fired[0].site, fired[0].boiler
    source = site.sources[boiler.source]
    gj_h = {burning: (_peak_rate(burning) or 0) * (_heat(burning) or 0) for burning in fired}
    mw = max(gj + sum(gj_h[other] for other in burning.partners) for burning, gj in gj_h.items()) / 3.6
    flow = _normal_flow(source)
    if not flow or not mw or not math.isfinite(flow * mw):
        return
    units = (row for rows in site.records.values() for row in rows if isinstance(row, Unit))
    others = [row for row in units if row.source == source.source and row.unit != boiler.unit]
    # Nothing bounds the gas of a unit that is not a boiler of known capacity.
    others_mw = sum((isinstance(row, Boiler) and _intake(row)) or math.inf for row in others) / 3.6
    turbine = any(getattr(row, "kind", None) is BoilerKind.GAS_TURBINE for row in (boiler, *others))
    most = (mw + others_mw) * (_MOST_TURBINE_GAS if turbine else _MOST_FLUE_GAS)
    if flow < mw * _LEAST_FLUE_GAS:
        (given, bound), ru = _figures(flow, mw * _LEAST_FLUE_GAS)
        en_why, ru_why = (
            f"the fuel of {boiler.unit} makes more than {bound}",
            f"топливо {boiler.unit} даёт больше {ru[1]}",
        )
    elif flow > most:
        (given,), ru = _figures(flow)
        en_why, ru_why = (
            "its boilers' fuel makes several times less",
            "топливо его котлов даёт в несколько раз меньше",
        )
    else:
        return
    yield source.fault(
        "flow_m3_s" if source.flow_m3_s else "velocity_m_s",
        f"the flue gas volume of source {source.source} is {given} m³/s at 0 °C, but at the highest "
        f"rate {en_why}; "
        "check the flow, the diameter and the fuel rate",
        f"объём газов ИЗАВ {source.source} равен {ru[0]} м³/с при 0 °C, а при максимальном расходе {ru_why}; "
        "проверьте объём, диаметр и расход топлива",
    )
