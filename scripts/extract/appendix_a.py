"""Reads appendix А of the 2014 coal method as printed: each coal's quality and specific emissions."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from scripts.extract import coal_names, text
from scripts.extract.coal_tables import FURNACES_OF, SOURCE

#: Every block opens with these rows. They are read by position: in one block the labels are a row off.
QUALITY = ("moisture_pct", "ash_pct", "sulfur_pct", "heat_mj", "heat_kcal", "reduced_moisture", "reduced_ash")
_SUBSTANCES = {"NO": "nox", "CO": "co", "СО": "co", "SO": "so2", "зола": "ash", "кок": "coke"}
_FURNACE_WORDS = {
    "manual_grate": "ручным",
    "spreader_fixed_grate": "неподвижной",
    "spreader_chain_grate": "прямого",
    "spreader_reverse_chain_grate": "обратного",
    "chain_grate": "цепной",
    "fluidized_bed": "кипящего",
}
_TABLES = (
    ("hard_coal", coal_names.HARD_COAL),
    ("brown_coal", coal_names.BROWN_COAL),
    ("anthracite", coal_names.ANTHRACITE),
)


@dataclass
class Coal:
    """`printed` has each quality as every block gives it; `emissions` has the cells by furnace and column."""

    id: str
    kind: str
    basin: str
    grade: str
    printed: dict[str, list[float]] = field(default_factory=lambda: defaultdict(list))
    emissions: dict[str, dict[str, str]] = field(default_factory=dict)

    @property
    def name(self) -> str:
        if self.kind == "peat":
            return f"Торф {self.grade}"
        return f"{'Антрацит' if self.kind == 'anthracite' else 'Уголь'} {self.grade}, {self.basin}"


def _blocks(folder: Path, index: int) -> list[list[list[str]]]:
    blocks: list[list[list[str]]] = []
    for line in text.lines(folder, SOURCE, f"Таблица А.{index}", f"Таблица А.{index + 1}")[1:]:
        row = text.cells(line)
        if row[0].startswith("Бассейн"):
            blocks.append([])
        blocks[-1].append(row)
    return blocks


def _emission_rows(rows: list[list[str]]) -> Iterator[tuple[str, list[str]]]:
    """A substance's label may stand on the line above its numbers."""
    substance = ""
    for label, *cells in rows:
        substance = next((name for start, name in _SUBSTANCES.items() if label.startswith(start)), substance)
        if not text.numbers(cells):
            continue
        if "котлы" in label:
            yield "benzopyrene_steam" if "паровые" in label else "benzopyrene_hot_water", cells
        else:
            yield (
                substance + ("_return" if "возврат" in label else "_liquid" if "жидким" in label else ""),
                cells,
            )


def _take(rows: list[list[str]], coals: list[Coal], furnace: str) -> None:
    filled = [index for index, row in enumerate(rows) if text.numbers(row[1:])]
    quality = [text.numbers(rows[index][1:]) for index in filled[: len(QUALITY)]]
    rest = rows[filled[len(QUALITY) - 1] + 1 :]
    assert _FURNACE_WORDS[furnace] in rest[0][0], (coals[0].id, furnace, rest[0][0])
    order = list(range(len(coals)))
    if coals[0].id == "coal-donetsk-d" and furnace == "fluidized_bed":
        order[2:4] = 3, 2  # The grades Ж and Т change places here.
    for name, numbers in zip(QUALITY, quality, strict=True):
        assert len(numbers) == len(coals), (coals[0].id, furnace, name)
        for coal, index in zip(coals, order, strict=True):
            coal.printed[name].append(numbers[index])
    for column, cells in _emission_rows(rest):
        # A fluidized bed has one row for a substance, labelled with ash return or not at all.
        column = column.removesuffix("_return") if furnace == "fluidized_bed" else column
        for coal, index in zip(coals, order, strict=True):
            if cells[index]:
                assert column not in coal.emissions.setdefault(furnace, {}), (coal.id, furnace, column)
                coal.emissions[furnace][column] = cells[index]


def _peat(folder: Path) -> list[Coal]:
    rows = [text.cells(line) for line in text.lines(folder, SOURCE, "Таблица А.4", "## ПРИЛОЖЕНИЕ Б")]
    filled = [index for index, row in enumerate(rows) if text.numbers(row[1:])]
    milled, lump = (
        Coal("coal-peat-milled", "peat", "", "фрезерный"),
        Coal("coal-peat-lump", "peat", "", "кусковой"),
    )
    for name, index in zip(QUALITY, filled, strict=False):
        for peat, number in zip((milled, lump), text.numbers(rows[index][1:]), strict=True):
            peat.printed[name].append(number)
    columns = (
        *((milled, furnace) for furnace in ("chamber", "fluidized_bed")),
        *((lump, furnace) for furnace in ("shaft_chain", "shaft", "fluidized_bed")),
    )
    for column, cells in _emission_rows(rows[filled[len(QUALITY)] :]):
        for (peat, furnace), cell in zip(columns, cells, strict=True):
            peat.emissions.setdefault(furnace, {})[column] = cell
    return [milled, lump]


def read(folder: Path) -> list[Coal]:
    coals = []
    for index, (kind, names) in enumerate(_TABLES, 1):
        blocks = iter(_blocks(folder, index))
        for group in re.split(r"\n\n", names.strip()):
            named = (line.split("; ") for line in group.splitlines())
            columns = [Coal(f"coal-{id}", kind, basin, grade) for id, basin, grade in named]
            for furnace in FURNACES_OF[kind]:
                _take(next(blocks), columns, furnace)
            coals += columns
        assert next(blocks, None) is None
    return coals + _peat(folder)
