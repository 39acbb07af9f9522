"""The permit stage: from the inventory and its dispersion to norms, cuts and the control schedule."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from pipeline.dispersion.results import Dispersion
from pipeline.faults import Faults
from pipeline.formula import Value
from pipeline.inventory.model import Inventory
from pipeline.permit import data, measures
from pipeline.permit.adverse_weather import AdverseWeather, adverse_weather
from pipeline.permit.assessment import Assessment, assess
from pipeline.permit.control import Control, schedule
from pipeline.permit.emitted import Emitted
from pipeline.permit.norms import Norm, object_norms, source_norms
from pipeline.site.model import Site
from pipeline.tabular import DataTable


@dataclass(frozen=True)
class Permit:
    """`norms` are the sources' and `totals` the object's, by code, steady emissions before bursts."""

    years: range
    steady: Assessment
    bursts: Assessment
    norms: Sequence[Norm]
    totals: Sequence[Norm]
    control: Sequence[Control]
    adverse_weather: AdverseWeather

    @property
    def assessments(self) -> tuple[Assessment, Assessment]:
        return self.steady, self.bursts

    @property
    def exceeded(self) -> bool:
        """Today's steady emissions or bursts break a concentration criterion."""
        return any(found.today.before for found in self.assessments)

    def values(self) -> Iterator[Value]:
        for parts in (self.assessments, self.norms, self.totals, self.control, [self.adverse_weather]):
            for part in parts:
                yield from part.values()

    def data_tables(self) -> list[DataTable]:
        return [
            data.norms([*self.norms, *self.totals]),
            data.cuts(self.assessments),
            data.exceedances(self.assessments),
            data.control(self.control),
            data.adverse_weather(self.adverse_weather),
        ]


def check_inputs(site: Site, inventory: Inventory, faults: Faults) -> None:
    """Quickly record every fault that the norms would meet."""
    faults.error(*measures.errors(site))
    faults.warn(*measures.warnings(site, inventory))


def propose(site: Site, inventory: Inventory, dispersion: Dispersion | None, faults: Faults) -> Permit:
    plan = measures.Plan(site)
    steady = assess(site, Emitted(inventory, burst=False), dispersion.fields if dispersion else (), plan)
    bursts = assess(site, Emitted(inventory, burst=True), dispersion.bursts if dispersion else (), plan)
    norms: list[Norm] = []
    totals: list[Norm] = []
    control: list[Control] = []
    for found in (steady, bursts):
        norms += (own := source_norms(site, found, plan))
        totals += object_norms(found, plan, own)
        control += schedule(site, found, plan)
    return Permit(plan.years, steady, bursts, norms, totals, control, adverse_weather(site, steady))
