"""Fuel data that cannot be true, or that probably is not."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from pipeline.faults import Fault
from pipeline.methods.boilers.burning import Burning


def impossibilities(burning: Burning) -> Iterator[Fault]:
    return iter(())


def doubts(fired: Sequence[Burning]) -> Iterator[Fault]:
    return iter(())
