"""Clause 2: sulphur oxides."""

from __future__ import annotations

from pipeline.faults import gather
from pipeline.formula import Expr, Formula, Table, Value, formula
from pipeline.formula.citation import MU_1985
from pipeline.methods.boilers import quantities as q
from pipeline.methods.boilers.burning import Basis, Burning, uncleaned
from pipeline.methods.boilers.method import Pollutant
from pipeline.methods.rd_1998.sulfur import bound_share, washed_share
from pipeline.site.substances import SO2

BOUND_SHARES = Table("mu_1985/sulfur_bound")
FROM_H2S = q.SO2_OUT.but("M_{SO_2}^{H_2S}", description="диоксид серы из сероводорода")


@formula(MU_1985, "2", "2", gives=q.SO2_OUT)
def dioxide(
    fuel: Expr = q.FUEL, sulfur: Expr = q.SULFUR, bound: Expr = q.SO2_BOUND, washed: Expr = q.SO2_WET
) -> Expr:
    return 0.02 * fuel * sulfur * (1 - bound) * (1 - washed)


@formula(MU_1985, "3", "2", gives=FROM_H2S, errata=("mu_1985/formula_3",))
def dioxide_from_sulfide(sulfide: Expr = q.H2S, fuel: Expr = q.FUEL) -> Expr:
    return 1.88e-2 * sulfide * fuel


def sulfur_dioxide(basis: Basis) -> Value:
    found = gather(
        fuel=lambda: basis.flow,
        sulfur=lambda: basis.sulfur,
        bound=lambda: bound_share(basis.burning, BOUND_SHARES),
    )
    return dioxide(washed=uncleaned(q.SO2_WET), gives=basis.result(q.SO2_OUT), why="", **found)


def hydrogen_sulfide(burning: Burning, by: Formula = dioxide_from_sulfide) -> list[Pollutant]:
    """The further SO2 of a fuel that holds hydrogen sulphide."""
    sulfide = burning.fuel.value("h2s_pct", q.H2S)
    if sulfide is None or not sulfide.number:
        return []

    def amount(basis: Basis) -> Value:
        return by(sulfide=sulfide, fuel=basis.flow, gives=basis.result(FROM_H2S))

    return [Pollutant(SO2, amount, washed_share)]
