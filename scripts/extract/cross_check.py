"""Checks each cell of appendix А against tables 3.2–3.12, and registers where the two differ."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from scripts.extract import text
from scripts.extract.appendix_a import Coal
from scripts.extract.coal_tables import FURNACES, KINDS, Tables, basin_of
from scripts.extract.output import Register, Row, mark, write_table

TOLERANCE = 0.1
#: Tables 3.9–3.11 print their factors to one decimal.
ROUNDING = 0.05
_RETURN = "при остром дутье и возврате уноса"
_SUBSTANCES = {
    "nox": "оксиды азота",
    "so2": "диоксид серы",
    "co": "оксид углерода",
    "ash": "летучая зола",
    "coke": "коксовые остатки",
    "benzopyrene": "бенз(а)пирен",
}
_VARIANTS = {
    "return": _RETURN,
    "liquid": "при жидком шлакоудалении",
    "steam": "паровые котлы",
    "hot_water": "водогрейные котлы",
}
_COLUMNS = (
    *("nox", "co", "co_return", "so2", "so2_liquid", "ash", "coke", "coke_return"),
    *("benzopyrene_steam", "benzopyrene_hot_water"),
)


@dataclass
class Cell:
    """A cell of the appendix, and the cell of table 3.`table` that should give it."""

    coal: Coal
    row: Row
    column: str
    table: int
    factors: Row
    factor_column: str
    expected: float
    rounding: float

    @property
    def substance(self) -> str:
        return self.column.partition("_")[0]

    @property
    def printed(self) -> str:
        return self.coal.emissions[self.row["furnace"]][self.column]

    @property
    def ratio(self) -> float:
        return float(self.row[self.column] / self.expected)

    @property
    def disputed(self) -> bool:
        return bool(abs(self.row[self.column] - self.expected) > TOLERANCE * self.expected + self.rounding)

    @property
    def where(self) -> str:
        variant = _VARIANTS.get(self.column.partition("_")[2])
        return FURNACES[self.row["furnace"]] + (f" ({variant})" if variant else "")


def _factors(tables: Tables, coal: Coal, substance: str, furnace: str) -> tuple[int, Row]:
    if substance == "benzopyrene":
        number, rows = 12, [row for row in tables[12] if furnace in row["furnace"].split("|")]
    elif substance == "so2":
        origin = (
            "berezovsky" if "Берёз" in coal.basin else "kansk_achinsk" if "Канско" in coal.basin else None
        )
        number, rows = 5, [row for row in tables[5] if row.get("origin") == origin]
    else:
        number = {"nox": 2, "co": 6}.get(substance, 9) + {"anthracite": 1, "peat": 2}.get(coal.kind, 0)
        named = coal.basin.replace("Горловский", "Кузнецкий") or coal.grade.title()
        basin = basin_of("Бикинское" if "Бикинское" in named else named)
        grade = "СС" if "СС" in coal.grade else coal.grade.lstrip("12")[0]
        rows = [row for row in tables[number] if (row["basin"], row["furnace"]) == (basin, furnace)]
        rows = [row for row in rows if not row["grades"] or grade in row["grades"].split("|")]
    (found,) = (row for row in rows if row["kind"] == coal.kind)
    return number, found


def _cells(tables: Tables, coal: Coal, fuel: Row, row: Row) -> Iterator[Cell]:
    for column in coal.emissions[row["furnace"]]:
        substance, _, variant = column.partition("_")
        table, factors = _factors(tables, coal, substance, row["furnace"])
        base = fuel[{"so2": "sulfur_pct", "ash": "ash_pct"}.get(substance, "heat_mj")]
        if substance == "benzopyrene":
            used = variant
            expected = factors["volume"] * base * (factors["slope"] * base + factors[variant]) * 1e-3
        else:
            used = column if column in factors else substance
            expected = factors[used] * base
        rounding = ROUNDING * base if substance in ("ash", "coke") else 0
        yield Cell(coal, row, column, table, factors, used, expected, rounding)


def _grouped(cells: Iterable[Cell], key: Callable[[Cell], Hashable]) -> list[list[Cell]]:
    groups = defaultdict(list)
    for cell in cells:
        groups[key(cell)].append(cell)
    return list(groups.values())


def _proof(cell: Cell) -> tuple[str, float, str] | None:
    """For a cell that is provably a misprint: the kind of misprint, the value to use, and the evidence."""
    by_table, coal, furnace = float(f"{cell.expected:.4g}"), cell.coal.id, cell.row["furnace"]
    if cell.substance == "benzopyrene" and not 0.2 < cell.ratio < 5:
        scaled = cell.row[cell.column] / 10 ** round(math.log10(cell.ratio))
        return "exponent", scaled, "Ошибка в порядке числа."
    if coal == "coal-bogotol-b1" and cell.substance not in ("so2", "ash"):
        return (
            "heat",
            by_table,
            "Значения рассчитаны по ошибочной теплоте сгорания 17,81 вместо 11,81 МДж/кг.",
        )
    if (coal, furnace) == ("coal-kuznetsk-open-g", "spreader_reverse_chain_grate"):
        evidence = "Графа относится к другому углю: диоксид серы в ней 5,4, а для остальных топок 9,0 кг/т."
        return "column", by_table, evidence
    if cell.substance == "nox" and cell.ratio > 3:
        return (
            "digits",
            by_table,
            "Значение более чем втрое выше, чем у этого угля в остальных топках по таблице.",
        )
    if cell.substance == "so2" and cell.ratio > 1.5:
        return "furnace", by_table, "Выход диоксида серы не зависит от топки (примечание 3 к таблице 3.5)."
    return None


def _listed(cells: list[Cell], word: Callable[[Cell], str]) -> str:
    return "; ".join(f"{cell.where}: {word(cell)}" for cell in cells)


def _register(register: Register, cells: list[Cell], kind: str, evidence: str) -> None:
    """One entry for the cells of one coal and substance. An empty `kind` keeps them as printed."""
    first = cells[0]
    appendix = list(KINDS).index(first.coal.kind) + 1
    expected = "; ".join(text.ru(cell.expected, 4) for cell in cells)
    id = register.add(
        "_".join(filter(None, (first.coal.id.removeprefix("coal-"), first.substance, kind))),
        f"Таблица А.{appendix}, «{first.coal.name}», {_SUBSTANCES[first.substance]}, кг/т",
        _listed(cells, lambda cell: cell.printed),
        "; ".join(text.ru(cell.row[cell.column]) for cell in cells) if kind else None,
        f"{evidence} Таблица 3.{first.table} даёт {expected}.".strip(),
    )
    for cell in cells:
        mark(cell.row, cell.column, id)


def _factor_as_printed(cell: Cell) -> str:
    factor = text.ru(cell.factors[cell.factor_column])
    if cell.substance == "benzopyrene":
        return f"{text.ru(cell.factors['slope'])}·Q + {factor}"
    return f"{factor}·{ {'so2': 'S', 'ash': 'A'}.get(cell.substance, 'Q') }"


def _doubt_factors(register: Register, cells: list[Cell]) -> None:
    """A table's factor is disputed when most of the appendix's cells that it should give are."""
    of_factor = _grouped(cells, lambda cell: (id(cell.factors), cell.factor_column))
    doubted = [group for group in of_factor if 2 * sum(cell.disputed for cell in group) > len(group)]
    for group in doubted:
        first, factors = group[0], group[0].factors
        low, high = (text.ru(pick(cell.ratio for cell in group), 2) for pick in (min, max))
        span = low if low == high else f"{low}–{high}"
        variant = _VARIANTS.get(first.factor_column.removeprefix(f"{first.substance}_"))
        what = ", ".join(filter(None, (_SUBSTANCES[first.substance], variant)))
        erratum = register.add(
            f"table-3-{first.table}_{first.coal.id[5:]}_{first.row['furnace']}_{first.factor_column}",
            f"Таблица 3.{first.table}, «{factors['label']}», {what}",
            _factor_as_printed(first),
            None,
            f"Значения приложения А составляют {span} от расчёта по таблице.",
        )
        mark(factors, first.factor_column, erratum)


def check(tables: Tables, coals: list[Coal], fuels: dict[str, Row], register: Register) -> list[Row]:
    """The appendix's rows, corrected and marked. Disputed factors are marked in `tables`."""
    rows: list[Row] = []
    cells: list[Cell] = []
    for coal in coals:
        for furnace, printed in coal.emissions.items():
            row: Row = {"id": coal.id, "kind": coal.kind, "furnace": furnace}
            row |= {column: text.number(cell) for column, cell in printed.items()}
            rows.append(row | {"label": f"{coal.name}; {FURNACES[furnace]}"})
            cells += _cells(tables, coal, fuels[coal.id], rows[-1])
    proofs = {id(cell): proof for cell in cells if (proof := _proof(cell))}
    wrong = [cell for cell in cells if id(cell) in proofs]
    for group in _grouped(wrong, lambda cell: (cell.coal.id, cell.substance, proofs[id(cell)][0])):
        for cell in group:
            kind, cell.row[cell.column], evidence = proofs[id(cell)]
        _register(register, group, kind, evidence)
    kept = [cell for cell in cells if id(cell) not in proofs]
    for group in _grouped((cell for cell in kept if cell.disputed), lambda c: (c.coal.id, c.substance)):
        _register(register, group, "", "")
    _doubt_factors(register, kept)
    return rows


def write(rows: list[Row], out: Path) -> None:
    columns: dict[str, tuple[str, str | None]] = {"id": ("запись каталога", None), "furnace": ("топка", None)}
    for column in _COLUMNS:
        substance, _, variant = column.partition("_")
        columns[column] = (", ".join(filter(None, (_SUBSTANCES[substance], _VARIANTS.get(variant)))), "кг/т")
    for number, (kind, name) in enumerate(KINDS.items(), 1):
        header = {"document": "coal_2014", "table": f"таблица А.{number}", "key": ["id", "furnace"]}
        header["title"] = f"Удельные выделения загрязняющих веществ: {name}"
        of_kind = [row for row in rows if row["kind"] == kind]
        write_table(out / f"coal_2014/boilers/appendix_a{number}.csv", header, columns, of_kind)
