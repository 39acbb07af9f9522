from __future__ import annotations

from collections.abc import Iterator

from pipeline.faults import Faults
from pipeline.formula import Value
from pipeline.inventory.model import Inventory
from pipeline.site.model import Site
from pipeline.tabular import DataTable


class Dispersion:
    def values(self) -> Iterator[Value]:
        return iter(())

    def data_tables(self) -> list[DataTable]:
        return []

    def files(self) -> dict[str, str]:
        """Further text files for `data/`, by name."""
        return {}


def check_inputs(site: Site, inventory: Inventory, faults: Faults) -> None:
    """Quickly record every fault that dispersion would meet."""


def disperse(site: Site, inventory: Inventory, faults: Faults) -> Dispersion | None:
    return None
