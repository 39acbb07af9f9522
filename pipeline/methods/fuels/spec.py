"""A site's fuel: its certificate laid over its catalogue entry, field by field."""

from __future__ import annotations

from dataclasses import dataclass

from pipeline.faults import InputError
from pipeline.formula import Quantity, Row, Value
from pipeline.methods.fuels import catalogue
from pipeline.site.fuels import Fuel, FuelKind


@dataclass(frozen=True)
class FuelSpec:
    record: Fuel
    entry: Row | None = None

    @classmethod
    def of(cls, record: Fuel) -> FuelSpec:
        entry = catalogue.entry(record.catalog) if record.catalog else None
        if record.catalog and entry is None:
            raise InputError(
                record.fault(
                    "catalog",
                    "the catalogue has no such entry; find its id with `vybros fuels`",
                    "в каталоге нет такой записи; найдите её командой `vybros fuels`",
                )
            )
        return cls(record, entry)

    def text(self, column: str) -> str:
        """A text column such as `basin` or `grade`; empty where neither gives it."""
        listed = self.entry[column] if self.entry and self.entry.has(column) else ""
        return str(getattr(self.record, column, None) or listed)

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
