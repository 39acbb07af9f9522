import math
from statistics import NormalDist

import numpy as np
import pytest

from tests.engineering.designs import each_variant, has, numbers, refused, solved, variants

FIRST, SECOND = variants("cyclone")[:2]
ANY_TYPE = FIRST | {"type": "", "median_um": 20, "dust_lg_sigma": 0.4}
SERIES = (0.15, 0.2, 0.3, 0.45, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.2, 1.4, 1.6)
# ξ into the air and with a scroll, k2 at 20 and 40 g/m³, d50 and lg σ.
TYPES = {"ЦН-15": (163, 150, (0.93, 0.91), 4.5, 0.352), "ЦН-15У": (170, 158, (0.92, 0.91), 6.0, 0.283)}


@each_variant("cyclone")
def test_variant(tmp_path, variant):
    flow, temp, dust, density, median = numbers(
        variant, "flow_m3_h temp_c dust_g_m3 dust_density_kg_m3 median_um"
    )
    plain, scrolled, k2, d50, spread = TYPES[variant["type"]]
    for count in range(1, 5):
        diameter = min(size for size in SERIES if size >= 1.13 * math.sqrt(flow / 12600 / count))
        speed = 1.27 * flow / 3600 / count / diameter**2
        if speed >= 0.85 * 3.5:
            break
    assert diameter >= 0.5, "k1 is 1"
    base, grouped = (scrolled, 28) if "улитк" in variant["outlet"] else (plain, 35)
    resistance = base * np.interp(dust, (20, 40), k2) + grouped * (count > 1)
    viscosity = 17.5 * (1 + temp / 273) ** 0.683
    cut = d50 * math.sqrt(diameter * 1930 * viscosity * 3.5 / (0.6 * density * 22.2 * speed))
    caught = NormalDist(math.log10(cut), spread).cdf(math.log10(median))

    found = solved(tmp_path, "cyclone", variant)
    (row,) = found["cyclone"]
    has(row, count=count, diameter_mm=1000 * diameter, speed_m_s=speed, deviation_pct=100 - speed / 0.035)
    has(row, pressure_drop_pa=resistance * 0.6465 * speed**2, d50_um=cut, efficiency_pct=100 * caught)
    has(row, outlet_dust_g_m3=dust * (1 - caught), speed_ok="yes", outlet_mm=590 * diameter)
    has(row, inlet_height_mm=1110 * diameter, inlet_width_mm=260 * diameter, height_mm=4260 * diameter)
    assert found["warnings"] == ["dust_lg_sigma"]


def test_at_the_reference_conditions_d50_is_the_listed_one(tmp_path):
    reference = {"flow_m3_h": 3.5 * 3600 * 0.36 / 1.27, "diameter_mm": 600, "dust_density_kg_m3": 1930}
    row = FIRST | reference | {"viscosity_pa_s": 22.2e-6, "median_um": 45, "dust_lg_sigma": 0.936}
    has(solved(tmp_path, "cyclone", row)["cyclone"][0], d50_um=4.5, efficiency_pct=100 * NormalDist().cdf(1))


def test_a_small_cyclone_takes_k1(tmp_path):
    (row,) = solved(tmp_path, "cyclone", FIRST | {"flow_m3_h": 850})["cyclone"]
    speed = 1.27 * 850 / 3600 / 0.09
    has(row, diameter_mm=300, pressure_drop_pa=0.93 * 0.93 * 163 * 1.293 * speed**2 / 2)


def test_a_given_count_is_kept_and_its_failures_are_told(tmp_path):
    found = solved(tmp_path, "cyclone", SECOND | {"count": 1, "required_pct": 95, "dust_lg_sigma": 0.3})
    has(found["cyclone"][0], diameter_mm=1200, speed_ok="no", efficiency_ok="no")
    assert found["warnings"] == ["count", "required_pct"]


def test_ranking_keeps_those_that_reach_the_efficiency_by_pressure_drop(tmp_path):
    types = ("cn_11", "cn_15", "cn_15u", "cn_24", "sdk_cn_33", "sk_cn_34")
    alone = solved(tmp_path, "cyclone", *(ANY_TYPE | {"name": type, "type": type} for type in types))[
        "cyclone"
    ]
    reaching = sorted((row["pressure_drop_pa"], row["type"]) for row in alone if row["efficiency_pct"] >= 85)
    ranked = solved(tmp_path, "cyclone", ANY_TYPE | {"required_pct": 85})["cyclone"]
    assert [(row["pressure_drop_pa"], row["type"]) for row in ranked] == reaching
    assert [row["rank"] for row in ranked] == [1, 2, 3, 4]


@pytest.mark.parametrize(
    ("row", "columns", "words"),
    [
        (ANY_TYPE | {"required_pct": 99.9}, ["required_pct"], "the best, СК-ЦН-34"),
        (ANY_TYPE, ["required_pct"], "name a type"),
        (ANY_TYPE | {"required_pct": 80, "k1": 1}, ["k1"], "one type"),
        (ANY_TYPE | {"required_pct": 80, "count": 900}, ["count"], "best speed"),
        (FIRST | {"flow_m3_h": 2.6}, ["flow_m3_h"], "m³/h"),
        (FIRST | {"flow_m3_h": 90_000, "count": 1}, ["count"], "above every standard size"),
        (FIRST | {"dust_g_m3": 150}, ["dust_g_m3"], "column k2"),
        (SECOND | {"type": "СК-ЦН-34"}, ["resistance"], "no value"),
        (FIRST | {"type": "СК-ЦН-34м"}, ["d50_um", "lg_sigma"], "no value"),
    ],
)
def test_refusals(tmp_path, row, columns, words):
    faults = refused(tmp_path, "cyclone", row)
    assert [fault.column for fault in faults] == columns and words in faults[0].en
