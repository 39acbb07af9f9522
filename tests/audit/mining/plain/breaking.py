"""Sections 4 and 5: drilling and blasting."""

from tests.audit.mining.plain.common import TABLES, Refused, Row, dust, fleet, hardness, k1, left, nitrogen

RIGS = ["СБШ-200", "СБШ-250", "СБШ-320"]
CONTROLS = ["air_water", "dry", "none"]
BANDS = [(2, 4), (4, 6), (6, 8), (8, 10), (10, 12), (12, 14)]
_GRAMMONITE = {
    (14, 16): (0.014, 0.0025, 0.006, 0.0010),
    (13, 15): (0.012, 0.0034, 0.004, 0.0013),
    (12, 13): (0.011, 0.0034, 0.004, 0.0015),
    (10, 12): (0.009, 0.0067, 0.004, 0.0031),
    (9, 10): (0.008, 0.0070, 0.004, 0.0038),
    (6, 8): (0.007, 0.0080, 0.003, 0.0035),
    (2, 5): (0.007, 0.0097, 0.003, 0.0041),
}
_HALF = {(13, 15): (0.029, 0.0028, 0.012, 0.0011), (12, 13): (0.027, 0.0032, 0.012, 0.0015)}
GASES = {
    "Граммонит 79/21": _GRAMMONITE,
    "аммонит 6ЖВ": _GRAMMONITE,
    "Граммонит 50/50": _HALF,
    "граммонит 30/70": _HALF,
    "гранулотол": {
        (16, 18): (0.065, 0.0021, 0.023, 0.0007),
        (14, 16): (0.059, 0.0029, 0.023, 0.0011),
        (13, 15): (0.051, 0.0025, 0.021, 0.0010),
        (12, 13): (0.045, 0.0031, 0.020, 0.0014),
    },
    "игданит": {(8, 10): (0.011, 0.0063, 0.005, 0.0018)},
    "Гранулит С-6М": {(5, 7): (0.009, 0.0070, 0.003, 0.0031)},
    "гранулит УП": {(2, 4): (0.008, 0.0094, 0.002, 0.0036)},
}
EMULSIONS = ["emulsion", "порэмит", "Сибирит-1200"]
GASES |= {name: {(0, 99): (0.004, 0.0011, 0.002, 0.0006)} for name in EMULSIONS}
DUST = {(2, 4): (0.01, 0.004), (4, 6): (0.04, 0.015), (8, 10): (0.08, 0.03), (12, 14): (0.11, 0.041)}


def by_hardness(cells, f):
    """Bands are closed at the top; in an overlap or a gap, the larger."""
    inside = [v for (low, top), v in cells.items() if low < f <= top]
    inside = inside or [v for (low, _), v in cells.items() if low == f]
    if inside:
        return max(inside)
    below, above = [b for b in cells if b[1] < f], [b for b in cells if b[0] > f]
    if not (below and above):
        raise Refused(f)
    return max(cells[max(below)], cells[min(above)])


def _drilled(row):
    if "output_m_h" in row:
        return 0.785 * row["output_m_h"] * row["hole_diameter_m"] ** 2
    if "drilling_speed_m_h" in row:
        metres = 60 / (60 / row["drilling_speed_m_h"] + row["auxiliary_min_m"])
        return 0.785 * metres * row["hole_diameter_m"] ** 2
    cells = TABLES["4.1"][RIGS.index(row["rig"])][1:]
    return by_hardness(dict(zip(BANDS, cells, strict=True)), hardness(row))


def _drill_dust(row):
    cells = TABLES["4.3"][3 * RIGS.index(row["rig"]) + CONTROLS.index(row["dust_control"])]
    groups = {
        "sedimentary": zip(BANDS, cells[:4], strict=False),
        "hornfels": zip(BANDS[1:], cells[4:], strict=True),
    }
    found = []
    for group in [row["rock_group"]] if "rock_group" in row else groups:
        bands = dict(groups[group])
        f = hardness(row)
        if min(bands)[0] <= f <= max(bands)[1]:
            found.append(by_hardness(bands, f))
    if not found:
        raise Refused
    return max(found)


def drilling(row, site):
    kg_h = row.own("output_m3_h", lambda: _drilled(row)) * row.own("dust_kg_m3", lambda: _drill_dust(row))
    (peak, year), (at_once, count) = k1(row), fleet(row)
    return dust(row, kg_h * peak * at_once / 3.6, kg_h * year * count * row["hours"] / 1e3, "rock")


def blasting(row, site):
    emulsion = row["explosive"] in EMULSIONS

    def factor(column, i):
        cells = Row(GASES)[row["explosive"]]
        rows = {b: (v[i % 2] + v[i % 2 + 2], v[i]) for b, v in cells.items()}
        return by_hardness(rows, 1 if emulsion else hardness(row))[1]

    columns = ("cloud_co_t_t", "cloud_nox_t_t", "rock_co_t_t", "rock_nox_t_t")
    q = [row.own(c, lambda c=c, i=i: factor(c, i)) for i, c in enumerate(columns)]
    year, blast = row["explosive_t"], row["explosive_per_blast_t"]
    co = q[0] * (1 - row.get("co_suppression_pct", 0) / 100)
    nox = q[1] * left(row, {"water_stemming": 0.35, "water": 0}, "nox_suppression_pct")
    kg_m3 = row.own(
        "dust_kg_m3", lambda: by_hardness({b: v[emulsion] for b, v in DUST.items()}, hardness(row))
    )
    kg_m3 *= 0.16 * left(row, {"water_stemming": 0.55, "water": 0.85}, "dust_suppression_pct")
    return (
        {"0337": (co * blast * 1e6 / 1200, (co + q[2]) * year)}
        | nitrogen(nox * blast * 1e6 / 1200, (nox + q[3]) * year)
        | dust(row, kg_m3 * row["rock_per_blast_m3"] * 1e3 / 1200, kg_m3 * row["rock_m3"] / 1e3, "rock")
    )


def cloud_height(row):
    factor = row.own("depth_factor", lambda: 1 if row.get("hole_depth_m", 99) <= 15 else 0.8)
    return factor * (164 + 0.258 * row["explosive_per_blast_t"])
