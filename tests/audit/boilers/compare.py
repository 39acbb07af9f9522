"""Runs many cases through the product as one site, and sets each beside the plain calculation."""

from pipeline.faults import Faults
from pipeline.ingest.reader import read_site
from pipeline.inventory.build import take_inventory
from tests.audit.boilers.plain import unit
from tests.audit.boilers.plain.case import Refused
from tests.sites import write_site

#: Room for the methods' own rounded constants, such as 0.278 for 1/3.6.
TOLERANCE = 1e-3


def tables(cases):
    burns = [burn for case in cases for burn in case.burns]
    return {
        "boilers": [case.boiler for case in cases],
        "fuels": [burn.fuel for burn in burns],
        "firing": [burn.firing for burn in burns],
        "operation": [lot for burn in burns for lot in burn.lots],
        "measurements": [reading for burn in burns for reading in burn.readings],
        "cleaning": [device for case in cases for device in case.cleaning],
        "declared": [row for case in cases for row in case.declared],
    }


def four(amounts):
    values = (amounts.generated_g_s, amounts.emitted_g_s, amounts.generated_t, amounts.emitted_t)
    return tuple(value.number for value in values)


def product(folder, cases):
    """The amounts of each boiler that calculates, and the faults of the rest."""
    faults = Faults()
    inventory = take_inventory(read_site(write_site(folder, **tables(cases)), faults), faults)
    found = {u.id: {c: four(a) for c, a in u.amounts.items() if any(four(a))} for u in inventory.units}
    return found, faults


def plain(case):
    try:
        return unit.amounts(case)
    except Refused:
        return None


def differences(expected, found):
    """Empty where both refuse, or both give the same substances in the same amounts."""
    if expected is None or found is None:
        return {} if expected is found else {"refused by": "the text" if expected is None else "the product"}
    pairs = {code: (expected.get(code, (0,) * 4), found.get(code, (0,) * 4)) for code in expected | found}
    return {
        code: pair
        for code, pair in pairs.items()
        if any(abs(a - b) > TOLERANCE * abs(a) for a, b in zip(*pair, strict=True))
    }
