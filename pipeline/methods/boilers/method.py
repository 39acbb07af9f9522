"""What a boiler method supplies in order to plug in."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from pipeline.formula import Document, Value
from pipeline.methods.nitrogen import Split
from pipeline.site.boilers import Boiler
from pipeline.site.fuels import FuelKind

if TYPE_CHECKING:
    from pipeline.methods.boilers.burning import Basis, Burning


@dataclass(frozen=True)
class Pollutant:
    """A substance that the method accounts for. `code` may be NOx.

    `amount` gives what is generated on one basis, g/s or tonnes. It is not called where a
    measurement or a declared amount stands in for it. `collector_share` is as in `Emission`.
    """

    code: str
    amount: Callable[[Basis], Value]
    collector_share: Callable[[Burning], Value | None] | None = None


@dataclass(frozen=True)
class BoilerMethod:
    """`fits` is the method's range of units, which `scope_en` and `scope_ru` put in words.

    `pollutants` raises an InputError for a fuel and furnace that the method does not cover.
    `unburnt` gives q4, which measurements need too. `peak_rate` gives the highest fuel rate in t/h
    or thousand m³/h from the capacity, where the method has such a formula; `planned_fuel` gives
    the year's fuel in the same way, for a `firing` row with a heating period and no operation.
    """

    document: Document
    scope_en: str
    scope_ru: str
    fits: Callable[[Boiler], bool]
    fuels: frozenset[FuelKind]
    pollutants: Callable[[Burning], Sequence[Pollutant]]
    unburnt: Callable[[Burning], Value]
    peak_rate: Callable[[Burning], Value] | None = None
    planned_fuel: Callable[[Burning], Value] | None = None
    split: Split = field(default_factory=Split)
