"""Sections 6.4 and 7.1: diesel engines."""

import re

from tests.audit.mining.plain.common import TABLES, Refused, fleet, nitrogen

STANDARDS = ["tier_1", "tier_2", "tier_3", "tier_4", "stage_1", "stage_2", "stage_3a", "stage_3b", "stage_4"]
HAULERS = ("truck", "trolley_truck", "locomotive")
MAKES = {
    "6.12": ["ДЗ 110А", "ДЗ-35С", "ДЗ-118"],
    "7.1": ["БелАЗ-7540", "БелАЗ-7548", "БелАЗ-7549", "БелАЗ-7512", "БелАЗ-75215"],
    "7.3": ["ОПЭ-1", "ТЭМ-7", "ТЭМ-7А"],
}
CODES = {"co": "0337", "hydrocarbons": "2732", "soot": "0328", "nox": None}


def domestic_table(machine):
    return "7.3" if machine == "locomotive" else "7.1" if machine in HAULERS else "6.12"


def _holds(printed, kw):
    low, *top = map(int, re.findall(r"\d+", printed))
    if not top:
        # "Over 560" leaves out 560 itself, but the class below has the same factors.
        return kw >= low
    return low <= kw < top[0] or (kw == top[0] and "кВт≤" in printed)


def _cells(row, gas):
    """Idle, part load, full load and the mean."""
    rows = [r for r in TABLES["engines"] if r[2] == gas]
    if "standard" not in row:
        rows = [r for r in rows if r[0] == domestic_table(row["machine"]) and row["make"] in r[1].split(", ")]
    elif row["machine"] == "locomotive":
        rows = []
    else:
        i = STANDARDS.index(row["standard"])
        table = f"7.{5 + i}" if row["machine"] in HAULERS else f"6.{14 + i}"
        rows = [r for r in rows if r[0] == table and _holds(r[1], row["power_kw"])]
    if not rows or rows[0][6] is None:
        raise Refused(gas)
    return [0.302 if cell == 1.246 else cell for cell in rows[0][3:]]


def _kg_h(row, gas):
    if f"{gas}_kg_h" in row:
        return row[f"{gas}_kg_h"]
    if f"{gas}_g_kwh" in row:
        return row[f"{gas}_g_kwh"] * row["power_kw"] / 1e3
    *modes, mean = _cells(row, gas)
    if "idle_pct" in row or row["machine"] == "trolley_truck":
        # A trolley truck has no printed mean. Table 7.2 at its heaviest is 0.70, 0.10, 0.20.
        shares = [row.get(c, s) for c, s in (("idle_pct", 70), ("part_load_pct", 10), ("full_load_pct", 20))]
        mean = sum(q * share / 100 for q, share in zip(modes, shares, strict=True))
    return mean * row["power_kw"] / 1e3 if "standard" in row else mean


def engines(row, site):
    at_once, count = fleet(row)
    hours, k = row["hours"] * count, 1
    if row["machine"] in HAULERS:
        k = row.own("age_factor", lambda: 1 if row["age_years"] < 2 else 1.2)
        k *= row.own(
            "climate_factor", lambda: 0.8 if row["machine"] == "locomotive" and site.get("north_of_60") else 1
        )
    if 0 < sum(f"{mode}_pct" in row for mode in ("idle", "part_load", "full_load")) < 3:
        raise Refused("modes")
    found = {}
    for gas, code in CODES.items():
        q = _kg_h(row, gas) * k
        pair = q * at_once / 3.6, q * hours / 1e3
        found |= {code: pair} if code else nitrogen(*pair)
    hourly = row.own("fuel_kg_h", lambda: row["fuel_t"] * 1e3 / hours)
    sulfur = 0.02 * row["sulfur_pct"]
    return found | {
        "0330": (sulfur * hourly * at_once / 3.6, sulfur * row.get("fuel_t", hourly * hours / 1e3))
    }
