from __future__ import annotations

from collections.abc import Iterator

from pipeline.dispersion.run import Dispersion
from pipeline.faults import Faults
from pipeline.formula import Value
from pipeline.inventory.model import Inventory
from pipeline.site.model import Site
from pipeline.tabular import DataTable


class Permit:
    def values(self) -> Iterator[Value]:
        return iter(())

    def data_tables(self) -> list[DataTable]:
        return []


def check_inputs(site: Site, inventory: Inventory, faults: Faults) -> None:
    """Quickly record every fault that the norms would meet."""


def propose(site: Site, inventory: Inventory, dispersion: Dispersion | None, faults: Faults) -> Permit:
    return Permit()
