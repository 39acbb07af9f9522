"""A site's fuel: its certificate laid over its catalogue entry, field by field."""

from __future__ import annotations

from dataclasses import dataclass

from pipeline.faults import InputError
from pipeline.formula import Quantity, Row, Value
from pipeline.methods.fuels import catalogue
from pipeline.methods.spelling import fold
from pipeline.site.fuels import Fuel, FuelKind


@dataclass(frozen=True)
class FuelSpec:
    record: Fuel
    entry: Row | None = None

    @classmethod
    def of(cls, record: Fuel) -> FuelSpec:
        if not record.catalog:
            return cls(record)
        entry = catalogue.entry(record.catalog)
        if entry is None:
            near = ", ".join(catalogue.suggestions(record.catalog))
            en, ru = (f" (nearest: {near})", f" (похожие: {near})") if near else ("", "")
            raise InputError(
                record.fault(
                    "catalog",
                    f"the catalogue has no such entry{en}; find its id with `vybros fuels`",
                    f"в каталоге нет такой записи{ru}; найдите её командой `vybros fuels`",
                )
            )
        listed = catalogue.kind_of(entry)
        if record.kind not in (None, listed):
            raise InputError(
                record.fault(
                    "kind",
                    f"the catalogue entry {entry['id']} is {listed}; clear this cell, or name another entry",
                    f"запись каталога {entry['id']} — это {listed.ru}; очистите ячейку или выберите другую",
                )
            )
        return cls(record, entry)

    def text(self, column: str) -> str:
        """A text column such as `basin` or `grade`; empty where neither gives it."""
        listed = catalogue.cell(self.entry, column) if self.entry else ""
        given = str(getattr(self.record, column, None) or "")
        # Repeating the entry's basin must not lose its deposit.
        return listed if not given or (column == "basin" and fold(given) in fold(listed)) else given

    def value(self, column: str, quantity: Quantity) -> Value | None:
        given = self.record.value(column, quantity)
        if given is None and self.entry and self.entry.has(column):
            return self.entry.value(column, quantity, "high")
        return given

    def need(self, column: str, quantity: Quantity, why_en: str = "", why_ru: str = "") -> Value:
        return self.value(column, quantity) or self.record.need(column, quantity, why_en, why_ru)

    @property
    def kind(self) -> FuelKind:
        return FuelKind(self.text("kind"))

    @property
    def name(self) -> str:
        return self.text("name") or f"{self.kind.ru} {self.record.fuel}"

    @property
    def per(self) -> str:
        """What specific values are given per."""
        return "м³" if self.kind.is_gas else "кг"

    @property
    def bulk(self) -> str:
        """What amounts are counted in."""
        return "тыс. м³" if self.kind.is_gas else "т"
