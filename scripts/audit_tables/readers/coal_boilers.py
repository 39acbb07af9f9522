"""Tables 3.1–3.12 of the coal method."""

from __future__ import annotations

import re
from dataclasses import replace

from pipeline.formula.table import Table
from scripts.audit_tables.readers.plain import Reader, prose, under
from scripts.audit_tables.text import Printed, Reading, Text, across, by_position, named, numbers, turned

_ERRATA = "coal_2014_boilers"


def _load(text: Text, table: Table) -> Reading:
    heading, rows = text.cited(table.header.table)
    lines = [line for pair in (rows[:2], rows[2:4]) for line in turned(pair)[1:] if line[0]]
    return Reading(by_position(lines, "load_pct factor"), heading)


def _factors(text: Text, table: Table, columns: tuple[str, ...]) -> Reading:
    """Basins down, furnaces across; a furnace has one or two columns, a cell a number or a fraction."""
    heading, rows = text.cited(table.header.table)
    furnaces, step = across(rows[0])[1:], len(columns)
    caption = heading.partition("Наим")[0]
    printed, kind, basin = [], "".join(re.findall("антрацит|торф", caption)), ""
    for name, *cells in rows:
        if name.endswith("УГЛИ"):
            kind = name
        elif name and not name.startswith(("-", "Наименование")):
            basin = name
        if not any(re.match(r"\d", cell) for cell in cells):
            continue
        # In table 3.6 the numbers for Yakut coal СС stand a line above its name.
        grades = "СС" if name == "Якутия:" else name.partition("марки")[2]
        for n in range(0, len(cells), step):
            found = {"grades": "|".join(re.findall(r"\w+", grades))}
            for names, cell in zip(columns, cells[n : n + step], strict=True):
                found |= named(names, re.split(r"(?<!\d)/", cell))
            if numbers(cells[n]):
                printed.append(Printed(found, f"{kind} {basin} {name} {grades} {furnaces[n]}"))
    return Reading(printed, heading)


def _plain(*columns: str) -> Reader:
    return lambda text, table: _factors(text, table, columns)


def _grade_zh(rows: list[Printed], basin: str) -> list[Printed]:
    """The rows added for a grade that the table does not name: those of grades Д and Г."""
    return [
        Printed({"grades": "Ж"}, f"{row.words} Ж", fixes=_fixes(row, "grade_zh", *row.cells))
        for row in rows
        if basin in row.words and row.cells["grades"] == "Д|Г"
    ]


def _fixes(row: Printed, key: str, *columns: str) -> dict[str, tuple[str, str]]:
    return {c: (row.fixes.get(c, [row.cells[c]])[0], f"{_ERRATA}/{key}") for c in columns}


def _carbon_monoxide(text: Text, table: Table) -> Reading:
    reading = _factors(text, table, ("co co_return",))
    for row in reading.rows:
        if row.cells.get("co_return", "").startswith("2/098"):
            row.fixes["co_return"] = "2,098", f"{_ERRATA}/khabarovsk_co"
    return replace(reading, rows=reading.rows + _grade_zh(reading.rows, "Приморский"))


def _solids(text: Text, table: Table) -> Reading:
    reading = _factors(text, table, ("ash", "coke coke_return"))
    for flaming, lean in zip(reading.rows[1:4], reading.rows[6:9], strict=True):
        swapped = [_fixes(row, "donetsk_coke", "coke", "coke_return") for row in (lean, flaming)]
        flaming.fixes.update(swapped[0])
        lean.fixes.update(swapped[1])
    return replace(reading, rows=reading.rows + _grade_zh(reading.rows, "Донецкий"))


def _sulfur(text: Text, table: Table) -> Reading:
    heading, (_, hard, brown, dry, liquid, anthracite, peat, *_) = text.cited(table.header.table)
    printed = {"so2": dry[1], "so2_liquid": liquid[1]}
    others = [
        Printed(printed, brown[0], fixes={c: (used, f"{_ERRATA}/brown_coal_so2") for c, used in fix.items()})
        for fix in (named("so2 so2_liquid", ("16", "19")), named("so2 so2_liquid", ("18", "")))
    ]
    first, *last = by_position([hard, anthracite, peat], "_ so2")
    return Reading([first, Printed(printed, brown[0]), *others, *last], heading)


def _benzopyrene(text: Text, table: Table) -> Reading:
    heading, rows = text.cited(table.header.table)
    lines = [row for row in rows if row[0].endswith("котлы")]
    printed = []
    for steam, water in zip(lines[::2], lines[1::2], strict=True):
        for n in (n for n in (1, 3, 5, 7) if numbers(steam[n])):
            slope, _, constant = steam[n + 1].partition("+")
            water_slope, _, water_constant = water[n + 1].partition("+")
            # One slope is shipped for both kinds of boiler, so two that differ read as a range.
            cells = named(
                "volume slope steam hot_water", (steam[n], f"{slope} {water_slope}", constant, water_constant)
            )
            fixes = {} if water_constant else {"hot_water": ("0,001863", f"{_ERRATA}/peat_hot_water")}
            printed.append(Printed(cells, f"{rows[0][n]} {steam[0]}", fixes=fixes))
    return Reading(printed, heading)


READERS = under(
    "coal_2014/boilers",
    table_3_1=_load,
    table_3_2=_plain("nox"),
    table_3_3=_plain("nox"),
    table_3_4=_plain("nox"),
    table_3_5=_sulfur,
    table_3_6=_carbon_monoxide,
    table_3_7=_plain("co co_return"),
    table_3_8=_plain("co"),
    table_3_9=_solids,
    table_3_10=_plain("ash", "coke coke_return"),
    table_3_11=_plain("ash", "coke"),
    table_3_12=_benzopyrene,
    benzopyrene_capture=prose(
        "при температуре газов перед пылеуловителем t .geq",
        "hot cool",
        *(rf"geq 185.*?# - для {kind} пылеул.*?< 185.*?# - для {kind}" for kind in ("сухих", "мокрых")),
    ),
)
