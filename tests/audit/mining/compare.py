"""Runs many rows through the product as one site, and sets each beside the plain calculation."""

from random import Random

import pytest

from pipeline.faults import Faults
from pipeline.ingest.reader import read_site
from pipeline.inventory.build import take_inventory
from tests.audit.mining import generate
from tests.audit.mining.plain.common import Refused
from tests.sites import write_site

AREA = {"source": "6001", "kind": "area", "height_m": 5}


def product(folder, site, **tables):
    """The amounts of each unit that calculates, and the faults of the rest."""
    faults = Faults()
    inventory = take_inventory(
        read_site(write_site(folder, site, **{"sources": AREA} | tables), faults), faults
    )
    return {
        unit.id: {code: (a.emitted_g_s.number, a.emitted_t.number) for code, a in unit.amounts.items()}
        for unit in inventory.units
    }, faults


def plain(table, row, site):
    try:
        return generate.PROCESSES[table][1](row, site)
    except Refused:
        return None


def agree(expected, found):
    if expected is None or found is None:
        return expected is found
    return all(
        found.get(code, (0, 0)) == pytest.approx(expected.get(code, (0, 0)), rel=1e-9, abs=0)
        for code in expected | found
    )


def trial(folder, table, seed, size):
    """(row, the text's answer, the product's) for each row of a random site; None is a refusal."""
    dice = generate.Dice(Random(f"{table} {seed}"))
    site = generate.weather(dice)
    rows = [generate.row(dice, table, f"U{i}") for i in range(size)]
    found, faults = product(folder, site, **{table: rows})
    return [(row, plain(table, row, site), found.get(row["unit"])) for row in rows], faults
