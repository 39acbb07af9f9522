from __future__ import annotations

from collections.abc import Iterator

from pipeline.faults import Faults
from pipeline.formula import Value
from pipeline.inventory.model import Inventory
from pipeline.site.model import Site
from pipeline.tabular import DataTable


class Fee:
    def values(self) -> Iterator[Value]:
        return iter(())

    def data_tables(self) -> list[DataTable]:
        return []


def charge(site: Site, inventory: Inventory, faults: Faults) -> Fee | None:
    return None
