import math

import pytest

from tests.engineering.designs import each_variant, has, numbers, refused, solved, variants

FIRST = variants("point")[0]
NO_LIMITS = {"limit_once_mg_m3": "", "limit_daily_mg_m3": ""}


def along(q, settling):
    if q <= 1:
        return 3 * q**4 - 8 * q**3 + 6 * q**2
    if q <= 8:
        return 1.13 / (0.13 * q**2 + 1)
    return q / (3.58 * q**2 - 35.2 * q + 120) if settling <= 1.5 else 1 / (0.1 * q**2 + 2.47 * q - 17.8)


@each_variant("point")
def test_variant(tmp_path, variant):
    h, d, w, gas, air, rate, x, y, once, daily = numbers(
        variant,
        "height_m diameter_m velocity_m_s temp_c air_temp_c emission_g_s x_m y_m "
        "limit_once_mg_m3 limit_daily_mg_m3",
    )
    settling = 3 if variant["code"] == "2902" else 1
    heat = math.pi * d * d / 4 * w * (gas - air)
    f, vm = 1000 * w * w * d / (h * h * (gas - air)), 0.65 * math.cbrt(heat / h)
    assert f < 100 and vm > 0.5
    m = 1 / (0.67 + 0.1 * f**0.5 + 0.34 * math.cbrt(f))
    n = 1 if vm >= 2 else 0.532 * vm**2 - 2.13 * vm + 3.13
    cm = 160 * rate * settling * m * n / (h * h * math.cbrt(heat))
    xm = (5 - settling) / 4 * h * (7 * vm**0.5 if vm > 2 else 4.95 * vm) * (1 + 0.28 * math.cbrt(f))
    um = vm * (1 + 0.12 * f**0.5) if vm > 2 else vm
    t = min(um, 5) * (y / x) ** 2
    c = cm * along(x / xm, settling) / (1 + 5 * t + 12.8 * t**2 + 17 * t**3 + 45.1 * t**4) ** 2

    found = solved(tmp_path, "point", variant)
    has(found["point"][0], cm_mg_m3=cm, xm_m=xm, um_m_s=um, c_mg_m3=c, hazard_index=cm / once)
    has(found["point"][0], within_daily_limit="yes" if c <= daily else "no")
    assert len(found["point_profile"]) == 10
    for point in found["point_profile"]:
        has(point, c_mg_m3=cm * along(round(point["x_m"] / xm, 9), settling))


def test_the_published_example_of_ond_86(tmp_path):
    stack = {"height_m": 35, "diameter_m": 1.4, "velocity_m_s": 7, "temp_c": 125, "air_temp_c": 25}
    row = stack | {"name": "A", "code": "330", "emission_g_s": 12, "climate_a": 200, "x_m": 1000}
    (found,) = solved(tmp_path, "point", row)["point"]
    assert (found["cm_mg_m3"], found["xm_m"]) == pytest.approx((0.19, 430), rel=0.02)
    assert found["c_mg_m3"] / found["cm_mg_m3"] == pytest.approx(0.664, abs=0.002)
    has(found, limit_once_mg_m3=0.5, limit_daily_mg_m3=0.05)


@pytest.mark.parametrize(("percent", "settling"), [(74, 3), (75, 2.5), (90, 2)])
def test_cleaning_sets_the_settling_factor(tmp_path, percent, settling):
    rows = FIRST | {"cleaning_pct": percent}, FIRST | {"name": "as gas", "settling_f": 1}
    dust, gas = solved(tmp_path, "point", *rows)["point"]
    has(dust, cm_mg_m3=settling * gas["cm_mg_m3"])


def test_a_cold_stack_takes_the_cold_formula(tmp_path):
    cold = FIRST | {"code": "0330", "temp_c": 31}
    lift = 1.3 * 16 * 0.7 / 18
    n, k = 0.532 * lift**2 - 2.13 * lift + 3.13, 0.7 / (8 * math.pi * 0.49 / 4 * 16)
    has(solved(tmp_path, "point", cold)["point"][0], cm_mg_m3=160 * 25 * n * k / 18 ** (4 / 3))


@pytest.mark.parametrize(
    ("change", "columns"),
    [
        ({"code": "0703"}, ["limit_once_mg_m3"]),
        ({"code": ""}, ["limit_once_mg_m3", "settling_f"]),
        ({"code": "9999"}, ["code"]),
    ],
)
def test_a_limit_is_never_guessed(tmp_path, change, columns):
    assert [fault.column for fault in refused(tmp_path, "point", FIRST | NO_LIMITS | change)] == columns
