"""Units together, sites with only the basic columns, and cells that must not pass unnoticed."""

from random import Random

import pytest

from pipeline.calculation import calculate
from tests.audit.mining import generate
from tests.audit.mining.compare import AREA, agree, plain, product
from tests.audit.mining.plain import breaking, surfaces
from tests.audit.mining.plain.common import MOISTURE, SHELTER, Row
from tests.sites import calculated, refused, write_site

WEATHER = {"wind_mean_m_s": 3.4, "wind_5pct_m_s": 9, "snow_days": 150, "rain_hours": 420}
ON = {"unit": "U", "source": "6001"}
BLAST = ON | {"explosive": "emulsion", "hardness_f": 5, "explosive_t": 900, "explosive_per_blast_t": 30}
BLAST |= {"rock_m3": 1.5e6, "rock_per_blast_m3": 5e4}
ROAD = ON | {"material": "rock", "truck": "БелАЗ-7512", "surface": "crushed_stone", "length_km": 2}
ROAD |= {"speed_km_h": 20, "trips_per_day": 180, "trips_per_hour": 12}
RIG = ON | {"rig": "СБШ-200", "dust_control": "dry", "hardness_f": 5, "moisture_pct": 6, "hours": 900}
ENGINE = ON | {"machine": "bulldozer", "make": "ДЗ-118", "hours": 900, "sulfur_pct": 0.1, "fuel_t": 30}
SHOVEL = ON | {"kind": "face", "material": "rock", "make": "ЭКГ-10", "hardness_f": 4, "moisture_pct": 6}
SHOVEL |= {"volume_m3": 1e6, "max_m3_h": 600}


def basic_mine(d):
    def unit(id, *options, **ranges):
        return Row({"unit": id, "source": "6001"} | dict(options) | d.numbers(**ranges))

    material, shelter = ("material", d.one(["rock", "coal"])), ("shelter", d.one(SHELTER))
    wet = ("moisture_pct", d.near(MOISTURE, 0, 25))
    trucks = [make for make, (payload, _) in surfaces.TRUCKS.items() if payload <= 180]
    road = ("truck", d.one(trucks)), ("surface", "crushed_stone")
    trips = {"trips_per_day": (30, 300), "trips_per_hour": (13, 30)}
    blast = BLAST | d.numbers(nox_suppression_pct=(0, 50), dust_suppression_pct=(0, 90))
    return {
        "blasting": Row(blast | {"hardness_f": d.near(range(2, 15), 2, 14)}),
        "roads": unit(
            "D", material, *road, length_km=(0.1, 9), speed_km_h=(5, 30), suppression_pct=(0, 99), **trips
        ),
        "coal_yards": unit("S", shelter, wet, area_m2=(50, 5e4)),
        "transfer_points": unit(
            "P", material, shelter, wet, amount_t=(1e4, 4e5), max_t_h=(50, 900), drop_height_m=(0.5, 10)
        ),
    }


@pytest.mark.parametrize("seed", range(12))
def test_a_mine_with_only_the_basic_columns_calculates(tmp_path, seed):
    dice = generate.Dice(Random(seed))
    site, tables = (
        Row({key: cell for key, cell in generate.weather(dice).items() if key in WEATHER}),
        basic_mine(dice),
    )
    sources = AREA | {"height_m": dice.one([None, 170])}
    inventory = calculate(write_site(tmp_path, site, sources=sources, **tables)).inventory
    for table, row in tables.items():
        amounts = next(unit.amounts for unit in inventory.units if unit.id == row["unit"])
        found = {code: (a.emitted_g_s.number, a.emitted_t.number) for code, a in amounts.items()}
        assert agree(plain(table, row, site), found), row


@pytest.mark.parametrize(
    ("table", "material", "code"), [("dumps", "rock", "2908"), ("coal_yards", "coal", "3749")]
)
def test_work_on_a_heap_is_counted_once(tmp_path, table, material, code):
    dice = generate.Dice(Random(table))
    site = generate.weather(dice)

    def sound(of, unit):
        while True:
            row = generate.row(dice, of, unit)
            if (
                row.get("material") == material
                and code in (plain(of, row, site) or {})
                and "silica_pct" not in row
            ):
                return row

    tables, expected = {of: [] for of in (table, "transfer_points", "excavators", "bulldozers")}, {}
    for id in map(str, range(15)):
        rows = {of: sound(of, id if of == table else f"{of}{id}") for of in tables}
        for of, row in rows.items():
            tables[of].append(row if of == table else row | {"part_of": id})
        (blown, tipped, *moved), tonnes = zip(
            *(plain(of, row, site)[code] for of, row in rows.items()), strict=True
        )
        work = tipped + sum(moved) if table == "dumps" else max(tipped, sum(moved))
        expected[id] = {code: pytest.approx((blown + work, sum(tonnes)))}
    assert product(tmp_path, site, **tables)[0] == expected


@pytest.mark.parametrize("depth", [{}, {"hole_depth_m": 15}, {"hole_depth_m": 15.1}, {"depth_factor": 0.9}])
def test_blasts_of_one_unit_add_tonnes_and_take_the_largest_rate_and_lowest_cloud(tmp_path, depth):
    rows = [
        Row(BLAST | depth),
        Row(BLAST | depth | {"explosive": "Гранулит С-6М", "explosive_per_blast_t": 12}),
    ]
    (unit,) = calculated(tmp_path, blasting=rows, sources=AREA | {"height_m": None}).inventory.units
    for code, found in unit.amounts.items():
        g_s, t = zip(*(breaking.blasting(row, {})[code] for row in rows), strict=True)
        assert (found.emitted_g_s.number, found.emitted_t.number) == pytest.approx((max(g_s), sum(t)))
    assert unit.result.height.number == pytest.approx(min(map(breaking.cloud_height, rows)))


@pytest.mark.parametrize(
    ("column", "site", "tables"),
    [
        ("unit", {}, {"blasting": [BLAST, BLAST | {"unit": "V"}]}),
        ("trips_per_hour", {}, {"roads": ROAD | {"trips_per_hour": 7}}),
        ("hole_diameter_m", {}, {"drilling": RIG | {"hole_diameter_m": 0.3}}),
        ("age_factor", {}, {"engines": ENGINE | {"age_factor": 1.2}}),
        ("output_m3_h", {}, {"excavators": SHOVEL | {"output_m3_h": 500}}),
        ("wind_5pct_m_s", {"wind_5pct_m_s": 3}, {"excavators": [SHOVEL, SHOVEL | {"unit": "V"}]}),
        (None, {}, {"blasting": [BLAST | {"unit": unit, "exclusive": "A"} for unit in "UV"]}),
        (None, {}, {"drilling": RIG | {"hole_diameter_m": 0.3, "output_m_h": 20}}),
    ],
)
def test_a_cell_that_misleads_is_warned_of_once(tmp_path, column, site, tables):
    warnings = calculated(tmp_path, WEATHER | site, sources=AREA, **tables).warnings
    assert [w.column for w in warnings if w.row] == ([column] if column else [])


def test_an_outdoor_conveyor_takes_no_indoor_factor(tmp_path):
    belt = ON | {"material": "coal", "belt_width_m": 1, "length_m": 90, "belt_speed_m_s": 3, "hours": 900}
    belt |= {"moisture_pct": 6, "shelter": "open_4", "indoor_factor": 0.4}
    assert [f.column for f in refused(tmp_path, WEATHER, sources=AREA, conveyors=belt)] == ["indoor_factor"]
