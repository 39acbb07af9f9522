"""Appendices А and Е of the coal method: a column for each coal, a page for each furnace."""

from __future__ import annotations

import re
from dataclasses import dataclass
from statistics import mode

from pipeline.formula.errata import erratum
from pipeline.formula.table import Table
from scripts.audit_tables.readers.plain import under
from scripts.audit_tables.text import Grid, Printed, Reading, Text, across, named, numbers, numeric

_PROPERTIES = "moisture_pct ash_pct sulfur_pct heat_mj heat_kcal"
_ELEMENTS = "carbon_pct hydrogen_pct nitrogen_pct oxygen_pct"
_SUBSTANCES = {
    "nox": "NO",
    "co": "CO|СО",
    "so2": "SO",
    "ash": "зола",
    "coke": "кок",
    "benzopyrene_steam": ".*паровые",
    "benzopyrene_hot_water": "водогрейные",
}
# How far from 100 % the parts of a working mass may sum before the composition is left out.
_SUM_TOLERANCE = 0.5


@dataclass(frozen=True)
class Coal:
    table: str
    words: str
    properties: dict[str, str]
    furnaces: list[Printed]


def _pages(rows: Grid, first: str) -> list[Grid]:
    starts = [n for n, row in enumerate(rows) if row[0].startswith(first)]
    return [rows[start:end] for start, end in zip(starts, [*starts[1:], None], strict=True)]


def _furnace_row(page: Grid) -> int:
    return next(n for n, row in enumerate(page) if row[0].startswith(("Топки", "Тип топки")))


def _properties(page: Grid, column: int) -> dict[str, str]:
    """By order, since one page has its labels a line off."""
    lines = [across(row) for row in page if numeric(row[1])]
    return named(_PROPERTIES, (row[column] for row in lines))


def _emissions(page: Grid, column: int) -> dict[str, str]:
    """A substance's first number is its own; a second is for return of fly ash or liquid slag."""
    cells, substance = {}, ""
    for row in page[_furnace_row(page) + 1 :]:
        substance = next((name for name, start in _SUBSTANCES.items() if re.match(start, row[0])), substance)
        if numeric(row[column]):
            second = "_liquid" if substance == "so2" else "_return"
            repeated = substance in cells or "жидким" in row[0]
            cells[substance + second * repeated] = row[column]
    return cells


def _coal(name: str, pages: list[Grid], column: int) -> Coal:
    def heat(page: Grid, n: int) -> float:
        return numbers(_properties(page, n)["heat_mj"])[0]

    # One page has two columns exchanged; the heat of combustion tells which is which.
    places = [
        min((column, column - 1, column + 1), key=lambda n: abs(heat(page, n) - heat(pages[0], column)))
        if abs(heat(page, column) - heat(pages[0], column)) > 0.5
        else column
        for page in pages
    ]
    found = [_properties(page, n) for page, n in zip(pages, places, strict=True)]
    usual = {key: str(mode(numbers(cells[key])[0] for cells in found)) for key in found[0]}
    top = pages[0][: next(n for n, row in enumerate(pages[0]) if numeric(row[1]))]
    words = " ".join([name, *(across(row)[column] for row in top)])
    furnaces = [
        Printed(_emissions(page, n), page[_furnace_row(page)][0])
        for page, n in zip(pages, places, strict=True)
    ]
    return Coal(name, words, usual, furnaces)


def _coals(text: Text) -> list[Coal]:
    coals = []
    for name, furnaces in (("А.1", 5), ("А.2", 5), ("А.3", 4)):
        caption, rows = text.table(f"Таблица {name}")
        pages = _pages(rows, "Бассейн")
        for group in (pages[n : n + furnaces] for n in range(0, len(pages), furnaces)):
            width = sum(map(numeric, next(row for row in group[0] if numeric(row[1]))))
            coals += [_coal(caption, group, column) for column in range(1, width + 1)]
    caption, page = text.table("Таблица А.4")
    for columns in ((1, 2), (3, 4, 5)):
        rows_of = [Printed(_emissions(page, n), page[_furnace_row(page)][n]) for n in columns]
        coals.append(
            Coal(caption, f"{caption} {page[0][columns[0]]}", _properties(page, columns[0]), rows_of)
        )
    return coals


def _appendix_a(text: Text, table: Table) -> Reading:
    """The catalogue lists the coals in the appendix's order, so a column's id is that of its place."""
    printed = [
        Printed({"id": entry["id"], **row.cells}, f"{row.words} {entry.label}")
        for coal, entry in zip(_coals(text), Table("fuels/coal").rows(), strict=True)
        for row in coal.furnaces
        if table.header.table.capitalize().replace("а.", "А.") in coal.table
    ]
    return Reading(printed, " ".join(row[0] for row in text.table("Таблица А.4")[1]))


def _appendix_e(text: Text) -> list[Printed]:
    printed = []
    for page in _pages(text.table("Таблица Е.1", until="(?!)")[1], "Бассейн"):
        top = next(n for n, row in enumerate(page) if row[0].startswith("W"))
        lines = {row[0][0]: row for row in reversed(page[top:])}
        for n in range(1, sum(map(numeric, page[top])) + 1):
            cells = named(
                f"moisture_pct ash_pct sulfur_pct heat_mj {_ELEMENTS}",
                (lines[k][n] for k in "WASQCHNO" if k in lines),
            )
            # The headings of some pages slip sideways, so a neighbour's name is accepted.
            printed.append(
                Printed(cells, " ".join(" ".join(across(row)[n - 1 : n + 2]) for row in page[:top]))
            )
    return printed


def _catalogue(text: Text, table: Table) -> Reading:
    """Appendix А gives a coal's heat, moisture, ash and sulphur; appendix Е its elements."""
    analyses, printed = _appendix_e(text), []
    for coal, entry in zip(_coals(text), table.rows(), strict=True):
        own = {key: numbers(cell)[0] for key, cell in coal.properties.items()}
        keys = ("moisture_pct", "ash_pct", "heat_mj")
        analysis = min(analyses, key=lambda a: sum(abs(numbers(a.cells[key])[0] - own[key]) for key in keys))
        if numbers(analysis.cells["sulfur_pct"])[0] != own["sulfur_pct"]:
            erratum(f"fuels_coal/{entry['id']}_sulfur")  # refuses a disagreement that is not registered
        elements = {key: analysis.cells.get(key, "") for key in _ELEMENTS.split()}
        carbon = {"24,6": "64,6", "2,8": "62,8"}.get(elements["carbon_pct"], elements["carbon_pct"])
        parts = [carbon, *list(elements.values())[1:]]
        total = sum(numbers(" ".join(parts))) + own["moisture_pct"] + own["ash_pct"] + own["sulfur_pct"]
        # Table Е.3 has lost its row for oxygen, so its columns can only fall short.
        gap = abs(total - 100) if "oxygen_pct" in analysis.cells else total - 100
        whole = round(gap, 6) <= _SUM_TOLERANCE
        fixes = {} if whole else dict.fromkeys(elements, ("", "fuels_coal/composition"))
        printed.append(Printed(coal.properties | elements, f"{coal.words} {analysis.words}", fixes=fixes))
    return Reading(printed, " ".join(row[0] for row in text.table("Таблица А.4")[1]))


READERS = {
    "fuels/coal": _catalogue,
    **under("coal_2014/boilers", **{f"appendix_a{n}": _appendix_a for n in (1, 2, 3, 4)}),
}
