"""Lessons 6 and 7."""

import math

import numpy as np
import pytest

from tests.engineering.designs import each_variant, has, numbers, refused, solved, variants

LINE, NOISE = variants("power-line")[0], variants("noise")[0]
LIMITS = {"inaccessible": 20, "unpopulated": 15, "road_crossing": 10, "populated": 5, "houses": 1.5}
# Appendix Д, by day and by night.
NORMS = dict.fromkeys(("больница", "санаторий"), (45, 35))
NORMS |= dict.fromkeys(("пол-ка", "школа", "ВУЗ", "биб-ка", "дома"), (55, 45))
NORMS |= dict.fromkeys(("магазин", "вокзал", "аэропорт", "предприятие"), (60, 60))
NORMS |= {"гостиница": (60, 50), "кафе": (55, 55)}


def radius_and_charge(row):
    """The wire's radius, and a phase's charge over 2πε0."""
    voltage, section, spacing = numbers(row, "voltage_kv section_mm2 spacing_m")
    radius = math.sqrt(section * 1e-6 / math.pi)
    return radius, 24 / math.log10(spacing / radius) * voltage / math.sqrt(3) / (2 * math.pi * 8.85)


def phasor(row, x):
    """The field of three wires and their images in the ground; formula (6.1) is its real part."""
    spacing, height = numbers(row, "spacing_m height_m")
    return radius_and_charge(row)[1] * sum(
        np.exp(2j * math.pi * phase / 3) * 2 * height / ((x - (1 - phase) * spacing) ** 2 + height**2)
        for phase in range(3)
    )


@each_variant("power-line")
def test_field_variant(tmp_path, variant):
    found = solved(tmp_path, "power-line", variant)
    assert [list(row) for row in found["power_line"]] == [["name", "x_m", "field_kv_m"]] * 6
    for x, row in zip((0, 10, 20, 30, 40, 50), found["power_line"], strict=True):
        has(row, x_m=x, field_kv_m=abs(phasor(variant, x).real))
    across = phasor(variant, np.arange(2000) / 10)
    peak, zone = abs(across.real).max(), {"220": 25, "330": 30, "750": 40}[variant["voltage_kv"]]
    has(found["power_line_peak"][0], field_kv_m=peak, full_kv_m=abs(across).max(), zone_m=zone)
    for (terrain, limit), row in zip(LIMITS.items(), found["power_line_terrain"], strict=True):
        over = np.flatnonzero(abs(across.real) > limit)
        clear = over[-1] // 10 + 1 if len(over) else None
        has(row, terrain=terrain, allowed="yes" if peak <= limit else "no", clear_from_m=clear)
    assert ("wires" in found["warnings"]) == (variant["wires"] != "1")


def test_a_peak_between_the_six_points_decides(tmp_path):
    found = solved(tmp_path, "power-line", LINE | {"voltage_kv": 500, "spacing_m": 14, "height_m": 11})
    assert max(row["field_kv_m"] for row in found["power_line"]) < 5
    has(found["power_line_terrain"][3], terrain="populated", allowed="no")
    has(found["power_line_peak"][0], zone_m=None)


def test_a_limit_met_only_by_the_printed_formula_is_warned_of(tmp_path):
    found = solved(tmp_path, "power-line", LINE | {"height_m": 12.8})
    assert found["power_line_peak"][0]["field_kv_m"] < 1.5 < found["power_line_peak"][0]["full_kv_m"]
    assert found["warnings"] == ["height_m"]


def test_a_bundle_can_be_given_its_diameter(tmp_path):
    found = solved(tmp_path, "power-line", LINE | {"wires": 2, "diameter_m": 0.16})
    as_one_wire = LINE | {"section_mm2": math.pi * 80**2}
    has(found["power_line"][1], field_kv_m=phasor(as_one_wire, 10).real)
    assert not found["warnings"]


@each_variant("noise")
def test_noise_variant(tmp_path, variant):
    wires, power = numbers(variant, "wires power_mw")
    radius, charge = radius_and_charge(variant)
    at_a_metre = 20 + 0.0111 * charge / radius + 900 * radius + 15 * math.log10(wires)
    day, night = NORMS[variant["territory"]]

    found = solved(tmp_path, "noise", variant)
    has(found["noise"][0], surface_kv_m=charge / radius, limit_day_dba=day, limit_night_dba=night)
    has(found["noise"][0], zone_m=35 * power**0.5, quiet_from_m=10 ** ((at_a_metre - night) / 20))
    for x, row in zip((50, 60, 70, 80, 90, 100), found["noise_profile"], strict=True):
        level = at_a_metre - 20 * math.log10(x)
        has(row, x_m=x, noise_dba=level, within_day_limit="yes" if level <= day else "no")
        has(row, within_night_limit="yes" if level <= night else "no")


def test_a_plant_needs_no_line(tmp_path):
    found = solved(tmp_path, "noise", {"name": "ТЭЦ", "power_mw": 100, "regime_factor": 0.8})
    has(found["noise"][0], zone_m=280, quiet_from_m=None)


def test_own_limits_replace_the_appendix(tmp_path):
    own = {"territory": "", "limit_day_dba": 20, "limit_night_dba": 15}
    has(
        solved(tmp_path, "noise", NOISE | own)["noise_profile"][0],
        within_day_limit="yes",
        within_night_limit="no",
    )


@pytest.mark.parametrize(
    ("kind", "row", "columns"),
    [
        ("power-line", LINE | {"voltage_kv": 220_000}, ["voltage_kv"]),
        ("power-line", LINE | {"wires": 1.5, "height_m": 0}, ["wires", "height_m"]),
        ("power-line", LINE | {"spacing_m": 1, "diameter_m": 1.5}, ["spacing_m"]),
        ("noise", NOISE | {"wires": "", "territory": ""}, ["wires", "territory"]),
        ("noise", {"name": "A", "territory": "housing"}, ["power_mw"]),
    ],
)
def test_refusals(tmp_path, kind, row, columns):
    assert sorted(fault.column for fault in refused(tmp_path, kind, row)) == sorted(columns)
