"""What the annexes derive. The inventory's own figures are taken as given: its report derives them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from pipeline.calculation import Calculation
from pipeline.dispersion.field import Field
from pipeline.dispersion.maxima import StackMaximum
from pipeline.dispersion.worst import WorstPoint
from pipeline.formula import Value
from pipeline.formula.trace import walk
from pipeline.formula.value import Derived
from pipeline.render.grid import Amount, Column, Content, Grid, Group
from pipeline.render.inventory.common import SUBSTANCE, rate
from pipeline.render.mpe.common import substance
from pipeline.render.mpe.dispersion_tables import contribution
from pipeline.site.model import Site
from pipeline.site.sources import Source

_MOST_CONTRIBUTIONS = 30


@dataclass(frozen=True)
class Derivation:
    """`given` are the inventory's Values among those that the `results` use."""

    title: str
    results: Sequence[Value]
    given: Sequence[Value]


@dataclass(frozen=True)
class SourceSheet:
    source: Source
    rise: Derivation
    emissions: Grid
    substances: Sequence[Derivation]


@dataclass(frozen=True)
class PointSheet:
    """`others` counts the contributions that the table has no room for. Only the worst point of all,
    and any other that fails, has its `derivation`."""

    worst: WorstPoint
    contributions: Grid
    others: int
    derivation: Derivation | None


class Annexes:
    def __init__(self, calculation: Calculation) -> None:
        self._calculation = calculation
        derived = (value.origin for value in walk(calculation.inventory.values()))
        self._inventory = {origin for origin in derived if isinstance(origin, Derived)}

    def derivation(self, results: Iterable[Value | None], title: str = "") -> Derivation:
        wanted = list(dict.fromkeys(filter(None, results)))
        given, pending, seen = [], list(wanted), set(wanted)
        while pending:
            value = pending.pop()
            if not isinstance(value.origin, Derived):
                continue
            if value.origin in self._inventory:
                given.append(value)
            else:
                pending += (new := [one for one in value.origin.inputs if one not in seen])
                seen.update(new)
        return Derivation(title, wanted, given)

    def sources(self) -> list[SourceSheet]:
        site, dispersion = self._calculation.site, self._calculation.dispersion
        by_source = defaultdict(list)
        for one in dispersion.maxima if dispersion else ():
            by_source[one.source].append(one)
        return [self._source(site, site.sources[id], maxima) for id, maxima in by_source.items()]

    def _source(self, site: Site, source: Source, maxima: Sequence[StackMaximum]) -> SourceSheet:
        rises = [part.rise for one in maxima for part in one.parts]
        shared = (
            value
            for rise in rises
            for value in (
                rise.air.a,
                rise.air.relief,
                rise.height,
                *rise.criteria,
                *rise.factors.values(),
                rise.d,
                rise.um,
            )
        )
        rows: list[list[Content]] = [
            [
                *substance(site, one.code, one.burst),
                *(rate(part.emission), part.settling, str(part.settling.origin)),
            ]
            for one in maxima
            for part in one.parts
        ]
        head: list[Column] = [SUBSTANCE, "⟦M⟧, г/с", "⟦F⟧", "Источник значения ⟦F⟧"]
        return SourceSheet(
            source,
            self.derivation(shared),
            Grid(f"Выбросы и коэффициенты оседания ИЗАВ {source.source}", head, [Group(rows)]),
            [
                self.derivation(one.values(), " ".join(map(str, substance(site, one.code, one.burst))))
                for one in maxima
            ],
        )

    def points(self, field: Field) -> list[PointSheet]:
        sheets = []
        for index, worst in enumerate(field.worst or [field.peak]):
            real = [one for one in worst.contributions if one.share]
            rows = [[*contribution(field, one), Amount(one.c, 6)] for one in real[:_MOST_CONTRIBUTIONS]]
            head = ["№ ИЗАВ" + " (вещество)" * bool(field.pollutant.members), "Доли ПДК", "%", "мг/м³"]
            title = f"Вклады источников: код {field.code}, точка {worst.point.id}"
            derived = (
                self.derivation([worst.largest, worst.own, worst.share])
                if not index or worst.exceeded
                else None
            )
            table = Grid(title, head, [Group(rows)] if rows else [])
            sheets.append(PointSheet(worst, table, len(real) - len(rows), derived))
        return sheets
