"""The catalogue's rows from the 2014 coal method: quality from appendix А, composition from appendix Е."""

from __future__ import annotations

import re
from pathlib import Path
from statistics import mode

from scripts.extract import catalogue, text
from scripts.extract.appendix_a import QUALITY, Coal
from scripts.extract.coal_tables import SOURCE
from scripts.extract.output import Register, Row, mark

_PLACE = "Приложения А и Е"
_SYMBOLS = dict(zip("WASCHNO", catalogue.COMPOSITION, strict=True))
_BY_SUM = "Только с этим значением состав даёт в сумме 100 %."
#: A value that the row's other cells prove wrong: id, column, printed, used, evidence.
_MISPRINTS = (
    ("coal-bogotol-b1", "heat_mj", 17.81, 11.81, "Рядом напечатано 2820 ккал/кг, то есть 11,81 МДж/кг."),
    ("coal-kenskoe-a", "heat_kcal", 5200.0, 6200.0, "Рядом напечатано 25,96 МДж/кг, то есть 6200 ккал/кг."),
    ("coal-suchan-t", "carbon_pct", 24.6, 64.6, _BY_SUM),
    ("coal-donetsk-olkhovatskiy-a", "carbon_pct", 2.8, 62.8, "Потеряна первая цифра: состав не даёт 100 %."),
)
_WORDS = {"heat_mj": "теплота сгорания", "heat_kcal": "теплота сгорания в ккал", "carbon_pct": "углерод"}


def _appendix_e(folder: Path) -> list[Row]:
    columns: list[Row] = []
    block: list[Row] = []
    for label, *cells in map(text.cells, text.lines(folder, SOURCE, "Таблица Е.1", None)):
        symbol = re.fullmatch(r"([WASCHNO])\^?p", label)
        column = _SYMBOLS[symbol[1]] if symbol else "heat_mj" if "МДж" in label else None
        if column == "moisture_pct":
            block = [{} for _ in text.numbers(cells)]
            columns += block
        for coal, cell in zip(block, cells, strict=False) if column else ():
            coal[str(column)] = text.number(cell)
    return columns


def _row(coal: Coal, compositions: list[Row], register: Register) -> Row:
    """Each block of appendix А repeats the quality; the value that most of them print is taken."""
    row: Row = {"id": coal.id, "name": coal.name, "kind": coal.kind, "basin": coal.basin, "grade": coal.grade}
    row |= {column: mode(coal.printed[column]) for column in QUALITY[:5]}
    alike = (
        e for e in compositions if all(e[column] == row[column] for column in ("moisture_pct", "ash_pct"))
    )
    same = min(alike, key=lambda e: abs(e["heat_mj"] - row["heat_mj"]))
    row |= {column: same.get(column) for column in catalogue.ELEMENTS}
    place = f"{_PLACE}, «{coal.name}»"
    for id, column, printed, used, evidence in _MISPRINTS:
        if id == coal.id:
            assert row[column] == printed
            row[column] = used
            where = f"{place}, {_WORDS[column]}"
            mark(
                row, column, register.add(f"{id}_{column}", where, text.ru(printed), text.ru(used), evidence)
            )
    if same["sulfur_pct"] != row["sulfur_pct"]:
        evidence = "Так в приложении А, и с этим значением там рассчитан диоксид серы."
        printed_e, used_a = (text.ru(source["sulfur_pct"]) for source in (same, row))
        register.add(f"{coal.id}_sulfur", f"Приложение Е, «{coal.name}», сера", printed_e, used_a, evidence)
    others = [row["heat_kcal"] * text.KCAL_IN_MJ, *([] if "errata" in row else [same["heat_mj"]])]
    if off := [heat for heat in others if abs(heat / row["heat_mj"] - 1) > 0.007]:
        evidence = f"Значение в ккал/кг или приложение Е даёт {text.ru(off[0], 4)} МДж/кг."
        where = f"{place}, теплота сгорания"
        mark(row, "heat_mj", register.add(f"{coal.id}_heat", where, text.ru(row["heat_mj"]), None, evidence))
    # Table Е.3 has lost its row for oxygen, so its columns cannot reach 100 %.
    lacking = catalogue.shortfall(row)
    if not (lacking > 0 if "oxygen_pct" not in same else same["oxygen_pct"] and abs(lacking) <= 0.5):
        catalogue.drop_elements(row)
    catalogue.doubt_heat(row, _PLACE, register)
    return row


def extract(folder: Path, coals: list[Coal], out: Path) -> dict[str, Row]:
    register = Register("fuels_coal", "coal_2014")
    compositions = _appendix_e(folder)
    rows = [_row(coal, compositions, register) for coal in coals]
    register.add(
        "composition",
        "Приложение Е, углерод, водород, азот и кислород",
        "у части углей состав дан на горючую массу, неполон или не даёт в сумме 100 %",
        "такой состав в каталог не включён",
        "Сумма составляющих рабочей массы отличается от 100 % более чем на 0,5.",
    )
    header = {"document": "coal_2014", "table": "приложения А и Е", "title": "Характеристики углей и торфа"}
    catalogue.write(out, "coal", header, rows)
    register.write(out)
    return {row["id"]: row for row in rows}
