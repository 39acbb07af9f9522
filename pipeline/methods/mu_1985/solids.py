"""Clause 1: fly ash and unburnt fuel."""

from __future__ import annotations

from collections.abc import Callable

from pipeline.faults import gather
from pipeline.formula import Expr, Formula, Quantity, Value, formula
from pipeline.formula.citation import MU_1985
from pipeline.methods.boilers import quantities as q
from pipeline.methods.boilers.burning import Basis, Burning, once, uncleaned
from pipeline.methods.mu_1985.furnaces import TABLE_1, listed

FACTOR = Quantity("f", "", "коэффициент уноса твёрдых частиц")


@formula(MU_1985, "1", "1", gives=q.SOLIDS_OUT)
def solids(fuel: Expr = q.FUEL, ash: Expr = q.ASH, factor: Expr = FACTOR, caught: Expr = q.CAUGHT) -> Expr:
    return fuel * ash * factor * (1 - caught)


@formula(MU_1985, "", "1, пояснение к формуле (1)", gives=FACTOR, errata=("mu_1985/fly_ash_share",))
def factor_by_carry_over(carried: Expr = q.FLY_ASH_SHARE, combustibles: Expr = q.COMBUSTIBLES) -> Expr:
    return carried / (100 - combustibles)


def solids_amount(basis: Basis) -> Value:
    found = gather(fuel=lambda: basis.flow, ash=lambda: basis.ash, factor=lambda: _factor(basis.burning))
    return solids(caught=uncleaned(q.CAUGHT), gives=basis.result(q.SOLIDS_OUT), why="", **found)


@once
def _factor(burning: Burning) -> Value:
    return chosen_factor(
        burning, factor_by_carry_over, lambda: listed(burning, TABLE_1, "solids_factor", FACTOR)
    )


def chosen_factor(burning: Burning, by_carry_over: Formula, tabulated: Callable[[], Value]) -> Value:
    """f as given, else from the carry-over where that is given, else from the method's table."""
    firing = burning.firing

    def otherwise() -> Value:
        if firing.fly_ash_share is None and firing.fly_ash_combustibles_pct is None:
            return tabulated()
        why = {"why_en": "f takes both, or neither", "why_ru": "для f нужны обе величины или ни одной"}
        firing.require("fly_ash_share", "fly_ash_combustibles_pct", **why)
        return by_carry_over(
            carried=firing.need("fly_ash_share", q.FLY_ASH_SHARE),
            combustibles=firing.need("fly_ash_combustibles_pct", q.COMBUSTIBLES),
        )

    return firing.pick("solids_factor", FACTOR, otherwise)
