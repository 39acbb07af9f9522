"""Lessons 1, 2 and 4 to 8 of the ВГТУ workbook, from its text: a row in, data-file columns out."""

from math import log10, pi, sqrt
from statistics import NormalDist

import numpy as np

from tests.audit.dispersion import plain as dispersion

#: Type: best speed; ξ into the air and with a scroll; k1 at 150 to 450 mm; k2; d50; lg σ.
CYCLONES = {
    "ЦН-11": (3.5, (250, 235), (0.94, 0.95, 0.96, 0.99), (0.96, 0.94, 0.92, 0.9, 0.87), 3.65, 0.352),
    "ЦН-15": (3.5, (163, 150), (0.85, 0.9, 0.93, 1), (0.93, 0.93, 0.91, 0.9, 0.87), 4.5, 0.352),
    "ЦН-15У": (3.5, (170, 158), (0.85, 0.9, 0.93, 1), (0.93, 0.92, 0.91, 0.89, 0.88), 6, 0.283),
    "ЦН-24": (4.5, (80, 73), (0.85, 0.9, 0.93, 1), (0.95, 0.93, 0.92, 0.9, 0.87), 8.5, 0.308),
    "СДК-ЦН-33": (2, (600, 500), (1, 1, 1, 1), (0.81, 0.78, 0.78, 0.77, 0.76), 2.31, 0.364),
    "СК-ЦН-34": (1.7, (1150,), (1, 1, 1, 1), (0.98, 0.95, 0.93, 0.91, 0.91), 1.95, 0.308),
}
DIAMETERS = (150, 200, 300, 450, 500, 600, 700, 800, 900, 1000, 1200, 1400, 1600)
NOISE = {
    "hospital": (45, 35),
    "housing": (55, 45),
    "hotel": (60, 50),
    "wards": (35, 25),
    "living_rooms": (40, 30),
}
NOISE |= {"hotel_rooms": (45, 35)}
WEIGHTS = {"co": 1, "hydrocarbons": 1.3, "so2": 16.5, "no2": 17.9, "benzopyrene": 1_260_000}
DUSTS = {"ash": 15.1, "soot": 41.5, "chromium": 10_000, "lead": 22_360}
HAZARDS = {1: 10, 2: 8, 5: 8, 6: 4, 7: 0.2, 8: 0.1, 9: 0.025, 10: 0.25, 11: 0.5, 12: 0.3, 13: 0.3, 14: 0.1}
HAZARDS |= {15: 0.2, 16: 0.5, 17: 1, 18: 0.05, 19: 0.1}


def point(row):
    site = row | {"hot_month_temp_c": row["air_temp_c"]}
    caught = row.get("cleaning_pct", 0)
    settling = 1 if row["code"] == "0330" else 2 if caught >= 90 else 2.5 if caught >= 75 else 3
    peak, g_s = dispersion.maximum(row, site, settling), row["emission_g_s"]
    c = float(dispersion.level(row, site, settling, row["x_m"], row["y_m"], peak.um))
    return {
        "cm_mg_m3": g_s * peak.cm,
        "xm_m": peak.xm,
        "um_m_s": peak.um,
        "c_mg_m3": g_s * c,
        "hazard_index": g_s * peak.cm / 0.5,
    }


def stack(row):
    gas, heat, fuel, no2 = 0, 0, 0, 0
    for group, size, top, half in (("steam", "t_h", 12, 200), ("water", "gj_h", 2.5, 84)):
        count, capacity = row[f"{group}_boilers"], row[f"{group}_capacity_{size}"]
        flow = count * row[f"{group}_gas_thousand_m3_h"] / 3.6 * 760 / row["pressure_mm_hg"]
        burned = count * row[f"{group}_fuel_t_h"] * 1e6 / 3600
        gas, heat, fuel = gas + flow, heat + flow * row[f"{group}_temp_c"], fuel + burned
        no2 += 1e-3 * burned * top * capacity / (half + capacity) * (1 - row["q4_pct"] / 100)
    flow = gas * (273 + row["stack_temp_c"]) / (273 + heat / gas)
    solids = row["fly_ash_share"] * row["ash_pct"] + row["q4_pct"] * row["heat_mj"] / 32.68
    ash = 0.01 * fuel * solids * (1 - row["caught_share"])
    so2 = 0.02 * fuel * row["sulfur_pct"] * (1 - row["so2_bound_share"])
    total, room = ash + so2 + no2 * 0.5 / 0.2, 0.5 - row["background_mg_m3"]
    height = sqrt(160 * total / room / (flow * (row["stack_temp_c"] - row["air_temp_c"])) ** (1 / 3))
    found = {
        "flow_m3_s": flow,
        "diameter_m": sqrt(4 * flow / pi / row["velocity_m_s"]),
        "least_height_m": height,
    }
    return found | {"ash_g_s": ash, "so2_g_s": so2, "no2_g_s": no2, "total_g_s": total}


def hydrocyclone(row):
    heavier = row["particle_density_kg_m3"] - row["liquid_density_kg_m3"]
    settling = 9.81 * row["particle_size_m"] ** 2 / 18 * heavier / row["viscosity_pa_s"]
    load = 3.6 * row["shape_factor"] * (settling * 1000) / 3600
    diameter = sqrt(4 * row["flow_m3_s"] / load / pi)
    outlet = (0.033 if row["coagulation"] else 0.075) * load / diameter
    sludge = (row["inlet_kg_m3"] - outlet) * row["flow_m3_s"] * 3600
    return {"settling_m_s": settling, "diameter_m": diameter, "outlet_kg_m3": outlet, "sludge_kg": sludge}


def cyclone(row):
    best, resistances, k1, k2, d50, sigma = CYCLONES[row["type"]]
    flow, scroll = row["flow_m3_h"] / 3600 / row["count"], row["outlet"] == "scroll"
    mm = next(size for size in DIAMETERS if size >= 1130 * sqrt(flow / best))
    speed = 1.27 * flow / (mm / 1000) ** 2
    resistance = dict(zip(DIAMETERS, k1, strict=False)).get(mm, 1) * resistances[scroll]
    resistance *= np.interp(row["dust_g_m3"], (0, 10, 20, 40, 80, 120), (1, *k2))
    resistance += 0 if row["count"] == 1 else 28 if scroll else 35
    viscosity = 1.75e-5 * (1 + row["temp_c"] / 273) ** 0.683
    d50 *= sqrt(mm / 600 * 1930 / row["dust_density_kg_m3"] * viscosity / 22.2e-6 * 3.5 / speed)
    caught = NormalDist().cdf(log10(row["median_um"] / d50) / sqrt(sigma**2 + row["dust_lg_sigma"] ** 2))
    found = {"diameter_mm": mm, "speed_m_s": speed, "pressure_drop_pa": resistance * 1.293 * speed**2 / 2}
    return found | {"d50_um": d50, "efficiency_pct": 100 * caught, "height_mm": 4.26 * mm}


def _charge(row, diameter):
    return 24e-12 / log10(2 * row["spacing_m"] / diameter) * row["voltage_kv"] / (2 * sqrt(3) * pi * 8.85e-12)


def _wire(row):
    return sqrt(4e-6 * row["section_mm2"] / pi)


def field(row, x):
    h, gap = row["height_m"], row["spacing_m"]
    shape = 2 * h / ((x - gap) ** 2 + h**2) - h / (x**2 + h**2) - h / ((x + gap) ** 2 + h**2)
    return abs(_charge(row, _wire(row)) * shape)


def noise(row):
    radius = _wire(row) / 2
    surface = _charge(row, 2 * radius) / radius
    at_one_metre = 20 + 0.0111 * surface + 900 * radius + 15 * log10(row["wires"])
    day, night = NOISE[row["territory"]]
    found = {"surface_kv_m": surface, "limit_day_dba": day, "limit_night_dba": night}
    return found | {"quiet_from_m": 10 ** ((at_one_metre - night) / 20), "zone_m": 35 * sqrt(row["power_mw"])}


def damage(row):
    seconds = 3600 * 8 * row["shifts"] * (365 if row["shifts"] == 3 else 250)
    tonnes = (
        row["concentration_mg_m3"] * pi * row["diameter_m"] ** 2 / 4 * row["velocity_m_s"] * seconds * 1e-9
    )
    h, wind, caught = row["height_m"], 4 / (1 + row["wind_mean_m_s"]), row["cleaning_pct"]
    raised = h * (1 + (row["temp_c"] - row["mean_air_temp_c"]) / 75)
    if row["substance"] in WEIGHTS or caught >= 90:
        correction = 100 / (100 + raised) * wind
    else:
        correction = sqrt(1000 / (60 + raised)) * wind if caught > 70 else 10
    hazards = HAZARDS | {3: 0.1 * row.get("people_per_ha", 0), 4: row.get("person_hours_per_ha", 0) / 35_000}
    hazard = sum(hazards[row[f"territory_{i}"]] * row[f"share_{i}_pct"] / 100 for i in (1, 2))
    rub = row["unit_damage_rub_t"] * tonnes * (WEIGHTS | DUSTS)[row["substance"]] * hazard * correction
    zone = pi * (50 * h) ** 2 if h < 10 else pi * (400 - 4) * raised**2
    return {
        "emitted_t": tonnes,
        "zone_m2": zone,
        "hazard": hazard,
        "correction": correction,
        "damage_rub": rub,
    }
