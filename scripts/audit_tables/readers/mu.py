"""The tables of the 1985 guidelines."""

from __future__ import annotations

from pipeline.formula.table import Table
from scripts.audit_tables.readers.plain import body, prose, under
from scripts.audit_tables.text import Printed, Reading, Text, by_position, filled, named, numeric


def _table_1(text: Text, _table: Table) -> Reading:
    head, *rows = text.table("Таблица I$")[1]
    # Names run over several lines, and two stand a line off (table_1_anthracite, table_1_fuel_oil).
    rows[4][0] = rows[5][0] = f"{rows[4][0]} {rows[5][0]}"
    rows[4][0] += f" {rows[3][0]}"
    rows[14][0] = rows[16][0] = " ".join(row[0] for row in rows[15:18])
    rows[2][1] += f" {rows[1][1].partition(':')[0]}"
    rows[16][1] = rows[15][1] + rows[16][1]
    rows.insert(13, rows[13])  # anthracite and lean coals share a printed row
    lines = [row for row in filled(rows) if row[3]]
    return Reading(by_position(lines, "_ _ solids_factor k_co"), " ".join(head))


def _table_2(text: Text, table: Table) -> Reading:
    heading, (_, *rows) = text.cited(table.header.table)
    for slipped in (10, 17):  # these furnaces' names belong a line lower, or higher (table_2)
        rows[slipped][0], rows[slipped + 1][0] = rows[slipped + 1][0], rows[slipped][0]
    rows[9][1] = f"{rows[8][1].rpartition(' ')[0]} {rows[9][1]}"
    # The shale row is for any grate.
    rows[13][0] += " наклонно-переталкивающие, с цепной решеткой, с механическим забросом и неподвижной"
    rows[13][0] += " решеткой, прямого и обратного хода"
    printed = []
    for row in filled(rows):
        without, _, returned = row[4].partition("/")
        cells = named("excess_air q3_pct q4_pct q4_returned_pct", (*row[2:4], without, returned or without))
        printed.append(Printed(cells, " ".join(row[:2])))
    return Reading(printed, heading)


def _table_3(text: Text, _table: Table) -> Reading:
    rows = text.table(r"Таблица 3\.", until="Характеристика твердых")[1]
    lines = [["" if row[0].startswith("(") else row[0], *row[1:]] for row in rows[3:] if not numeric(row[0])]
    lines = body(filled(filled(lines), 1))
    for line in lines:
        line[3] = line[3].replace("I", "1")
    return Reading(by_position(lines, "_ _ excess_air benzopyrene no2 no co_pct"), " ".join(rows[1]))


READERS = under(
    "mu_1985",
    table_1=_table_1,
    table_2=_table_2,
    table_3=_table_3,
    co_loss_share=prose(
        "R - коэффициент, учитывающий долю", "share", "твердого топлива - #", "газа - #", "мазута - #"
    ),
    sulfur_bound=prose(
        "связываемых летучей золой",
        "share",
        "сланцев эстонских и ленинградских равной #",
        "остальных сланцев - #",
        "углей Канско-Ачинского бассейна - #",
        r"углей Канско-Ачинского бассейна - \S+ \(для березовских - #",
        "торфа - #",
        "экибастузских углей - #",
        "прочих углей - #",
        "мазута - #",
        "газа - #",
    ),
)
