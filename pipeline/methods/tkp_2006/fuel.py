"""Fuel use: (3.1), (3.2) and (3.8)."""

from __future__ import annotations

from pipeline.faults import Fault, InputError
from pipeline.formula import Expr, Formula, Quantity, Value, formula
from pipeline.formula.citation import OWN_RULES, VITEBSK_2020
from pipeline.methods.boilers import quantities as q
from pipeline.methods.boilers.burning import Basis, Burning, once
from pipeline.methods.boilers.capacity import at_load, load, rated_mw
from pipeline.methods.result import HOURS
from pipeline.site.operation import OperationRow

LESSON = "занятие 3"
DESIGN_LOAD = Quantity("N", "МВт", "расчётная нагрузка котла")
FLOW = Quantity("B", "кг/с", "расход топлива при наибольшей нагрузке")
BURNT_FLOW = Quantity("B_{р}", "кг/с", "расчётный расход топлива при наибольшей нагрузке")
BURNT_YEAR = Quantity("B_{р}^{год}", "т/год", "расчётный расход топлива за год")
MEAN_FLOW = Quantity("B_{р.ср}", "кг/с", "расчётный расход топлива при средней нагрузке")
_HOURLY = Quantity("B_{max}", "т/ч", "максимальный часовой расход топлива")


@formula(VITEBSK_2020, "3.1", LESSON, gives=FLOW)
def from_load(output: Expr = DESIGN_LOAD, heat: Expr = q.HEAT, efficiency: Expr = q.EFFICIENCY) -> Expr:
    return 100 * output / (heat * efficiency)


@formula(VITEBSK_2020, "3.2", LESSON, gives=BURNT_FLOW)
def burnt(unburnt: Expr = q.Q4, fuel: Expr = FLOW) -> Expr:
    return (1 - unburnt / 100) * fuel


@formula(VITEBSK_2020, "3.8", LESSON, gives=MEAN_FLOW, errata=("tkp_2006/annual_fuel",))
def averaged(fuel: Expr = BURNT_YEAR, hours: Expr = HOURS) -> Expr:
    return fuel / (3.6 * hours)


@formula(OWN_RULES, "", "перевод часового расхода в секундный", gives=FLOW)
def per_second(rate: Expr = _HOURLY) -> Expr:
    return rate / 3.6


@formula(OWN_RULES, "", "перевод секундного расхода в часовой", gives=_HOURLY)
def per_hour(flow: Expr = FLOW) -> Expr:
    return 3.6 * flow


@once
def peak_flow(burning: Burning) -> Value:
    """kg/s or m³/s: from the highest rate if it is given, else from the load."""
    gives = FLOW.but(unit=f"{burning.fuel.per}/с")
    boiler = burning.boiler
    if burning.firing.max_rate is not None or burning.partners:
        return per_second(rate=burning.peak.rate, gives=gives)
    why = ("or give firing.max_rate", "или задайте «Максимальный расход» в таблице «Сжигание»")
    efficiency = boiler.need("efficiency_pct", q.EFFICIENCY, *why)
    output = rated_mw(boiler)
    if boiler.load_pct is not None:
        output = at_load(rated=output, load=load(boiler), gives=DESIGN_LOAD)
    return from_load(output=output, heat=burning.heat, efficiency=efficiency, gives=gives)


def peak_rate(burning: Burning) -> Value:
    return per_hour(flow=peak_flow(burning))


@once
def burnt_fuel(basis: Basis) -> Value:
    """kg/s or m³/s at the highest rate; t or thousand m³ for the year."""
    burning = basis.burning
    fuel = basis.rate if basis.annual else peak_flow(burning)
    gives = (BURNT_YEAR if basis.annual else BURNT_FLOW).but(unit=fuel.unit)
    return burnt(unburnt=burning.unburnt, fuel=fuel, gives=gives)


def mean_flow(burning: Burning, year: Value, by: Formula = averaged) -> Value:
    """The year's fuel spread over the hours worked, in kg/s or m³/s."""
    gives = MEAN_FLOW.but(unit=f"{burning.fuel.per}/с")
    if not year.number:
        return gives.fact(0, "топливо в этом году не сжигалось")
    hours = burning.hours
    if hours is None or not hours.number:
        raise _no_hours(burning)
    return by(fuel=year, hours=hours, gives=gives)


def _no_hours(burning: Burning) -> InputError:
    pair, log = f"{burning.boiler.unit}, {burning.firing.fuel}", burning.operation
    return InputError(
        Fault(
            f"the year's NOx depends on the mean load; give the hours worked in every row of {pair}",
            f"валовый выброс NOx зависит от средней нагрузки; укажите время работы во всех строках {pair}",
            log.spans[0].file if log else burning.site.file(OperationRow),
            log.spans[0].first if log else None,
            log.headers.get("hours", "hours") if log else "hours",
        )
    )
