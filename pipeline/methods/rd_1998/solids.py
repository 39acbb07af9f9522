"""Clauses 3.1 and 3.2: solid particles, measured and calculated."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from pipeline.faults import Fault, InputError, gather
from pipeline.formula import Expr, Formula, Quantity, Value, formula, rules
from pipeline.formula.citation import OWN_RULES, RD_1998
from pipeline.formula.origin import Cell
from pipeline.methods.boilers import quantities as q
from pipeline.methods.boilers.burning import Basis, Burning, once, uncleaned
from pipeline.methods.rd_1998 import readings
from pipeline.methods.result import G_S, Emission
from pipeline.site.measurements import Load, Measurement
from pipeline.site.substances import BENZOPYRENE, FUEL_OIL_ASH, NOX, SOLIDS, VANADIUM_PENTOXIDE

FLY_ASH = Quantity("M_{з}", q.EITHER, "летучая зола")
COKE = Quantity("M_{к}", q.EITHER, "коксовые остатки (сажа)")
_READ_MG = Quantity("c_{эксп}", "мг/м³", "замеренная концентрация твёрдых частиц")
_READ = _READ_MG.but(unit="г/м³")
_GAS_FLOW = Quantity("V_{г}^{р}", "м³/с", "реальный объём дымовых газов в сечении замера")
_MEASURED = Quantity("M_{тв}^{изм}", G_S, "твёрдые частицы по замеру")
_PART = Quantity("M_i", G_S, "расчётное выделение вещества")
_WHOLE = q.SOLIDS_OUT.but("M_{тв}^{расч}", G_S, "твёрдые частицы по расчёту")
# Counted inside the particles, with limits of their own; a reading of total solids does not replace them.
_TRACES = (BENZOPYRENE, FUEL_OIL_ASH, VANADIUM_PENTOXIDE)


@formula(RD_1998, "35", "3.1", gives=_MEASURED)
def by_measurement(concentration: Expr = _READ, gas: Expr = _GAS_FLOW) -> Expr:
    return concentration * gas


@formula(RD_1998, "36", "3.2.1", gives=q.SOLIDS_OUT)
def by_combustibles(
    fuel: Expr = q.FUEL,
    ash: Expr = q.ASH,
    combustibles: Expr = q.COMBUSTIBLES,
    carried: Expr = q.FLY_ASH_SHARE,
    caught: Expr = q.CAUGHT,
) -> Expr:
    return fuel * (ash / (100 - combustibles)) * carried * (1 - caught)


@formula(RD_1998, "37", "3.2.1", gives=q.SOLIDS_OUT)
def by_heat_loss(
    fuel: Expr = q.FUEL,
    carried: Expr = q.FLY_ASH_SHARE,
    ash: Expr = q.ASH,
    unburnt: Expr = q.Q4,
    heat: Expr = q.HEAT,
    caught: Expr = q.CAUGHT,
) -> Expr:
    return 0.01 * fuel * (carried * ash + unburnt * (heat / 32.68)) * (1 - caught)


@formula(RD_1998, "38", "3.2.2", gives=FLY_ASH)
def fly_ash(
    fuel: Expr = q.FUEL, carried: Expr = q.FLY_ASH_SHARE, ash: Expr = q.ASH, caught: Expr = q.CAUGHT
) -> Expr:
    return 0.01 * fuel * carried * ash * (1 - caught)


@formula(RD_1998, "39", "3.2.3", gives=COKE)
def coke(solids: Expr = q.SOLIDS_OUT, ash: Expr = FLY_ASH) -> Expr:
    return solids - ash


@formula(RD_1998, "", "3.2.1, слагаемое формулы (37) для несгоревшего топлива", gives=COKE)
def unburnt_carbon(fuel: Expr = q.FUEL, unburnt: Expr = q.Q4, heat: Expr = q.HEAT) -> Expr:
    return 0.01 * fuel * unburnt * (heat / 32.68)


@formula(OWN_RULES, "", "перевод мг в г", gives=_READ)
def to_grams(milligrams: Expr = _READ_MG) -> Expr:
    return milligrams / 1000


@formula(OWN_RULES, "", "замер делится между веществами по их расчётным долям", gives=_PART)
def apportioned(measured: Expr = _MEASURED, part: Expr = _PART, whole: Expr = _WHOLE) -> Expr:
    return measured * (part / whole)


@once
def ash_amount(basis: Basis) -> Value:
    return fly_ash(gives=basis.result(FLY_ASH), why="", **_carry_over(basis))


def coke_amount(basis: Basis) -> Value:
    burning, gives = basis.burning, basis.result(q.SOLIDS_OUT)
    combustibles = burning.firing.value("fly_ash_combustibles_pct", q.COMBUSTIBLES)
    if burning.fuel.kind.is_liquid and combustibles is None:
        why = "жидкое топливо: несгоревшая часть учтена как сажа"
        found = gather(fuel=lambda: basis.flow, unburnt=lambda: burning.unburnt, heat=lambda: burning.heat)
        return unburnt_carbon(gives=basis.result(COKE), why=why, **found)
    if combustibles:
        why = "задано содержание горючих в уносе"
        solids = by_combustibles(combustibles=combustibles, gives=gives, why=why, **_carry_over(basis))
    else:
        found = gather(unburnt=lambda: burning.unburnt, heat=lambda: burning.heat) | _carry_over(basis)
        solids = by_heat_loss(gives=gives, why="содержание горючих в уносе не задано", **found)
    return beyond_ash(basis, solids, ash_amount(basis), coke)


def beyond_ash(basis: Basis, solids: Value, ash: Value, by: Formula) -> Value:
    """With nothing unburnt the two are equal, and their difference would be rounding noise of either sign."""
    if solids.number and math.isclose(solids.number, ash.number):
        basis.burning.details.append(solids)
        return basis.result(COKE).fact(0, "несгоревшего топлива в уносе нет")
    return by(solids=solids, ash=ash, gives=basis.result(COKE))


def _carry_over(basis: Basis) -> dict[str, Value]:
    return gather(
        fuel=lambda: basis.flow,
        carried=lambda: basis.burning.firing.need("fly_ash_share", q.FLY_ASH_SHARE),
        ash=lambda: basis.ash,
        caught=lambda: uncleaned(q.CAUGHT),
    )


def _is_particles(burning: Burning, code: str) -> bool:
    return code not in (NOX, SOLIDS, *_TRACES) and burning.site.substance(code).is_solid


def misnamed_readings(burning: Burning, calculated: Collection[str]) -> Iterator[Fault]:
    """Dust measured under another code than the calculated one would be counted twice."""
    for row in readings.rows(burning):
        particles = [code for code in calculated if _is_particles(burning, code)]
        if particles and _is_particles(burning, row.code) and row.code not in particles:
            yield row.fault(
                "code",
                f"this fuel's particles are reported as {', '.join(particles)}; use that code, or solids",
                f"частицы этого топлива учтены как {', '.join(particles)}; укажите этот код или «твёрдые»",
            )


def with_measurement(group: Sequence[Burning], emissions: Sequence[Emission]) -> list[Emission]:
    """The emissions, with a reading of total solids in place of their calculated g/s."""
    first = group[0]
    rows = [row for burning in group for row in readings.rows(burning, SOLIDS)]
    if not rows or first.faults.errors:
        return list(emissions)
    parts = {
        index: emission.g_s
        for index, emission in enumerate(emissions)
        if emission.g_s and not isinstance(emission.g_s.origin, Cell) and _is_particles(first, emission.code)
    }
    if not parts or (len(parts) > 1 and not any(part.number for part in parts.values())):
        raise InputError(
            rows[0].fault(
                "code",
                "the method gives no solids for this fuel to share the reading among; give a code",
                "для этого топлива нет расчётных твёрдых частиц, чтобы разделить замер; укажите код",
            )
        )
    if all(row.load not in (None, Load.MAX) for row in rows):
        first.faults.warn(
            rows[0].fault(
                "load",
                "solids were not measured at the highest load, which РД 3.1 asks for; add such a reading",
                "твёрдые частицы замерены не при наибольшей нагрузке (п. 3.1 РД); добавьте такой замер",
            )
        )
    measured = rules.largest([_measured(row) for row in readings.at_highest_load(rows)], _MEASURED)
    whole, cleaned = rules.total(list(parts.values()), _WHOLE), readings.after_cleaning(rows)
    changed = list(emissions)
    for index, part in parts.items():
        gives = part.quantity.but(f"{part.symbol}^{{изм}}", description=f"{part.description} по замеру")
        rate = (
            apportioned(measured=measured, part=part, whole=whole, gives=gives)
            if len(parts) > 1
            else measured
        )
        changed[index] = replace(emissions[index], g_s=rate, g_s_cleaned=cleaned)
    return changed


def _measured(row: Measurement) -> Value:
    row.require("mg_m3", "gas_flow_m3_s", why_en="for РД (35)", why_ru="для формулы (35) РД")
    concentration = to_grams(milligrams=row.need("mg_m3", _READ_MG))
    return by_measurement(concentration=concentration, gas=row.need("gas_flow_m3_s", _GAS_FLOW))
