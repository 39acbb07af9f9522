"""Small sites with dispersion, and their data files as rows."""

from tests.sites import STACK, calculated

CLIMATE = {
    "climate_a": 200,
    "hot_month_temp_c": 25,
    "wind_5pct_m_s": 7,
    "grid_width_m": 100,
    "grid_step_m": 50,
}
#: ОНД-86, appendix 3: 12 g/s from this stack give 0.186 mg/m³ at 430 m.
MG_M3_PER_G_S = 0.1864 / 12
HOUSE = {"receptor": "1", "zone": "housing", "x_m": 430, "y_m": 0}
SO2, NO2, NO = "0330", "0301", "0304"


def stack(source="0001", **cells):
    return STACK | {"source": source, "velocity_m_s": 7} | cells


def emits(code, g_s, source="0001", **cells):
    row = {"unit": f"U{source}", "source": source, "code": code, "g_s": g_s, "t_year": 10 * g_s}
    return row | {"basis": "Расчёт"} | cells


def measure(year, cut_pct, source="0001", **cells):
    return {"name": f"Мероприятие {year}", "source": source, "year": year, "cut_pct": cut_pct} | cells


def plant(folder, declared, site=None, **tables):
    return calculated(folder, CLIMATE | (site or {}), declared=declared, **({"receptors": HOUSE} | tables))


def table(calculation, name, **where):
    found = next(table for table in calculation.data_tables() if table.name == name)
    rows = (dict(zip(found.columns, row, strict=True)) for row in found.rows)
    return [row for row in rows if all(row[column] == cell for column, cell in where.items())]
