"""Clause 2.2: sulphur oxides."""

from __future__ import annotations

from pipeline.faults import InputError, gather
from pipeline.formula import Expr, Formula, Quantity, Table, Value, formula
from pipeline.formula.citation import RD_1998
from pipeline.formula.numbers import significant
from pipeline.methods.boilers import quantities as q
from pipeline.methods.boilers.burning import Basis, Burning, once, uncleaned
from pipeline.methods.fuels.provenance import provenance
from pipeline.site.boiler_words import Furnace, SlagRemoval
from pipeline.site.boilers import Boiler
from pipeline.site.cleaning import CleaningKind
from pipeline.site.fuels import FuelKind
from pipeline.site.substances import SO2

BOUND_SHARES = Table("rd_1998/sulfur_bound")
_SCRUBBED = Quantity(
    "η_{SO_2}^{с}", "", "доля оксидов серы, улавливаемых сероочисткой, с учётом времени её работы"
)
_REDUCED = Quantity("S^{пр}", "%·кг/МДж", "приведённая сернистость топлива")


@formula(RD_1998, "33", "2.2", gives=q.SO2_OUT)
def dioxide(
    fuel: Expr = q.FUEL,
    sulfur: Expr = q.SULFUR,
    bound: Expr = q.SO2_BOUND,
    washed: Expr = q.SO2_WET,
    scrubbed: Expr = _SCRUBBED,
) -> Expr:
    return 0.02 * fuel * sulfur * (1 - bound) * (1 - washed) * (1 - scrubbed)


@formula(RD_1998, "34", "2.2", gives=_REDUCED)
def reduced_sulfur(sulfur: Expr = q.SULFUR, heat: Expr = q.HEAT) -> Expr:
    return sulfur / heat


def sulfur_dioxide(basis: Basis) -> Value:
    found = gather(fuel=lambda: basis.flow, sulfur=lambda: basis.sulfur, bound=lambda: _bound(basis.burning))
    washed, scrubbed = uncleaned(q.SO2_WET), uncleaned(_SCRUBBED)
    return dioxide(washed=washed, scrubbed=scrubbed, gives=basis.result(q.SO2_OUT), why="", **found)


def _bound(burning: Burning) -> Value:
    if burning.fuel.kind.is_solid and burning.boiler.furnace not in (None, Furnace.CHAMBER):
        return burning.firing.need(
            "so2_bound_share",
            q.SO2_BOUND,
            "РД lists it for flame firing only",
            "в РД она дана лишь для факела",
        )
    return bound_share(burning, BOUND_SHARES)


@once
def bound_share(burning: Burning, table: Table) -> Value:
    """η′ from a table keyed by `fuel` and `provenance`, and perhaps by `slag` removal."""
    fuel = burning.fuel

    def listed() -> Value:
        kind = "coal" if fuel.kind.is_coal else "gas" if fuel.kind.is_gas else fuel.kind
        if not table.rows(fuel=kind) and not burning.peak.sulfur.number:
            return q.SO2_BOUND.fact(0, "в топливе нет серы")
        origin = provenance(fuel)
        rows = table.rows(fuel=kind, provenance=origin) if origin else []
        if len(rows) > 1:
            rows = [row for row in rows if row["slag"] == _slag_removal(burning.boiler)]
        value = (rows[0] if rows else table.row(fuel=kind, provenance="other")).value("share", q.SO2_BOUND)
        if not origin and (fuel.kind.is_coal or fuel.kind is FuelKind.SHALE):
            reason = f"бассейн топлива «{fuel.name}» не указан, взято значение для прочих месторождений"
            return q.SO2_BOUND.default(value.number, reason, value.citation)
        return value

    return burning.firing.pick("so2_bound_share", q.SO2_BOUND, listed)


def _slag_removal(boiler: Boiler) -> SlagRemoval:
    """Only a chamber furnace can tap liquid slag, so only there must the user say."""
    if boiler.furnace in (None, Furnace.CHAMBER):
        boiler.require("slag_removal", why_en="for η′ of this coal", why_ru="для η′ этого угля")
    return boiler.slag_removal or SlagRemoval.DRY


@once
def washed_share(
    burning: Burning,
    by: Formula = reduced_sulfur,
    figure_en: str = "РД figure Д.5",
    figure_ru: str = "рисунку Д.5 РД",
) -> Value | None:
    """η″ of the wet ash collectors. The methods give it only as a graph, so it is an input."""
    wet = [row for row in burning.collectors(SO2) if row.kind is CleaningKind.WET]
    if not wet:
        return None
    sulfur, sulfide = burning.year.sulfur, burning.fuel.value("h2s_pct", q.H2S)
    if not (burning.peak.sulfur.number or (sulfide and sulfide.number)):
        return burning.firing.value("so2_wet_share", q.SO2_WET) or q.SO2_WET.fact(0, "в топливе нет серы")
    if part_time := next((row for row in wet if row.hours is not None), None):
        raise InputError(
            part_time.fault(
                "hours",
                "so2_wet_share holds only for a collector that always runs; "
                f"add a row for the same device that removes {SO2}, with its hours",
                "«Доля серы в мокром золоуловителе» годится лишь для постоянно работающего золоуловителя; "
                f"добавьте строку для той же установки с кодом {SO2} и временем работы",
            )
        )
    reduced = by(sulfur=sulfur, heat=burning.heat, why=f"для выбора ⟦η″_{{SO_2}}⟧ по {figure_ru}")
    burning.details.append(reduced)
    return burning.firing.need(
        "so2_wet_share",
        q.SO2_WET,
        f"the collector is wet: see {figure_en} at reduced sulphur {reduced.number:.3g}, or give 0, "
        f"or add a cleaning row for the same device that removes {SO2}",
        f"золоуловитель мокрый: по {figure_ru}, приведённая сернистость {significant(reduced.number, 3)}; "
        f"можно указать 0 или добавить строку очистки для той же установки с кодом {SO2}",
    )
