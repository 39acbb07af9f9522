"""Random sources and sites for dispersion, and the product's data files for them."""

from math import cos, exp, log, pi, sin

from tests.audit.dispersion.plain import Release
from tests.sites import calculated

LIMITS = {"0301": 0.2, "0330": 0.5, "0337": 5, "2908": 0.3}
GROUPS = {"6204": (("0301", "0330"), 1.6), "6046": (("0337", "2908"), 1)}
#: A dust's cleaning in per cent, and its settling factor.
SETTLING = {0: 3, 74: 3, 75: 2.5, 89: 2.5, 90: 2}


def spread(random, low, high):
    return float(f"{exp(random.uniform(log(low), log(high))):.3g}")


def climate(random, method):
    site = {
        "dispersion_method": method,
        "climate_a": random.choice([140, 160, 200, 250]),
        "hot_month_temp_c": 24,
    }
    site |= {"wind_5pct_m_s": spread(random, 3, 14), "grid_width_m": 2000, "grid_step_m": 500}
    return site | random.choice([{}, {"relief_factor": 1.3}])


def source(random, id, kind="stack"):
    row = {"source": id, "kind": kind, "x_m": random.randint(-300, 300), "y_m": random.randint(-300, 300)}
    if kind != "stack":
        row |= {"x2_m": row["x_m"] + random.randint(30, 200), "y2_m": row["y_m"] + random.randint(-200, 200)}
        return (
            row
            | {"height_m": spread(random, 1, 20)}
            | ({"width_m": spread(random, 10, 120)} if kind == "area" else {})
        )
    size, speed = spread(random, 0.1, 4), spread(random, 0.5, 35)
    sizes = random.choice(
        [{"diameter_m": size}, {"mouth_length_m": size, "mouth_width_m": spread(random, 0.2, 2)}]
    )
    flow = {"flow_m3_s": speed * (sizes["mouth_width_m"] * size if len(sizes) > 1 else size**2)}
    row |= sizes | random.choice([{"velocity_m_s": speed}, flow])
    if random.random() < 0.1:
        row = {k: v for k, v in row.items() if k not in sizes} | {"velocity_m_s": speed} | flow
    return row | {
        "height_m": spread(random, 1, 90),
        "temp_c": random.choice([10, 24.4, 24.5, 28, 60, 130, 300]),
    }


def points(random, count, farthest=6000):
    found = []
    for i in range(count):
        far, angle = spread(random, 60, farthest), random.uniform(0, 2 * pi)
        zone = random.choice(["housing", "boundary", "recreation"])
        found.append(
            {
                "receptor": f"Т{i}",
                "zone": zone,
                "x_m": round(far * sin(angle)),
                "y_m": round(far * cos(angle)),
            }
        )
    return found


def units(random, sources, codes, exclusive=0.0):
    """The tables `declared` and `cleaning`, and each substance's releases."""
    declared, cleaning, releases = [], [], {code: [] for code in codes}
    for i, on in enumerate([*sources, *random.sample(sources, len(sources) // 2)]):
        unit, group = f"U{i}", random.choice("AB") if random.random() < exclusive else None
        caught, own = random.choice(list(SETTLING)), random.choice([None, None, 1, 1.5])
        for code in codes if i == 0 else random.sample(codes, max(1, len(codes) - 1)):
            g_s, solid = (
                spread(random, 0.01, 1) * LIMITS[code] * max(on["height_m"], 2) ** 1.5 / 20,
                code == "2908",
            )
            row = {
                "unit": unit,
                "source": on["source"],
                "code": code,
                "g_s": g_s,
                "t_year": 9 * g_s,
                "basis": "Задано",
            }
            declared.append(row | {"exclusive": group, "settling_f": own})
            if solid and caught:
                cleaning.append(
                    {
                        "unit": unit,
                        "device": "Циклон",
                        "kind": "dry",
                        "removes": "solids",
                        "efficiency_pct": caught,
                    }
                )
            left, settling = (1 - caught / 100, own or SETTLING[caught]) if solid else (1, 1)
            releases[code].append(Release(on, g_s * left, settling, unit, group))
    return {"sources": sources, "declared": declared, "cleaning": cleaning}, releases


def data(folder, site, **tables):
    """Each data file of the product as a list of dicts."""
    return {
        table.name: [dict(zip(table.columns, row, strict=True)) for row in table.rows]
        for table in calculated(folder, site, **tables).data_tables()
    }
