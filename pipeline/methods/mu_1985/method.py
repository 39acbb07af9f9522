"""What the 1985 guidelines calculate for each fuel."""

from __future__ import annotations

from pipeline.formula.citation import MU_1985
from pipeline.methods.boilers import capacity
from pipeline.methods.boilers.burning import Burning
from pipeline.methods.boilers.method import BoilerMethod, Pollutant
from pipeline.methods.mu_1985 import carbon_monoxide, furnaces, nitrogen_oxides, solids, sulfur
from pipeline.methods.rd_1998.sulfur import washed_share
from pipeline.site.boiler_words import BoilerKind
from pipeline.site.boilers import Boiler
from pipeline.site.fuels import FuelKind
from pipeline.site.substances import CO, NOX, SO2, SOOT


def fits(boiler: Boiler) -> bool:
    """The guidelines name no heat output, so hot-water boilers count up to where РД 34.02.305-98 begins."""
    steam, gcal_h = capacity.size(boiler)
    if boiler.kind is BoilerKind.GAS_TURBINE:
        return False
    return steam <= 30 if steam else (gcal_h or 0) < 30


def _pollutants(burning: Burning) -> list[Pollutant]:
    kind = burning.fuel.kind
    found = [
        Pollutant(NOX, nitrogen_oxides.oxides_amount),
        Pollutant(CO, carbon_monoxide.monoxide_amount),
        Pollutant(SO2, sulfur.sulfur_dioxide, washed_share),
        *sulfur.hydrogen_sulfide(burning),
    ]
    if not kind.is_gas:
        found.append(Pollutant(SOOT if kind.is_liquid else burning.ash_code, solids.solids_amount))
    return found


METHOD = BoilerMethod(
    MU_1985,
    "steam boilers up to 30 t/h and hot-water boilers under 35 MW (30 Gcal/h)",
    "паровые котлы до 30 т/ч и водогрейные менее 35 МВт (30 Гкал/ч)",
    fits,
    frozenset(FuelKind),
    _pollutants,
    furnaces.mechanical_loss,
)
