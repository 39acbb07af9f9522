"""Quantities, and Values: numbers that know their symbol, unit and origin."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from pipeline.formula.citation import Citation, Document, Level
from pipeline.formula.expr import Expr
from pipeline.formula.numbers import significant
from pipeline.formula.origin import Cell, Default, Rows, TableCell


@dataclass(frozen=True)
class Quantity(Expr):
    """What a number stands for. `symbol` takes TeX-like scripts: `M_{SO_2}`, `Q_i^r`, `η'_{з}`.

    `unit` is Russian, and empty for a pure number. In prose (descriptions, reasons, notes) a
    symbol goes between ⟦ and ⟧.
    """

    symbol: str
    unit: str
    description: str

    def but(
        self, symbol: str | None = None, unit: str | None = None, description: str | None = None
    ) -> Quantity:
        return Quantity(
            symbol or self.symbol, self.unit if unit is None else unit, description or self.description
        )

    def default(self, number: float, reason: str, citation: Citation | None = None) -> Value:
        """A number assumed in place of one that the user could give."""
        return Value(float(number), self, Default(reason, citation))

    def fact(self, number: float, reason: str, citation: Citation | None = None) -> Value:
        """A number that follows from the site with nothing assumed."""
        return Value(float(number), self, Default(reason, citation, certain=True))

    def stated(
        self,
        number: float,
        document: Document,
        clause: str,
        note: str = "",
        *,
        level: Level | None = None,
        errata: tuple[str, ...] = (),
    ) -> Value:
        """A number that the document states in its running text."""
        return Value(float(number), self, TableCell(Citation(document, clause, "", level, errata), note=note))


@dataclass(frozen=True, eq=False)
class Derived:
    """A formula applied to Values. `why` tells why this branch or formula applied."""

    citation: Citation
    expr: Expr
    inputs: tuple[Value, ...]
    why: str = ""

    def __str__(self) -> str:
        return str(self.citation)


Origin = Cell | Rows | TableCell | Default | Derived


@dataclass(frozen=True, eq=False)
class Value:
    """A finite number with its meaning and origin. Arithmetic on Values goes through formulas only."""

    number: float
    quantity: Quantity
    origin: Origin

    def __post_init__(self) -> None:
        if not math.isfinite(self.number):
            raise ValueError(f"{self.quantity.symbol} is not finite")

    def __repr__(self) -> str:
        return f"<Value {self.symbol} = {self.number!r} {self.unit}>"

    @property
    def symbol(self) -> str:
        return self.quantity.symbol

    @property
    def unit(self) -> str:
        return self.quantity.unit

    @property
    def description(self) -> str:
        return self.quantity.description

    @property
    def citation(self) -> Citation | None:
        return None if isinstance(self.origin, Cell | Rows) else self.origin.citation

    @property
    def phrase(self) -> str:
        """`⟦f⟧ = 0,56`, for the reason of a branch: `f"{f.phrase} < 100"`."""
        gap = "" if self.unit in ("", "°") else " "
        return f"⟦{self.symbol}⟧ = {significant(self.number)}{gap}{self.unit}"

    def named(self, quantity: Quantity) -> Value:
        """The same number and origin under another symbol or description."""
        return replace(self, quantity=quantity)
