import math

import pytest

from tests.engineering.designs import each_variant, has, numbers, refused, solved, variants

FIRST = variants("stack")[0] | {"background_mg_m3": 0.1}
NO_STEAM = {column: "" for column in FIRST if column.startswith("steam_")}
SMALL = FIRST | NO_STEAM | {"water_boilers": 1, "water_fuel_t_h": 1.5, "water_gas_thousand_m3_h": 22}
SMALL |= {"water_capacity_gj_h": 20, "velocity_m_s": 12}
# Table А1: kJ/kg, ash and sulphur.
COALS = {
    "tkp-irsha-borodino-b2": (15280, 7.4, 0.2),
    "tkp-nazarovo-b2": (12850, 7.9, 0.4),
    "tkp-berezovskoe-b2": (15660, 4.7, 0.2),
    "tkp-bogotol-b1": (11810, 6.7, 0.5),
    "tkp-bolshesyrskoe-b3": (19050, 6.1, 0.2),
    "tkp-azey-b3": (15990, 16.5, 0.5),
    "tkp-donetsk-a": (18230, 34.8, 1.5),
    "tkp-kuznetsk-a": (24160, 16.2, 0.4),
    "tkp-dnieper-b1": (6380, 16.6, 1.9),
}
# Appendices В and Г: q4, and the sulphur bound.
GRADES = {"1Б": (2, 0.2), "2Б": (2, 0.5), "3Б": (2, 0.65), "А": (1.5, 0.12)}
TABLE_2_1 = {120: (4.2, 4.8, 6, 8.4), 150: (6, 7.2), 180: (6, 7.2, 8.4, 9.6), 240: (6.5, 8, 9.6)}
SIZES = [(height, diameter) for height, diameters in TABLE_2_1.items() for diameter in diameters]
SIZES += [(h, d) for h in range(180, 451, 30) for d in (6, 7.2, 8.4, 9.6, 10.8, 12, 13.8)]


def m_times_n(height, diameter, speed, overheat):
    f = 1000 * speed**2 * diameter / (height**2 * overheat)
    vm = 0.65 * math.cbrt(math.pi * diameter**2 / 4 * speed * overheat / height)
    assert f < 100 and vm > 0.5
    n = 1 if vm >= 2 else 0.532 * vm**2 - 2.13 * vm + 3.13
    return n / (0.67 + 0.1 * f**0.5 + 0.34 * math.cbrt(f))


def test_the_printed_background_leaves_no_variant_an_answer(tmp_path):
    faults = refused(tmp_path, "stack", *variants("stack"))
    assert [(fault.row, fault.column) for fault in faults] == [(n, "background_mg_m3") for n in range(2, 17)]
    assert "no height is enough" in faults[0].en and "не ниже ПДК (0,5" in faults[0].ru


@each_variant("stack")
def test_variant_with_a_lower_background(tmp_path, variant):
    caught, speed, air = numbers(variant, "caught_share velocity_m_s air_temp_c")
    heat, ash, sulfur = COALS[variant["catalog"]]
    q4, bound = GRADES[variant["grade"]]
    gas = warmth = fuel = no2 = 0
    for of, capacity, top, half in (("steam", "t_h", 12, 200), ("water", "gj_h", 2.5, 84)):
        count, output, burnt, volume, temp = numbers(
            variant, f"{of}_boilers {of}_capacity_{capacity} {of}_fuel_t_h {of}_gas_thousand_m3_h {of}_temp_c"
        )
        gas += (own := count * volume / 3.6 * 760 / 730)
        warmth += own * temp
        fuel += count * burnt / 0.0036
        no2 += count * burnt / 3.6 * top * output / (half + output) * (1 - q4 / 100)
    flow, overheat = gas * 423 / (273 + warmth / gas), 150 - air
    diameter = 2 * math.sqrt(flow / math.pi / speed)
    solids = fuel / 100 * (0.95 * ash + q4 * heat / 32680) * (1 - caught)
    so2 = fuel / 50 * sulfur * (1 - bound)
    total = solids + so2 + no2 * 0.5 / 0.085
    least = math.sqrt(160 * total / 0.4 / math.cbrt(flow * overheat))
    before, height = math.inf, least
    while abs(height - before) >= 1:
        before, height = height, least * math.sqrt(m_times_n(height, diameter, speed, overheat))

    def keeps_limit(h, d):
        return m_times_n(h, d, 4 * flow / math.pi / d**2, overheat) * least**2 <= h**2

    size = next((h, d) for h, d in SIZES if h >= least and d >= diameter and keeps_limit(h, d))

    (found,) = solved(tmp_path, "stack", variant | {"background_mg_m3": 0.1})["stack"]
    has(found, flow_m3_s=flow, diameter_m=diameter, ash_g_s=solids, so2_g_s=so2, no2_g_s=no2, total_g_s=total)
    has(found, least_height_m=least, iterated_height_m=height)
    has(found, material="concrete", standard_height_m=size[0], standard_diameter_m=size[1])


@pytest.mark.parametrize(("material", "size"), [("steel", (23.3, 0.8)), ("", (20, 0.9))])
def test_a_small_plant_gets_the_lowest_size_of_its_material(tmp_path, material, size):
    (found,) = solved(tmp_path, "stack", SMALL | {"material": material})["stack"]
    assert 0.75 < found["diameter_m"] < 0.8 and found["least_height_m"] < 20
    assert (found["standard_height_m"], found["standard_diameter_m"]) == size
    has(found, steam_gas_m3_s=None, inlet_temp_c=197)


def test_a_size_that_breaks_the_limit_is_passed_over(tmp_path):
    slow = SMALL | {"velocity_m_s": 2, "water_fuel_t_h": 15}
    (found,) = solved(tmp_path, "stack", slow)["stack"]
    assert found["least_height_m"] < 35 < found["iterated_height_m"]
    assert found["standard_height_m"] > 35 and found["standard_cm_mg_m3"] <= 0.4


def test_no_standard_size_is_a_warning(tmp_path):
    found = solved(tmp_path, "stack", FIRST | {"material": "brick"})
    assert found["stack"][0]["standard_height_m"] is None and found["warnings"] == ["material"]


def test_measures_against_nox_multiply(tmp_path):
    measures = {"recirculation_pct": 20, "recirculation_factor": 0.01, "staging_factor": 0.7}
    measures |= {"name": "abated", "nox_caught_share": 0.5, "slag_nox_factor": 1.6}
    plain, abated = solved(tmp_path, "stack", FIRST, FIRST | measures)["stack"]
    has(abated, no2_g_s=plain["no2_g_s"] * 0.8 * 0.7 * 0.5 * 1.6)


def test_a_certificate_serves_in_place_of_the_catalogue(tmp_path):
    own = {"name": "own", "catalog": "", "kind": "brown_coal", "heat_mj": 15.28, "ash_pct": 7.4}
    listed, given = solved(tmp_path, "stack", FIRST, FIRST | own | {"sulfur_pct": 0.2})["stack"]
    assert given == listed | {"name": "own"}


def test_the_limits_in_force_are_the_default(tmp_path):
    (found,) = solved(tmp_path, "stack", FIRST | {"no2_limit_mg_m3": ""})["stack"]
    has(found, reduced_no2_g_s=found["no2_g_s"] * 0.5 / 0.2)


@pytest.mark.parametrize(
    ("change", "columns"),
    [
        ({"stack_temp_c": 20}, ["stack_temp_c"]),
        ({"steam_boilers": ""}, ["steam_boilers"]),
        ({"steam_boilers": 0, "water_boilers": 0}, ["steam_boilers"]),
        ({"water_temp_c": "", "steam_fuel_t_h": ""}, ["steam_fuel_t_h", "water_temp_c"]),
        ({"caught_share": 98.3}, ["caught_share"]),
        ({"catalog": "tkp-irsha"}, ["catalog"]),
        ({"catalog": "", "kind": "gas"}, ["kind"]),
        ({"grade": "Б"}, ["so2_bound_share"]),
        ({"recirculation_pct": 10}, ["recirculation_factor"]),
        (
            {"catalog": "", "background_mg_m3": 0.6},
            [
                "heat_mj",
                "ash_pct",
                "sulfur_pct",
                "q4_pct",
                "fly_ash_share",
                "so2_bound_share",
                "background_mg_m3",
            ],
        ),
    ],
)
def test_refusals(tmp_path, change, columns):
    assert [fault.column for fault in refused(tmp_path, "stack", FIRST | change)] == columns
