"""Finds every formula that the product defines."""

from __future__ import annotations

import pkgutil
from importlib import import_module

from pipeline.formula.definition import Formula

_STAGES = ("formula", "methods", "inventory", "dispersion", "permit", "engineering")


def all_formulas() -> list[Formula]:
    """Each formula that is a module-level name, or a member of a module-level dict, list or tuple."""
    found: dict[Formula, None] = {}

    def look(thing: object) -> None:
        if isinstance(thing, Formula):
            found[thing] = None
        elif isinstance(thing, dict | list | tuple):
            for member in thing.values() if isinstance(thing, dict) else thing:
                look(member)

    for stage in _STAGES:
        package = import_module(f"pipeline.{stage}")
        for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            look([thing for name, thing in vars(import_module(module.name)).items() if name[:2] != "__"])
    return list(found)
