"""What dispersion refuses or doubts, and that it says so without the compiler."""

import subprocess
import sys

import pytest

from pipeline.calculation import check
from pipeline.faults import InputError
from pipeline.site.climate import ROSE
from tests.dispersion.plants import CLIMATE, plant, point, unit
from tests.sites import CASES, ROOT, STACK, calculated, write_site

LINE = {"source": "0001", "kind": "line", "height_m": 5, "x_m": 0, "y_m": 0, "x2_m": 100, "y2_m": 0}


def checked(folder, site=CLIMATE, **tables):
    return check(write_site(folder, site, **{"declared": unit(), "receptors": point()} | tables))


def columns(folder, site=CLIMATE, **tables):
    with pytest.raises(InputError) as caught:
        checked(folder, site, **tables)
    return {fault.column for fault in caught.value.faults}


def outline(*corners):
    return [{"outline": "sanitary_zone", "x_m": x, "y_m": y} for x, y in corners]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (STACK | {"diameter_m": None}, {"diameter_m"}),
        (STACK | {"diameter_m": 0}, {"diameter_m"}),
        (
            STACK | {"velocity_m_s": None, "temp_c": None, "height_m": None},
            {"velocity_m_s", "temp_c", "height_m"},
        ),
        (STACK | {"x_m": None}, {"x_m"}),
        (STACK | {"flow_m3_s": 12}, {"flow_m3_s"}),
        (STACK | {"velocity_m_s": None, "flow_m3_s": 38_800}, {"flow_m3_s"}),
        (STACK | {"diameter_m": None, "flow_m3_s": 0}, {"flow_m3_s"}),
        (STACK | {"mouth_length_m": 1, "mouth_width_m": 1}, {"diameter_m"}),
        (STACK | {"diameter_m": None, "mouth_length_m": 1}, {"mouth_width_m"}),
        (LINE | {"x2_m": 0}, {"x2_m"}),
        (LINE | {"y2_m": None}, {"y2_m"}),
        (LINE | {"velocity_m_s": 3, "temp_c": 30}, {"diameter_m"}),
        (LINE | {"kind": "area"}, {"width_m"}),
        (LINE | {"kind": "area", "width_m": 0}, {"width_m"}),
    ],
)
def test_impossible_or_missing_geometry(tmp_path, source, expected):
    assert columns(tmp_path, sources=source) == expected


@pytest.mark.parametrize(
    "source",
    [
        STACK | {"flow_m3_s": 10.8},
        STACK | {"diameter_m": None, "flow_m3_s": 10.7757},
        STACK | {"velocity_m_s": None, "flow_m3_s": 10.7757},
    ],
)
def test_a_mouth_may_be_given_in_any_way(tmp_path, source):
    assert plant(tmp_path, sources=source).dispersion.maxima[0].cm.number == pytest.approx(0.18642, rel=0.002)


def test_a_fugitive_point_needs_no_mouth_and_an_idle_source_nothing(tmp_path):
    vent = {"source": "0001", "kind": "stack", "organised": "no", "height_m": 2, "x_m": 0, "y_m": 0}
    found = plant(tmp_path, sources=[vent, {"source": "0002", "kind": "area"}], declared=unit(g_s=0.01))
    assert [one.xm.number for one in found.dispersion.maxima] == pytest.approx([11.4])


@pytest.mark.parametrize("asked", [{}, {"receptors": [], "outlines": outline((-9, -9), (9, -9), (0, 9))}])
def test_points_need_the_climate(tmp_path, asked):
    assert columns(tmp_path, {}, **asked) == set(CLIMATE)


def test_a_site_that_does_not_ask_gets_no_dispersion(tmp_path):
    bare = {"source": "0001", "kind": "stack"}
    assert calculated(tmp_path / "a", {"wind_5pct_m_s": 9}, sources=bare, declared=unit()).dispersion is None
    begun = calculated(tmp_path / "b", {"hot_month_temp_c": 25}, declared=unit())
    assert begun.dispersion is None and "climate_a" in {fault.column for fault in begun.warnings}


def test_a_wind_rose_is_whole_and_in_per_cent(tmp_path):
    assert columns(tmp_path / "a", CLIMATE | dict.fromkeys(ROSE, 0.125)) == {"wind_rose_n_pct"}
    assert columns(tmp_path / "b", CLIMATE | dict.fromkeys(list(ROSE)[:7], 12.5)) == {"wind_rose_nw_pct"}


@pytest.mark.parametrize(
    "corners", [[(0, 0), (9, 9)], [(0, 0), (1, 1), (2, 2)], [(-9, -9), (9, 9), (9, -9), (-9, 9)]]
)
def test_an_outline_is_a_polygon(tmp_path, corners):
    assert columns(tmp_path, outlines=outline(*corners)) == {"outline"}


@pytest.mark.parametrize(
    "grid", [{"grid_step_m": 1}, {"grid_step_m": 1e-300}, {"grid_step_m": 10, "grid_width_m": 1e4}]
)
def test_a_grid_past_the_limit(tmp_path, grid):
    assert columns(tmp_path, CLIMATE | grid) == {"grid_step_m"}


def test_signs_of_mixed_coordinate_systems_are_warnings(tmp_path):
    found = checked(tmp_path, receptors=point(2e6), outlines=outline((50, 50), (90, 50), (70, 90)))
    assert {fault.file for fault in found.warnings if fault.column == "x_m"} == {
        "receptors.csv",
        "sources.csv",
    }


def test_a_settling_factor_that_nothing_uses_is_a_warning(tmp_path):
    assert "settling_f" in {fault.column for fault in checked(tmp_path, declared=unit(settling_f=3)).warnings}


def test_neither_a_check_nor_a_site_without_dispersion_imports_numba(tmp_path):
    site = write_site(tmp_path, CLIMATE | {"grid_step_m": 50, "sanitary_zone_m": 300}, declared=unit())
    script = (
        "import sys, pathlib; from pipeline.calculation import calculate, check\n"
        "check(pathlib.Path(sys.argv[1])); calculate(pathlib.Path(sys.argv[2]))\n"
        "print('numba' in sys.modules)"
    )
    command = [sys.executable, "-c", script, site, CASES / "2tp" / "site"]
    run = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert run.stdout == "False\n", run.stderr
