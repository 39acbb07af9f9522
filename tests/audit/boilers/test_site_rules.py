"""Boilers of every method on one site: exclusive groups, totals and form 2-ТП, added up separately."""

from collections import defaultdict

import pytest

from tests.audit.boilers import compare, generate
from tests.audit.boilers.plain import unit
from tests.sites import STACK, calculated

SOURCES = ("0001", "0002", "0003")
NO2_SHARE = 0.62
FORM_ROWS = {"0330": 104, "0337": 105, "0301": 106, "0304": 106, "1325": 108} | dict.fromkeys(unit.SOLID, 102)
OWN_ROWS = ("0110", "0328", "0703", "1325", "2904", "2908", "2926")


def rename(case, prefix):
    rows = [case.boiler, *case.cleaning, *case.declared]
    for burn in case.burns:
        rows += [burn.fuel, burn.firing, *burn.lots, *burn.readings]
    for row in rows:
        row |= {column: prefix + row[column] for column in ("unit", "fuel") if row.get(column)}


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    dice, cases = generate.Dice(1), []
    for method in generate.SIZES:
        for case in filter(compare.plain, generate.cases(method, 6, seed=1)):
            rename(case, method)
            source = dice.choice(SOURCES)
            case.boiler |= {"source": source, "exclusive": dice.choice([None, None, "А", "Б"])}
            for row in case.declared:
                row["source"] = source
            cases.append(case)
    stacks = [STACK | {"source": source, "x_m": 50 * number} for number, source in enumerate(SOURCES)]
    result = calculated(
        tmp_path_factory.mktemp("site"), {"no2_share": NO2_SHARE}, sources=stacks, **compare.tables(cases)
    )
    return result, [(case, unit.amounts(case, NO2_SHARE)) for case in cases]


def added(units):
    """Tonnes add. Of each exclusive group only the largest g/s counts."""
    groups = defaultdict(lambda: defaultdict(list))
    for case, amounts in units:
        for code, four in amounts.items():
            groups[code][case.boiler.exclusive or case.boiler.unit].append(four)
    return {
        code: tuple(
            sum(across(four[index] for four in group) for group in of_code.values())
            for index, across in enumerate((max, max, sum, sum))
        )
        for code, of_code in groups.items()
    }


def nonzero(amounts):
    return {code: compare.four(of) for code, of in amounts.items() if not of.is_zero}


def test_sources_and_the_site_add_up(site):
    result, units = site
    assert compare.differences(added(units), nonzero(result.inventory.totals)) == {}
    for source in result.inventory.sources:
        own = [(case, amounts) for case, amounts in units if case.boiler.source == source.source.source]
        assert compare.differences(added(own), nonzero(source.amounts)) == {}


def test_form_2tp_has_the_same_tonnes(site):
    result, units = site
    rows, specific = defaultdict(lambda: [0, 0]), defaultdict(float)
    for code, (_, _, generated, emitted) in added(units).items():
        weight, row = 1.53 if code == "0304" else 1, FORM_ROWS[code]
        for number in (101, row, *([103] if row > 103 else [])):
            rows[number][0] += weight * (generated - emitted)
            rows[number][1] += weight * emitted
        if row in (102, 108):
            specific[code if code in OWN_ROWS else "8888"] += emitted

    def near(tonnes):
        return pytest.approx(tonnes, rel=compare.TOLERANCE, abs=0.002)

    for number, (captured, emitted) in rows.items():
        cells = result.form.row(number).cells
        assert (float(cells["5"]), float(cells["7"])) == (near(captured), near(emitted))
        assert cells["7"] == cells["2"] + cells["4"] - cells["5"]
    assert {row.code: float(row.cells["2"]) for row in result.form.sections[2]} == near(dict(specific))
    for number, of in ((501, 102), (502, 104), (503, 105), (504, 106)):
        cells = result.form.row(number).cells
        assert (float(cells["3"]), cells["4"]) == (near(rows[of][1]), 0)
