"""Runs every unit of a site through its method."""

from __future__ import annotations

from pipeline.faults import Faults
from pipeline.methods import declared
from pipeline.methods.boilers.calculate import calculate_boiler
from pipeline.methods.registry import boiler_method
from pipeline.methods.result import UnitResult
from pipeline.site import mining
from pipeline.site.boilers import Boiler
from pipeline.site.model import Site


def calculate_units(site: Site, faults: Faults) -> list[UnitResult]:
    """A unit with a fault is left out of the list, and the fault is recorded."""
    results = []
    for boiler in site.rows(Boiler):
        with faults.collect():
            results.append(calculate_boiler(site, boiler, boiler_method(boiler.method), faults))
    if any(site.rows(table) for table in mining.TABLES):
        from pipeline.methods.coal_2014.mining.units import calculate_mine

        results += calculate_mine(site, faults)
    return results + declared.calculate(site, faults)
