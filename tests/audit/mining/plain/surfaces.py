"""Sections 7.2 to 9: roads, loads, conveyors, dumps and coal yards."""

from math import sqrt

from tests.audit.mining.plain.common import TABLES, Refused, Row, dust, k1, k1_k2, k4, left, line, nitrogen

SURFACES = ["crushed_stone", "soil_gravel", "soil_dump", "soil_face"]
#: Make: payload and the load's surface.
TRUCKS = Row(
    {r[0].split(",")[0]: r[1:] for r in TABLES["7.17"]} | {"BelAZ-7555D": (55, 22), "белаз7512": (120, 42)}
)
WAGONS = {"ВС-60": 33.4, "ВС-85": 38, "2ВС-105": 48.5, "ВС-145": 59.3, "ПС-63": 34.9, "ПС-94": 42.9}
SPEED = {5: 0.6, 10: 1, 20: 2, 30: 3.5}
AIRFLOW = {2: 1, 4: 1.13, 6: 1.26, 8: 1.38, 10: 1.5, 12: 1.62, 14: 1.74, 15: 1.8}
#: Gas: its code, element, δ and d.
BURNING = {
    "co": ("0337", "carbon", 2.33, 4.62),
    "so2": ("0330", "sulfur", 2, 7.48),
    "h2s": ("0333", "sulfur", 1.06, 3.76),
    "nox": (None, "nitrogen", 2.71, 0.0035),
}


def roads(row, site):
    def table(surface):
        cells = TABLES["7.14"][SURFACES.index(row[surface])]
        cells = cells[5:] if row["material"] == "coal" else cells[:5]
        return line(
            zip((30, 42, 80, 120, 180), cells, strict=True),
            row.own("payload_t", lambda: TRUCKS[row["truck"]][0]),
        )

    kg = row.own("dust_kg_km", lambda: table("surface")) * row["length_km"]
    if any(column.startswith("temporary") for column in row):
        kg += row.own("temporary_dust_kg_km", lambda: table("temporary_surface")) * row["temporary_length_km"]
    kg *= 2 * row.own("speed_factor", lambda: line(SPEED, row["speed_km_h"]))
    kg *= left(row, {"water": 0.65, "binder": 0.9})
    return dust(
        row, kg * row["trips_per_hour"] / 3.6, kg * row["trips_per_day"] * (365 - site["snow_days"]) / 1e3
    )


def _airflow(site, km_h):
    return line(AIRFLOW, sqrt(site.own("wind_typical_m_s", lambda: site["wind_mean_m_s"]) * km_h / 3.6))


def loads(row, site):
    def area():
        if "payload_t" in row:
            return line(TRUCKS.values(), row["payload_t"])
        return WAGONS.get(row["vehicle"]) or TRUCKS[row["vehicle"]][1]

    wagons = row["wagons"] if row.get("vehicle") in WAGONS else row.get("wagons", 1)
    q = row.get("dust_g_m2_s", 0.003) * row.own("area_m2", area) * wagons * row["trip_hours"]
    q *= row.own("airflow_factor", lambda: _airflow(site, row["speed_km_h"]))
    q *= left(row, {"wagon_spray": 0.85, "latex": 0.97} if "wagons" in row else {})
    peak, year = k1(row)
    return dust(row, q * row["trips_per_hour"] * peak, 3.6e-3 * q * row["trips_per_year"] * year)


def conveyors(row, site):
    q = row.get("dust_g_m2_s", 0.003) * row["belt_width_m"] * row["length_m"] * row.get("count", 1) * k4(row)
    if row["indoors"] if "indoor_factor" in row else row.get("indoors"):
        q *= row.get("indoor_factor", 0.4) * row.get("airflow_factor", 1)
    else:
        q *= row.own("airflow_factor", lambda: _airflow(site, 3.6 * row["belt_speed_m_s"]))
    q *= left(row, {"water": 0.85, "enclosure": 0.75})
    peak, year = k1(row)
    return dust(row, q * peak, 3.6e-3 * q * row["hours"] * year)


def _blown(row, site, kg_s, material):
    days = 365 - site["snow_days"] - 2 * site["rain_hours"] / 24
    if days < 0:
        raise Refused(days)
    peak, year = k1_k2(row, site)
    kg_s *= row.get("fines_factor", 0.1)
    return dust(row, kg_s * peak * 1e3, 86.4 * kg_s * year * days, material)


def dumps(row, site):
    k5 = {"working_area_m2": 1, "recent_area_m2": 1, "old_area_m2": 0.6}
    if not any(column in row for column in (*k5, "closed_area_m2")):
        raise Refused("areas")
    if "closed_area_m2" in row or "closed_years" in row:
        if "closed_area_m2" not in row:
            raise Refused("closed_area_m2")
        k5["closed_area_m2"] = row.own("surface_factor", lambda: 0.2 if row["closed_years"] <= 3 else 0.1)
    area = sum(row.get(column, 0) * row.get("surface_factor", k) for column, k in k5.items())
    return _blown(
        row, site, row.get("dust_kg_m2_s", 1e-7) * area * left(row, {"water": 0.85, "latex": 0.85}), "rock"
    )


def coal_yards(row, site):
    kg_s = row.get("dust_kg_m2_s", 1e-6) * row["area_m2"] * k4(row) * row.get("profile_factor", 1.45)
    return _blown(row, site, kg_s * left(row, {"water": 0.85, "latex": 0.85, "binder": 0.875}), "coal")


def burning_dumps(row, site):
    if row["kind"] == "underground":
        coal = row["rock_t"] * row["coal_in_rock_pct"] / 100
    else:
        coal = row["mined_t"] * row["loss_pct"] / 100 * row["rock_t"] / row["all_rock_t"]
    years = row.get("closed_years")
    closure = row.get(
        "closure_factor", 1 if years is None else 0.5 if years <= 1 else 0.3 if years <= 2 else 0.1
    )
    found = {}
    for gas, (code, element, formed, spent) in BURNING.items():
        t = 1.1 * formed * coal * row[f"{element}_pct"] * row.get(f"{gas}_spent_pct", spent) / 1e4
        t *= closure * row["burning_days"] / 365
        pair = t * 1e6 / (row["burning_days"] * 86400), t
        found |= {code: pair} if code else nitrogen(*pair)
    return found
