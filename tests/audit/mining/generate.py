"""Random rows for each mining table: on the edges of bands, between them, beyond them, and with gaps."""

from tests.audit.mining.plain import breaking, digging, engines, surfaces
from tests.audit.mining.plain.common import MOISTURE, ROCKS, SHELTER, WIND, Row


class Dice:
    def __init__(self, random):
        self.random, self.one = random, lambda options: random.choice(list(options))

    def odds(self, chance):
        return self.random.random() < chance

    def number(self, low, high):
        return float(f"{self.random.uniform(low, high):.3g}")

    def near(self, edges, low, high):
        return self.one(edges) if self.odds(0.5) else self.number(low, high)

    def numbers(self, chance=1.0, **ranges):
        return {column: self.number(*span) for column, span in ranges.items() if self.odds(chance)}

    def own(self, **ranges):
        return self.numbers(0.1, **ranges)

    def maybe(self, chance, **cells):
        return cells if self.odds(chance) else {}


def weather(d):
    site = {"wind_mean_m_s": d.near([2, 5, 7], 0.8, 7), "wind_5pct_m_s": d.near(list(WIND)[2:], 7, 16)}
    site |= d.numbers(snow_days=(0, 230), rain_hours=(0, 900)) | d.numbers(0.3, wind_typical_m_s=(2, 9))
    return Row(site | {"north_of_60": d.odds(0.5)})


def _dusty(d, material=None):
    row = {"material": material or d.one(["rock", "coal"])}
    return row | (d.maybe(0.05, dust_code="2902") or d.maybe(0.1, silica_pct=d.near([20, 70], 1, 95)))


def _moist(d, material=None):
    row = _dusty(d, material) | {"moisture_pct": d.near(MOISTURE, 0, 13)}
    return row | d.own(min_moisture_pct=(0, 0.9 * row["moisture_pct"]), moisture_factor=(0.1, 2))


def _windy(d, material=None):
    return _moist(d, material) | d.own(wind_factor=(1, 2), max_wind_factor=(2, 3))


def _hard(d, low, high):
    if d.odds(0.1):
        return {"rock_type": d.one(ROCKS)}
    return {"hardness_f": d.near(range(low, high + 1), 0.9 * low, 1.05 * high)}


def _fleet(d):
    count = d.one(range(1, 6))
    return d.numbers(hours=(100, 7000)) | d.maybe(
        0.7, count=count, **d.maybe(0.6, at_once=d.one(range(1, count + 1)))
    )


def _suppressed(d, *means):
    return d.maybe(0.4, suppression=d.one(means)) | d.numbers(0.3, suppression_pct=(0, 99))


def _sheltered(d):
    return {"shelter": d.one(SHELTER)} | d.own(shelter_factor=(0.1, 1))


def drilling(d):
    row = _moist(d) | _hard(d, 2, 14) | _fleet(d) | d.own(output_m3_h=(0.5, 4), dust_kg_m3=(0.5, 9))
    row |= {"rig": d.one(breaking.RIGS), "dust_control": d.one(breaking.CONTROLS)}
    row |= d.maybe(0.5, rock_group=d.one(["sedimentary", "hornfels"]))
    speeds = d.one([{"output_m_h": (5, 40)}, {"drilling_speed_m_h": (10, 60), "auxiliary_min_m": (0.5, 3)}])
    return row | d.maybe(0.4, **d.numbers(hole_diameter_m=(0.15, 0.32), **speeds))


def blasting(d):
    explosive = d.one([*breaking.GASES, *["emulsion", "аммонит 6ЖВ"] * 3])
    bands = breaking.GASES[explosive]
    row = _dusty(d) | _hard(d, max(2, min(bands)[0]), min(15, max(bands)[1])) | {"explosive": explosive}
    row |= d.numbers(explosive_t=(300, 9000), explosive_per_blast_t=(1, 300), rock_m3=(1e5, 1e7))
    row |= d.numbers(rock_per_blast_m3=(1e3, 1e5)) | d.maybe(
        0.4, suppression=d.one(["water", "water_stemming"])
    )
    row |= d.numbers(
        0.3, nox_suppression_pct=(0, 60), dust_suppression_pct=(0, 90), co_suppression_pct=(0, 30)
    )
    row |= d.own(
        **{f"{place}_{gas}_t_t": (0.001, 0.02) for place in ("cloud", "rock") for gas in ("co", "nox")}
    )
    return row | d.own(dust_kg_m3=(0.01, 0.2))


def excavators(d):
    kind = d.one(["face", "face", "rotary", "dump"])
    material = {"rotary": "coal", "dump": "rock"}.get(kind) if d.odds(0.95) else None
    row = (
        _windy(d, material) | _fleet(d) | _suppressed(d, "wetting") | {"kind": kind, "dump_cars": d.odds(0.3)}
    )
    row |= _hard(d, 1, 2) if row["material"] == "coal" else _hard(d, 2, 8 if kind == "dump" else 10)
    row |= d.numbers(0.6, volume_m3=(1e4, 5e5), max_m3_h=(5000, 9000)) | d.own(dust_g_m3=(1, 30))
    if kind == "rotary":
        row |= {"make": d.one(digging.ROTARY)} | d.maybe(0.3, buckets=d.one(range(8, 24)))
        return row | d.numbers(0.3, output_m3_h=(900, 5000))
    row |= {
        "make": d.one(digging.DUMP if kind == "dump" else digging.FACE),
        "category": d.one(digging.GROUND),
    }
    row |= d.numbers(0.3, bucket_m3=(0.3, 50), cycle_s=(20, 60)) | d.own(fill_factor=(0.5, 1))
    return (
        row
        | (d.numbers(0.3, dump_height_m=(6, 54)) if kind == "dump" else {})
        | d.maybe(0.1, dragline=d.odds(0.5))
    )


def bulldozers(d):
    row = _windy(d) | _fleet(d) | {"make": d.one(digging.BULLDOZERS), "category": d.one(digging.GROUND)}
    row |= _hard(d, 1, 2) if row["material"] == "coal" else _hard(d, 2, 8)
    row |= d.numbers(0.5, amount_t=(1e4, 9e4), max_t_h=(900, 2000)) | d.numbers(0.3, power_kw=(65, 440))
    row |= d.numbers(cycle_s=(40, 120)) | {"cohesive": d.odds(0.5)}
    row |= d.own(blade_length_m=(3, 5), blade_height_m=(0.8, 2), prism_factor=(0.7, 1.4), cycle_m3=(2, 9))
    return row | d.own(density_t_m3=(1.3, 2.7), loosening_factor=(1.1, 1.5), dust_g_t=(0.5, 3))


def transfer_points(d):
    row = _windy(d) | _sheltered(d) | _suppressed(d, "wetting", "water", "enclosure", "wagon_spray")
    row |= (
        d.numbers(amount_t=(1e4, 3e5)) | d.numbers(0.8, max_t_h=(50, 900)) | d.numbers(0.4, batch_t=(10, 200))
    )
    row |= {"drop_height_m": d.near(digging.DROP, 0.2, 11)}
    return row | d.own(drop_factor=(0.4, 3), dust_g_t=(0.1, 1))


def crushers(d):
    row = _moist(d) | {"make": d.one(digging.CRUSHERS), "dust_collection": d.odds(0.5)}
    return row | d.numbers(amount_t=(1e4, 3e5), max_t_h=(50, 2000)) | d.own(dust_g_t=(0.3, 7))


def engine(d):
    machine = d.one(["drill_rig", "bulldozer", "excavator", "other", "truck", *engines.HAULERS])
    row = _fleet(d) | {"machine": machine} | d.numbers(sulfur_pct=(0.001, 0.5))
    row |= d.numbers(0.75, fuel_t=(5, 9), fuel_kg_h=(90, 200))
    if d.odds(0.1 if machine == "locomotive" else 0.75):
        power = d.near([37, 56, 75, 130, 225, 450, 560], 30, 700)
        row |= {"standard": d.one(engines.STANDARDS), "power_kw": power}
        row |= d.own(**{f"{gas}_g_kwh": (0.1, 9) for gas in engines.CODES})
    else:
        row |= {"make": d.one(engines.MAKES[engines.domestic_table(machine)])}
        row |= d.own(**{f"{gas}_kg_h": (0.1, 5) for gas in engines.CODES})
    if machine in engines.HAULERS:
        row |= {"age_years": d.near([0, 2], 0, 6)} | d.own(age_factor=(1, 1.5))
    if machine == "locomotive" and "standard" not in row:
        row |= d.own(climate_factor=(0.7, 1))
    idle, part = d.one(range(50)), d.one(range(50))
    return row | d.maybe(0.4, idle_pct=idle, part_load_pct=part, full_load_pct=100 - idle - part)


def roads(d):
    row = _dusty(d) | _suppressed(d, "water", "binder") | {"truck": d.one(surfaces.TRUCKS)}
    row |= {"surface": d.one(surfaces.SURFACES), "speed_km_h": d.near(surfaces.SPEED, 4, 33)}
    row |= d.numbers(length_km=(0.1, 9), trips_per_day=(30, 300), trips_per_hour=(13, 30))
    stretch = d.numbers(temporary_length_km=(0.1, 2)) | d.own(temporary_dust_kg_km=(0.3, 4))
    row |= d.maybe(0.3, temporary_surface=d.one(surfaces.SURFACES), **stretch)
    return row | d.own(payload_t=(20, 200), speed_factor=(0.5, 5), dust_kg_km=(0.3, 4))


def loads(d):
    row = _moist(d) | d.numbers(trips_per_year=(100, 8000), trips_per_hour=(1, 20), trip_hours=(0.05, 1.5))
    row |= d.numbers(speed_km_h=(4, 60)) | d.own(
        airflow_factor=(1, 2), dust_g_m2_s=(0.001, 0.01), area_m2=(9, 70)
    )
    if d.odds(0.4):
        row |= {"vehicle": d.one(surfaces.WAGONS), "wagons": d.one(range(1, 30))}
        return row | _suppressed(d, "wagon_spray", "latex")
    return row | {"vehicle": d.one(surfaces.TRUCKS)} | d.own(payload_t=(20, 240)) | _suppressed(d, "latex")


def conveyors(d):
    row = (
        _moist(d)
        | _sheltered(d)
        | _suppressed(d, "water", "enclosure")
        | d.maybe(0.4, count=d.one([1, 2, 5]))
    )
    row |= d.numbers(belt_width_m=(0.6, 2), length_m=(10, 900), belt_speed_m_s=(0.8, 5), hours=(100, 8000))
    row |= d.maybe(0.4, indoors=True, **d.own(indoor_factor=(0.1, 0.9)))
    return row | d.own(airflow_factor=(1, 2), dust_g_m2_s=(0.001, 0.01))


def dumps(d):
    row = _windy(d, "rock") | _suppressed(d, "water", "latex")
    row |= d.numbers(0.5, working_area_m2=(1e3, 1e5), recent_area_m2=(1e3, 1e5))
    row |= d.one(
        [{"old_area_m2": d.number(1e3, 1e6)}, {"closed_area_m2": 5e4, "closed_years": d.near([3], 0, 9)}]
    )
    return row | d.own(dust_kg_m2_s=(1e-7, 1e-6), fines_factor=(0.05, 0.3), surface_factor=(0.1, 1))


def coal_yards(d):
    row = (
        _windy(d, "coal")
        | _sheltered(d)
        | _suppressed(d, "water", "latex", "binder")
        | d.numbers(area_m2=(50, 5e4))
    )
    return row | d.own(dust_kg_m2_s=(1e-7, 1e-5), fines_factor=(0.05, 0.3), profile_factor=(1, 1.6))


def burning_dumps(d):
    row = d.numbers(rock_t=(1e4, 1e6), burning_days=(5, 365), carbon_pct=(35, 75), sulfur_pct=(0.2, 4))
    row |= d.numbers(nitrogen_pct=(0.3, 2)) | d.maybe(0.6, closed_years=d.near([0, 1, 2, 3], 0, 5))
    row |= d.own(closure_factor=(0.1, 1), **{f"{gas}_spent_pct": (0.1, 9) for gas in surfaces.BURNING})
    if d.odds(0.5):
        return row | {"kind": "underground"} | d.numbers(coal_in_rock_pct=(2, 30))
    return row | {"kind": "open_pit"} | d.numbers(mined_t=(1e5, 5e6), loss_pct=(1, 12), all_rock_t=(1e6, 9e6))


#: Table: its generator and its plain calculation.
PROCESSES = {
    "drilling": (drilling, breaking.drilling),
    "blasting": (blasting, breaking.blasting),
    "excavators": (excavators, digging.excavators),
    "bulldozers": (bulldozers, digging.bulldozers),
    "transfer_points": (transfer_points, digging.transfer_points),
    "crushers": (crushers, digging.crushers),
    "engines": (engine, engines.engines),
    "roads": (roads, surfaces.roads),
    "loads": (loads, surfaces.loads),
    "conveyors": (conveyors, surfaces.conveyors),
    "dumps": (dumps, surfaces.dumps),
    "coal_yards": (coal_yards, surfaces.coal_yards),
    "burning_dumps": (burning_dumps, surfaces.burning_dumps),
}


def row(d, table, unit):
    """One row in seven has lost a cell."""
    cells = PROCESSES[table][0](d)
    if d.odds(1 / 7):
        cells.pop(d.one(cells))
    return Row(cells | {"unit": unit, "source": "6001"})
