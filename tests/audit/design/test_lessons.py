"""`vybros design` on random cases against the plain calculation."""

import csv
from random import Random

import pytest
from click.testing import CliRunner

from pipeline.cli.design import design
from tests.audit.design import plain
from tests.audit.dispersion import plain as dispersion
from tests.audit.mining.generate import Dice
from tests.sites import write_site


def point(d):
    row = d.numbers(emission_g_s=(0.1, 50), diameter_m=(0.2, 2), air_temp_c=(20, 30), y_m=(0, 40))
    row |= {
        "height_m": d.one([1.5, 6, 14, 60]),
        "velocity_m_s": d.one([0.7, 6, 25]),
        "temp_c": d.one([15, 33, 150]),
    }
    row |= {
        "x_m": d.one([20, 300, 2000, 30_000]),
        "dispersion_method": d.one(["ond86", "mrr2017"]),
        "climate_a": 180,
    }
    return row | d.one([{"code": "0330"}, {"code": "2902", "cleaning_pct": d.one([0, 74, 75, 89, 90])}])


def stack(d):
    row = {"steam_boilers": d.one([1, 3, 5]), "water_boilers": d.one([1, 2]), "kind": "hard_coal"}
    row |= d.numbers(
        steam_capacity_t_h=(100, 450), steam_fuel_t_h=(15, 70), steam_gas_thousand_m3_h=(200, 800)
    )
    row |= d.numbers(
        water_capacity_gj_h=(100, 500), water_fuel_t_h=(8, 30), water_gas_thousand_m3_h=(100, 400)
    )
    row |= d.numbers(
        steam_temp_c=(140, 160), water_temp_c=(180, 205), stack_temp_c=(120, 140), air_temp_c=(20, 30)
    )
    row |= d.numbers(
        caught_share=(0.9, 0.99), velocity_m_s=(15, 33), background_mg_m3=(0, 0.3), q4_pct=(0.5, 3)
    )
    row |= d.numbers(heat_mj=(18, 26), ash_pct=(5, 30), sulfur_pct=(0.2, 2), pressure_mm_hg=(700, 770))
    return row | d.numbers(fly_ash_share=(0.7, 0.95), so2_bound_share=(0.02, 0.5))


def hydrocyclone(d):
    row = d.numbers(
        flow_m3_s=(0.02, 0.2), inlet_kg_m3=(0.5, 3), particle_size_m=(3e-5, 2e-4), shape_factor=(0.6, 1.4)
    )
    row |= d.numbers(particle_density_kg_m3=(2000, 9000), liquid_density_kg_m3=(990, 1100))
    return row | d.numbers(viscosity_pa_s=(7e-4, 1.4e-3)) | {"coagulation": d.odds(0.5)}


def cyclone(d):
    type, count = d.one(plain.CYCLONES), d.one([1, 1, 2, 4])
    row = d.numbers(temp_c=(10, 200), dust_g_m3=(1, 120), dust_density_kg_m3=(1500, 3000), median_um=(4, 30))
    row |= {"type": type, "count": count, "flow_m3_h": count * d.one([200, 700, 1800, 5000, 11_000])}
    outlets = ["atmosphere", "scroll"][: len(plain.CYCLONES[type][1])]
    return row | d.numbers(dust_lg_sigma=(0.1, 0.7)) | {"outlet": d.one(outlets)}


def line(d):
    row = d.numbers(section_mm2=(240, 600), spacing_m=(7, 20), height_m=(10, 35))
    return row | {"voltage_kv": d.one([220, 330, 750]), "wires": d.one([1, 1, 2, 4])}


def noise(d):
    return line(d) | d.numbers(power_mw=(0.2, 300)) | {"territory": d.one(plain.NOISE)}


def damage(d):
    row = d.numbers(
        unit_damage_rub_t=(10, 500), temp_c=(15, 200), mean_air_temp_c=(-5, 9), wind_mean_m_s=(1, 7)
    )
    row |= d.numbers(concentration_mg_m3=(0.1, 90), diameter_m=(0.3, 3), velocity_m_s=(3, 20))
    row |= {"substance": d.one(plain.WEIGHTS | plain.DUSTS), "height_m": d.one([4, 9.9, 10, 45])}
    first, share = d.one([3, 4, 6]), d.one(range(1, 100))
    row |= {3: d.numbers(people_per_ha=(5, 200)), 4: d.numbers(person_hours_per_ha=(1e4, 1e6)), 6: {}}[first]
    row |= {"territory_1": first, "territory_2": d.one(set(plain.HAZARDS) - {6}), "shifts": d.one([1, 2, 3])}
    return row | {
        "share_1_pct": share,
        "share_2_pct": 100 - share,
        "cleaning_pct": d.one([0, 70, 71, 89, 90]),
    }


def run(folder, kind, make, count):
    dice = Dice(Random(kind))
    rows = {str(i): make(dice) | {"name": str(i)} for i in range(count)}
    write_site(folder, cases=list(rows.values()))
    done = CliRunner().invoke(
        design, [kind, str(folder / "cases.csv"), "-o", str(folder / "out"), "--format", "html"]
    )
    assert done.exit_code == 0, done.output
    with (folder / "out" / "data" / f"{kind.replace('-', '_')}.csv").open(encoding="utf-8") as file:
        found = [(rows[row["name"]], row) for row in csv.DictReader(file)]
    assert len(found) >= count
    return found


@pytest.mark.parametrize(
    ("make", "count"), [(point, 12), (hydrocyclone, 8), (cyclone, 30), (noise, 12), (damage, 40)]
)
def test_a_lesson_agrees_with_the_text(tmp_path, make, count):
    for case, row in run(tmp_path, make.__name__, make, count):
        expected = getattr(plain, make.__name__)(case)
        # The workbook prints g as both 9.8 and 9.81.
        close = 3e-3 if make is hydrocyclone else 1e-9
        assert {column: float(row[column]) for column in expected} == pytest.approx(expected, rel=close), case


def test_a_stack_agrees_with_the_text_and_its_heights_keep_the_limit(tmp_path):
    for case, row in run(tmp_path, "stack", stack, 10):
        expected = plain.stack(case)
        assert {column: float(row[column]) for column in expected} == pytest.approx(expected, rel=1e-9), case
        site, room = (
            {"climate_a": 160, "hot_month_temp_c": case["air_temp_c"]},
            0.5 - case["background_mg_m3"],
        )
        levels = []
        for height, diameter in (
            ("iterated_height_m", "diameter_m"),
            ("standard_height_m", "standard_diameter_m"),
        ):
            built = {
                "height_m": float(row[height]),
                "diameter_m": float(row[diameter]),
                "temp_c": case["stack_temp_c"],
            }
            levels.append(
                expected["total_g_s"]
                * dispersion.maximum(built | {"flow_m3_s": expected["flow_m3_s"]}, site, 1).cm
            )
        assert levels == [pytest.approx(room, rel=0.02), pytest.approx(float(row["standard_cm_mg_m3"]))]
        assert levels[1] <= room


def test_the_field_under_a_line_agrees_with_the_text(tmp_path):
    for case, row in run(tmp_path, "power-line", line, 4):
        assert float(row["field_kv_m"]) == pytest.approx(plain.field(case, float(row["x_m"])), rel=1e-9), case
