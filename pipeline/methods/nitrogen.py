"""Nitrogen oxides reported as NO2 and NO: РД 34.02.305-98, 1.6, which every method follows."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from pipeline.formula import Expr, Formula, Quantity, Value, formula
from pipeline.formula.citation import RD_1998
from pipeline.formula.expr import lift
from pipeline.methods.result import Emission
from pipeline.site.profile import Profile
from pipeline.site.substances import NO, NO2, NOX

OXIDES = Quantity("M_{NO_x}", "г/с, т/год", "оксиды азота в пересчёте на диоксид")
DIOXIDE = Quantity("M_{NO_2}", "г/с, т/год", "диоксид азота")
MONOXIDE = Quantity("M_{NO}", "г/с, т/год", "оксид азота")
TRANSFORMED = Quantity("a_{NO_2}", "", "коэффициент трансформации оксида азота в диоксид")


@formula(RD_1998, "12", "1.6", gives=DIOXIDE)
def dioxide(oxides: Expr = OXIDES) -> Expr:
    return 0.8 * oxides


@formula(RD_1998, "13", "1.6", gives=MONOXIDE)
def monoxide(oxides: Expr = OXIDES) -> Expr:
    return 0.13 * oxides


@formula(RD_1998, "12", "1.6", gives=DIOXIDE)
def dioxide_lowered(transformed: Expr = TRANSFORMED, oxides: Expr = OXIDES) -> Expr:
    return transformed * oxides


@formula(RD_1998, "13", "1.6", gives=MONOXIDE)
def monoxide_lowered(transformed: Expr = TRANSFORMED, oxides: Expr = OXIDES) -> Expr:
    return (1 - transformed) * oxides * (lift(30) / 46)


@dataclass(frozen=True)
class Split:
    """The two formulas, under the numbers that a method gives them."""

    dioxide: Formula = dioxide
    monoxide: Formula = monoxide


def split_nox(emissions: Iterable[Emission], profile: Profile, split: Split | None = None) -> list[Emission]:
    """The emissions, with each of code NOx replaced by 0301 and 0304."""
    split = split or Split()
    lowered = profile.value("no2_share", TRANSFORMED) if profile.no2_share != 0.8 else None

    def part(oxides: Value | None, usual: Formula, general: Formula) -> Value | None:
        if oxides is None:
            return None
        gives = usual.gives.but(unit=oxides.unit)
        if lowered is None:
            return usual(oxides=oxides, gives=gives)
        return general(transformed=lowered, oxides=oxides, gives=gives)

    def parts(emission: Emission) -> Iterator[Emission]:
        for code, *ways in ((NO2, split.dioxide, dioxide_lowered), (NO, split.monoxide, monoxide_lowered)):
            g_s, t_year = (part(amount, *ways) for amount in (emission.g_s, emission.t_year))
            yield replace(emission, code=code, g_s=g_s, t_year=t_year)

    return [
        one for emission in emissions for one in (parts(emission) if emission.code == NOX else [emission])
    ]
