"""Arithmetic that no method numbers: sums, maxima, interpolation, conversions of units."""

from __future__ import annotations

from collections.abc import Sequence

from pipeline.formula.citation import OWN_RULES
from pipeline.formula.definition import formula
from pipeline.formula.expr import Expr, add, maximum
from pipeline.formula.value import Quantity, Value

_X = Quantity("x", "любая", "величина")
_Y = Quantity("y", "любая", "искомая величина")
_X1, _X2, _Y1, _Y2 = _X.but("x_1"), _X.but("x_2"), _Y.but("y_1"), _Y.but("y_2")
_WEIGHT = Quantity("B_1", "любая", "вес слагаемого")
_WEIGHTS = (_WEIGHT, _WEIGHT.but("B_2"))
_PERCENT = Quantity("p", "%", "величина в процентах")


@formula(OWN_RULES, "", "сумма", gives=_Y)
def summed(parts: Sequence[Expr] = (_X1, _X2)) -> Expr:
    return add(parts)


@formula(OWN_RULES, "", "наибольшее значение", gives=_Y)
def greatest(parts: Sequence[Expr] = (_X1, _X2)) -> Expr:
    return maximum(*parts)


@formula(OWN_RULES, "", "разность", gives=_Y)
def difference(whole: Expr = _X1, part: Expr = _X2) -> Expr:
    return whole - part


@formula(OWN_RULES, "", "произведение", gives=_Y)
def product(first: Expr = _X1, second: Expr = _X2) -> Expr:
    return first * second


@formula(OWN_RULES, "", "отношение", gives=_Y)
def ratio(part: Expr = _X1, whole: Expr = _X2) -> Expr:
    return part / whole


@formula(OWN_RULES, "", "средневзвешенное значение", gives=_Y)
def weighted_mean(parts: Sequence[Expr] = (_X1, _X2), weights: Sequence[Expr] = _WEIGHTS) -> Expr:
    return add(part * weight for part, weight in zip(parts, weights, strict=True)) / add(weights)


@formula(OWN_RULES, "", "линейная интерполяция", gives=_Y)
def interpolated(x: Expr = _X, x1: Expr = _X1, x2: Expr = _X2, y1: Expr = _Y1, y2: Expr = _Y2) -> Expr:
    return y1 + (y2 - y1) * ((x - x1) / (x2 - x1))


@formula(OWN_RULES, "", "перевод процентов в доли", gives=Quantity("p", "", "величина в долях единицы"))
def share(percent: Expr = _PERCENT) -> Expr:
    return percent / 100


def total(parts: Sequence[Value], gives: Quantity, why: str = "") -> Value:
    """The sum of one or more Values. A single one is returned as it is."""
    return parts[0] if len(parts) == 1 else summed(parts=parts, gives=gives, why=why)


def largest(parts: Sequence[Value], gives: Quantity, why: str = "") -> Value:
    """The largest of one or more Values. A single one is returned as it is."""
    return parts[0] if len(parts) == 1 else greatest(parts=parts, gives=gives, why=why)
