"""Stack maxima and concentrations against the plain calculation."""

from dataclasses import replace
from random import Random

import pytest

from tests.audit.dispersion import generate, plain
from tests.audit.dispersion.generate import GROUPS, LIMITS, data

METHODS = ["mrr2017", "ond86"]


@pytest.mark.parametrize("method", METHODS)
def test_stack_maxima_on_every_branch(tmp_path, method):
    random = Random(method)
    site = generate.climate(random, method)
    sources = [generate.source(random, f"{i:04}") for i in range(1, 151)]
    tables, releases = generate.units(random, sources, ["2908"])
    rows = data(tmp_path, site, receptors=generate.points(random, 1)[0] | {"x_m": 90_000}, **tables)["stacks"]
    branches = set()
    for source, row in zip(sources, rows, strict=True):
        own = [one for one in releases["2908"] if one.source is source]
        peaks = [(one.strength, plain.maximum(source, site, one.settling)) for one in own]
        assert row["cm_mg_m3"] == pytest.approx(sum(g_s * peak.cm for g_s, peak in peaks), rel=1e-9), source
        if len({one.settling for one in own}) == 1:
            peak = peaks[0][1]
            assert (row["xm_m"], row["um_m_s"]) == pytest.approx((peak.xm, peak.um), rel=1e-9), source
            branches.add(peak.branch)
    assert branches >= {f"{gas} {band}" for gas in ("hot", "cold") for band in range(3)} | {"jet 1", "jet 2"}


def members(releases, code):
    if code not in GROUPS:
        return [replace(one, strength=one.strength / LIMITS[code]) for one in releases[code]]
    codes, divisor = GROUPS[code]
    return [
        replace(one, strength=one.strength / divisor) for part in codes for one in members(releases, part)
    ]


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("method", METHODS)
def test_stacks_groups_and_background_at_control_points(tmp_path, method, seed):
    random = Random(f"{method} {seed}")
    site, points = generate.climate(random, method), generate.points(random, 4, 20_000)
    sources = [generate.source(random, f"{i:04}") for i in range(1, 6)]
    tables, releases = generate.units(random, sources, list(LIMITS), exclusive=0.5 * (seed % 2))
    background = {code: random.uniform(0.05, 0.4) for code in LIMITS}
    rows = [{"code": code, "background_mg_m3": share * LIMITS[code]} for code, share in background.items()]
    background |= {
        group: sum(background[code] for code in codes) / by for group, (codes, by) in GROUPS.items()
    }
    found = data(tmp_path, site, receptors=points, background=rows, **tables)
    rows = {(row["receptor"], row["code"]): row for row in found["concentrations"]}
    assert len(rows) == len(points) * len(background)
    for code, behind in background.items():
        own, added = members(releases, code), set()
        for point in points:
            row = rows[point["receptor"], code]
            assert row["own_share"] >= 0.995 * plain.worst(own, site, point), (code, point)
            there = plain.at_wind(own, site, point, row["wind_from_deg"], row["wind_m_s"])
            assert row["own_share"] == pytest.approx(there, rel=1e-6)
            assert 0.5 <= row["wind_m_s"] <= site["wind_5pct_m_s"]
            assert code in GROUPS or row["c_mg_m3"] == pytest.approx(there * LIMITS[code])
            added.add(round((row["share"] - row["own_share"]) / behind, 9))
            if there > 0.1 and max(abs(point["x_m"]), abs(point["y_m"])) > 300:
                assert added == {1}, code
        assert added in ({0}, {1}), code


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("kind", ["line", "area"])
def test_lines_and_areas_from_outside_and_inside(tmp_path, kind, method):
    random = Random(f"{kind} {method}")
    site, points = generate.climate(random, method), generate.points(random, 3, 3000)
    wide, code = generate.source(random, "6001", kind), random.choice(["0330", "2908"])
    points[0] |= {f"{axis}_m": 0.7 * wide[f"{axis}_m"] + 0.3 * wide[f"{axis}2_m"] + 3 for axis in "xy"}
    tables, releases = generate.units(random, [wide, generate.source(random, "0001")], [code])
    for point, row in zip(
        points, data(tmp_path, site, receptors=points, **tables)["concentrations"], strict=True
    ):
        assert row["c_mg_m3"] == pytest.approx(
            plain.at_wind(releases[code], site, point, row["wind_from_deg"], row["wind_m_s"], 400), rel=0.03
        )
        assert row["c_mg_m3"] > 0.97 * plain.worst(releases[code], site, point)


SITE = generate.climate(Random(1), "mrr2017") | {"wind_5pct_m_s": 9}
STACK = {"source": "0001", "kind": "stack", "height_m": 30, "diameter_m": 1, "velocity_m_s": 6, "temp_c": 120}
STACK |= {"x_m": 0, "y_m": 0}
EAST = {"receptor": "Т", "zone": "housing", "x_m": 3000, "y_m": 0}


def one_stack(folder, site, code, g_s, **tables):
    declared = {"unit": "U", "source": "0001", "code": code, "g_s": g_s, "t_year": g_s, "basis": "Задано"}
    (row,) = data(folder, site, sources=STACK, declared=declared, receptors=EAST, **tables)["concentrations"]
    return row


@pytest.mark.parametrize("share", [0.09, 0.11])
def test_background_counts_only_above_a_tenth_of_the_limit(tmp_path, share):
    g_s = share * 0.5 / plain.maximum(STACK, SITE, 1).cm
    row = one_stack(tmp_path, SITE, "0330", g_s, background={"code": "0330", "background_mg_m3": 0.1})
    assert row["share"] - row["own_share"] == pytest.approx(0.2 * (share > 0.1))


@pytest.mark.parametrize("g_s", [3, 30])
def test_a_post_gives_up_the_share_of_the_plant(tmp_path, g_s):
    post = {"code": "0330", "background_mg_m3": 0.1, "post_x_m": 0, "post_y_m": 500}
    c = plain.worst([plain.Release(STACK, g_s, 1, "U")], SITE, {"x_m": 0, "y_m": 500})
    assert (c > 0.2) == (g_s == 30)
    row = one_stack(tmp_path, SITE, "0330", g_s, background=post)
    assert row["share"] - row["own_share"] == pytest.approx(max(0.1 - 0.4 * c, 0.02) / 0.5, rel=0.005)


@pytest.mark.parametrize(
    ("method", "factor"), [("ond86", 0.1 / 0.002), ("mrr2017", 0.1 * 30 / 12.5 / 0.00007)]
)
def test_a_long_term_limit_takes_the_wind_that_blows_toward_the_point(tmp_path, method, factor):
    rose = {f"wind_rose_{rhumb}_pct": 10 for rhumb in ("n", "ne", "e", "se", "s", "sw", "nw")}
    site = SITE | rose | {"wind_rose_w_pct": 30, "dispersion_method": method}
    c = plain.worst([plain.Release(STACK, 0.01, 1, "U")], site, EAST)
    row = one_stack(tmp_path, site, "0110", 0.01)
    assert (row["c_mg_m3"], row["share"]) == pytest.approx((c, c * factor), rel=0.005)
