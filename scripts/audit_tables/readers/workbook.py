"""The tables of the Vitebsk workbook, and those of ТКП 17.08-01-2006 that it reprints."""

from __future__ import annotations

import itertools
import re

from pipeline.formula.table import Table
from scripts.audit_tables.readers.plain import Reader, body, down, under
from scripts.audit_tables.text import Printed, Reading, Text, by_position, filled, named, numbers, numeric


def _stacks(columns: str) -> Reader:
    """A size is made where the grid has a plus."""

    def read(text: Text, table: Table) -> Reading:
        heading, rows = text.cited(table.header.table)
        sizes = [(row[0], rows[1][n]) for row in rows for n, cell in enumerate(row) if cell == "+"]
        printed = by_position(sizes, columns)
        printed.sort(key=lambda row: numbers(row.cells["height_m"]))
        return Reading(printed, heading)

    return read


def _series(passage: str, start: str) -> list[str]:
    return [str(number) for number in numbers(passage.partition(start)[2].partition(" м")[0])]


def _unified_stacks(text: Text, _table: Table) -> Reading:
    passage = text.after("Размеры дымовых труб унифицированы")
    sizes = itertools.product(_series(passage, "вых труб: "), _series(passage, "{CT} ="))
    return Reading([Printed(named("height_m diameter_m", size), prose=True) for size in sizes], passage)


def _cyclone_diameters(text: Text, _table: Table) -> Reading:
    passage = text.after("диаметры нормируются")
    return Reading([Printed({"diameter_mm": d}, prose=True) for d in _series(passage, ":")], passage)


def _cyclone_k1(text: Text, table: Table) -> Reading:
    heading, (_, types, *rows, larger) = text.cited(table.header.table)
    if larger[1:] != rows[-1][1:]:
        raise LookupError("the last diameter does not serve the larger ones")
    lines = [(row[0], row[n], types[n]) for n in (1, 2, 3) for row in rows]
    return Reading(by_position(lines, "diameter_mm k1"), heading)


def _cyclone_k2(text: Text, table: Table) -> Reading:
    heading, (_, loads, *rows) = text.cited(table.header.table)
    lines = [(loads[n], row[n], row[0]) for row in rows for n in range(1, len(row))]
    return Reading(by_position(lines, "dust_g_m3 k2"), heading, picked=True)


def _noise(text: Text, table: Table) -> Reading:
    heading, rows = text.cited(table.header.table)
    printed = []
    for _, group in itertools.groupby(filled(rows[3:]), key=lambda row: row[0]):
        day, *night = group
        limits = day[12], (night[0] if night else day)[12]
        printed.append(Printed(named("day_dba night_dba", limits), " ".join(day[:2])))
    return Reading(printed, heading)


def _territories(text: Text, table: Table) -> Reading:
    heading, (_, *rows) = text.cited(table.header.table)
    lines = [(number, name, hazard if numeric(hazard) else "") for number, name, hazard in rows]
    return Reading(by_position(lines, "territory _ hazard"), heading)


def _furnaces(text: Text, table: Table) -> Reading:
    heading, (_, *rows) = text.cited(table.header.table)
    # The two household rows stand a column to the right.
    lines = [row[1:] if row[5] else row for row in rows if len(row) == 6]
    return Reading(
        by_position(filled(lines), "_ _ q4_pct fly_ash_share fly_ash_loss_pct"), heading, picked=True
    )


def _sulfur_bound(text: Text, _table: Table) -> Reading:
    rows = text.table(r"Г\.1 Значения", until="## Приложение Д")[1]
    lines = [(re.sub(r"\.+$", "", name), share) for name, share in body(rows)]
    return Reading(by_position(lines, "_ so2_bound_share"), picked=True)


READERS = {
    **under(
        "tkp_2006",
        furnaces=_furnaces,
        sulfur_bound=_sulfur_bound,
        unburnt_gases=down("band gas liquid solid"),
    ),
    **under(
        "vitebsk_2020",
        aggressiveness=down("_ _ _ _ _ _ aggressiveness"),
        cyclone_diameters=_cyclone_diameters,
        cyclone_k1=_cyclone_k1,
        cyclone_k2=_cyclone_k2,
        cyclone_layouts=down("_ extra_resistance"),
        cyclone_types=down("_ speed_m_s atmosphere _ scroll _ group", picked=True),
        field_limits=down("_ limit_kv_m"),
        line_zones=down("voltage_kv zone_m"),
        noise_limits=_noise,
        stacks_brick=_stacks("height_m diameter_m"),
        stacks_concrete=_stacks("diameter_m height_m"),
        stacks_steel=_stacks("height_m diameter_m"),
        stacks_unified=_unified_stacks,
        territories=_territories,
    ),
}
