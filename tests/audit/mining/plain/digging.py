"""Sections 6.1 to 6.3: excavators, bulldozers, transfer points and crushers."""

from tests.audit.mining.plain.common import TABLES, Row, dust, fleet, hardness, k1, k1_k2, k4, left, line

#: Make: its buckets in table 6.1; its bucket and shortest cycle in table Г.1.
FACE = {
    "JCB CXS": ([0.48], 0.48, 16),
    "Volvo EC240": ([1.2], 1.2, 27.4),
    "эо 5126": ([1.45], 1.45, 20),
    "CAT 336 CL": ([1.9], 1.9, 20),
    "CAT 349 CL": ([2.6, 5], 5, 20),
    "ЭКГ-4У": ([4], 4, 30),
    "Hitachi ZX 850": ([4.5], 4.5, 31.6),
    "ЭКГ-4,6Б": ([5], 5, 21),
    "HITACHI EX 1200-5": ([6], 6, 31.6),
    "ЭКГ-6.3УС": ([6.3], 6.3, 28),
    "ЭКГ-8И": ([8], 8, 24.7),
    "ЭКГ-8УС": ([8], 8, 28),
    "ЭКГ-10": ([10], 10, 26),
    "Komatsu PC-2000": ([12], 12, 28.6),
    "ЭКГ-12,5": ([12.5], 12.5, 28),
    "ЭКГ-15": ([15], 15, 28),
    "ЭКГ-20А": ([20], 20, None),
    "ЭКГ-30": ([30], 30, 60),
    "РС-1250": ([6.2], 6.2, 23.6),
    "ЭШ-11/70": ([11], 11, 41.2),
    "PC-8000": ([48], 48, None),
}
#: The same with the dumping heights of table 6.3. ЭШ-10/70 has two there; table Г.1 confirms the first.
DUMP = {
    "ЭКГ-8И": ([8.6], 8, 24.7),
    "ЭШ-10/70": ([27.5], 10, 41.2),
    "ЭШ 20/90": ([38.5], None, None),
    "ЭШ-6/45": ([22], None, None),
    "ЭШ-6/45М": ([19.5], None, None),
    "ЭШ-14/50": ([20.5], None, None),
    "ЭШ-20/125": ([52.4], None, None),
}
#: Make: buckets; nominal and greatest output.
ROTARY = {
    "ЭРГ-1250": (10, 1660, 2500),
    "ЭРГ-1250 ОЦ": (10, 1250, 2100),
    "ЭРП-1600Ц": (10, None, None),
    "ЭРП-2500": (18, 2500, 2500),
    "ЭРП-5250": (22, 5250, 5250),
}
#: Make: power; blade length and height.
BULLDOZERS = {
    "Д-271": (74, 3.03, 1.1),
    "Д-492": (79, 3.94, 0.8),
    "ДЗ-110А": (117, 4.12, 1.18),
    "ДЗ-109Б": (117, 4.12, 1),
    "ДЗ-120": (117, 3.22, 1.3),
    "Д-535": (121.3, 2.56, 0.8),
    "Б-170М1.01": (127, 3.31, 1.31),
    "Б10М": (132, 3.3, 1.3),
    "ДЗ-35С": (132, 3.64, 1.48),
    "Т-11.01ЯБР1": (136, 3.32, 1.625),
    "К-701": (173, None, None),
    "ДЗ-118": (220, 4.31, 1.55),
    "Д-385": (220, 5.5, 1.4),
    "Д-59С": (242, 4.73, 1.75),
    "Komatsu D-275A": (306, 4.3, 1.96),
    "CAT D9R": (330, 4.3, 1.9),
    "CAT D10R": (425, 5.2, 2.2),
    "KOMATSU D-475": (641, 5.265, 2.69),
}
#: Category: density, loosening, and the fill of a shovel and of a dragline.
GROUND = {
    1: (1.6, 1.15, 0.91, 0.83),
    2: (1.8, 1.25, 0.84, 0.75),
    3: (2, 1.35, 0.7, 0.65),
    4: (2.5, 1.5, 0.6, 0.58),
}
PRISM = {True: (1.45, 1.25, 1.18, 1.1, 1.05), False: (0.87, 0.835, 0.8, 0.77, 0.67)}
DROP = {0.5: 0.4, 1: 0.5, 1.5: 0.6, 2: 0.7, 4: 1, 6: 1.5, 8: 2, 10: 2.5}
CRUSHERS = {"СДА-300": (2.04, 0.39), "СДА-1000": (4.5, 2.25), "ДПА-2000": (6.45, 1.5)}


def _cell(table, size, columns, f):
    return line({r[1]: line({h: r[i] for h, i in columns.items()}, f) for r in TABLES[table]}, size)


def _listed(makes, row, i):
    return Row({k: v[i] for k, v in makes.items() if v[i] is not None})[row["make"]]


def _excavator_dust(row):
    f, kind = hardness(row), row["kind"]
    if kind == "rotary":
        columns = Row(coal={1: 2, 2: 3})[row.get("material", "coal")]
        return _cell("6.2", row.own("buckets", lambda: _listed(ROTARY, row, 0)), columns, f)
    if kind == "dump":
        columns = Row(rock={2: 2, 4: 3, 6: 4, 8: 5})[row.get("material", "rock")]
        sizes = [row["dump_height_m"]] if "dump_height_m" in row else _listed(DUMP, row, 0)
        return max(_cell("6.3", size, columns, f) for size in sizes)
    sizes = [row["bucket_m3"]] if "bucket_m3" in row else _listed(FACE, row, 0)
    if row["material"] == "coal":
        return max(_cell("6.1", min(size, 15), {1: 7, 2: 8}, f) for size in sizes)
    return max(_cell("6.1", size, {2: 2, 4: 3, 6: 4, 8: 5, 10: 6}, f) for size in sizes)


def _hourly(row, peak):
    if row["kind"] == "rotary":
        return row.own("output_m3_h", lambda: _listed(ROTARY, row, 1 + peak))
    makes = DUMP if row["kind"] == "dump" else FACE
    dragline = row.get("dragline", row.get("make", "").startswith("ЭШ"))
    fill = row.own("fill_factor", lambda: GROUND[row["category"]][2 + dragline])
    bucket = row.own("bucket_m3", lambda: _listed(makes, row, 1))
    return 3600 * bucket * fill / row.own("cycle_s", lambda: _listed(makes, row, 2))


def excavators(row, site):
    q = row.own("dust_g_m3", lambda: _excavator_dust(row) * (1.1 if row.get("dump_cars") else 1))
    q *= left(row, {"wetting": 0.8})
    (peak, year), (at_once, count) = k1_k2(row, site), fleet(row)
    hourly = row.own("max_m3_h", lambda: _hourly(row, True) * at_once)
    volume = row.own("volume_m3", lambda: _hourly(row, False) * count * row["hours"])
    material = {"rotary": "coal", "dump": "rock"}.get(row["kind"])
    return dust(row, q * hourly * peak / 3600, q * volume * year / 1e6, material)


def _pushed(row):
    def prism():
        length = row.own("blade_length_m", lambda: _listed(BULLDOZERS, row, 1))
        height = row.own("blade_height_m", lambda: _listed(BULLDOZERS, row, 2))
        ratios = (0.15, 0.3, 0.35, 0.4, 0.45)
        k = row.own(
            "prism_factor", lambda: line(zip(ratios, PRISM[row["cohesive"]], strict=True), height / length)
        )
        return 0.5 * k * length * height**2

    density = row.own("density_t_m3", lambda: GROUND[row["category"]][0])
    loosening = row.own("loosening_factor", lambda: GROUND[row["category"]][1])
    return 3600 * row.own("cycle_m3", prism) * density / (row["cycle_s"] * loosening)


def bulldozers(row, site):
    def table():
        columns = {1: 2, 2: 3} if row["material"] == "coal" else {2: 4, 4: 5, 6: 6, 8: 7}
        return _cell("6.6", row.own("power_kw", lambda: _listed(BULLDOZERS, row, 0)), columns, hardness(row))

    q = row.own("dust_g_t", table)
    (peak, year), (at_once, count) = k1_k2(row, site), fleet(row)
    hourly = row.own("max_t_h", lambda: _pushed(row) * at_once)
    amount = row.own("amount_t", lambda: _pushed(row) * count * row["hours"])
    return dust(row, q * hourly * peak / 3600, q * amount * year / 1e6)


def transfer_points(row, site):
    q = row.get("dust_g_t", 0.32) * row.own("drop_factor", lambda: line(DROP, row["drop_height_m"])) * k4(row)
    q *= left(row, {"wetting": 0.8, "water": 0.85, "enclosure": 0.75, "wagon_spray": 0.85})
    peak, year = k1_k2(row, site)
    t_s = (
        max(row["batch_t"] / 1200, row.get("max_t_h", 0) / 3600)
        if "batch_t" in row
        else row["max_t_h"] / 3600
    )
    return dust(row, q * t_s * peak, q * row["amount_t"] * year / 1e6)


def crushers(row, site):
    q = row.own("dust_g_t", lambda: Row(CRUSHERS)[row["make"]][row.get("dust_collection", False)])
    peak, year = k1(row)
    return dust(row, q * row["max_t_h"] * peak / 3600, q * row["amount_t"] * year / 1e6, "rock")
