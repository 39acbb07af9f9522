"""Rows, look-ups and the coefficients that several sections share.

A calculation takes a row and the site's keys, and gives {code: (g/s, t/yr)}.
"""

import json
from itertools import pairwise
from pathlib import Path

#: The long tables, row by row as printed. An engine's row ends with idle, part load, full load and the mean.
TABLES = json.loads((Path(__file__).parent / "tables.json").read_text(encoding="utf-8"))
MOISTURE = {0.5: 2, 1: 1.5, 3: 1.3, 5: 1.2, 7: 1, 8: 0.7, 9: 0.3, 10: 0.2, 11: 0.1, 20: 0.01, 100: 0}
WIND = {2: 1, 5: 1.2, 7: 1.4, 10: 1.7, 12: 2, 14: 2.3, 16: 2.6}
SHELTER = {"open_4": 1, "open_3": 0.8, "open_2": 0.6, "open_2_partly": 0.5, "open_1": 0.1}
SHELTER |= {"loading_sleeve": 0.01, "closed": 0.005}
ROCKS = {"3а": 8, "4": 6, "обычный песчаник": 6, "песчанистые сланцы": 5, "плотный мергель": 3, "мел": 2}
ROCKS |= {"Известняки (крепкие)": 8, "железные руды": 6, "некрепкий известняк": 4, "Глина (плотная)": 1}
ROCKS |= {"крепкий каменный уголь": 1.5, "мягкий каменный уголь": 1, "добытый уголь": 0.5}


class Refused(Exception):
    """The text gives no answer."""


class Row(dict):
    def __missing__(self, key):
        raise Refused(key)

    def own(self, column, otherwise):
        return self[column] if column in self else otherwise()


def band(table, x):
    if x > max(table):
        raise Refused(x)
    return table[min(top for top in table if x <= top)]


def line(points, x):
    points = dict(points)
    if x in points:
        return points[x]
    for (x0, y0), (x1, y1) in pairwise(sorted(points.items())):
        if x0 < x < x1:
            return y0 + (y1 - y0) * (x - x0) / (x1 - x0)
    raise Refused(x)


def hardness(row):
    return row.own("hardness_f", lambda: ROCKS[row["rock_type"]])


def k1(row):
    """For g/s and for tonnes."""
    if "moisture_factor" in row:
        return row["moisture_factor"], row["moisture_factor"]
    mean = row["moisture_pct"]
    return band(MOISTURE, row.get("min_moisture_pct", mean)), band(MOISTURE, mean)


def k1_k2(row, site):
    peak, year = k1(row)
    return (
        peak * row.own("max_wind_factor", lambda: band(WIND, site["wind_5pct_m_s"])),
        year * row.own("wind_factor", lambda: band(WIND, site["wind_mean_m_s"])),
    )


def k4(row):
    return row.own("shelter_factor", lambda: SHELTER[row["shelter"]])


def left(row, means, column="suppression_pct"):
    """1 − η."""
    if column in row:
        return 1 - row[column] / 100
    return 1 - Row(means)[row["suppression"]] if "suppression" in row else 1


def fleet(row):
    """Machines at once, and in all."""
    count = row["count"] if row.get("at_once", 1) > 1 else row.get("count", 1)
    return row.get("at_once", count), count


def dust(row, g_s, t, material=None):
    if "dust_code" in row:
        code = row["dust_code"]
    elif "silica_pct" in row:
        code = "2907" if row["silica_pct"] > 70 else "2908" if row["silica_pct"] >= 20 else "2909"
    else:
        material = row.get("material", material) or row["material"]
        code = {"rock": "2908", "coal": "3749"}[material]
    return {code: (g_s, t)}


def nitrogen(g_s, t):
    return {"0301": (0.8 * g_s, 0.8 * t), "0304": (0.13 * g_s, 0.13 * t)}
