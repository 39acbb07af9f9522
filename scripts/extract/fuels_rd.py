"""The catalogue's rows from table Е.1 of РД 34.02.305-98: the ash of fuel oil, by refinery and grade."""

from __future__ import annotations

from collections import defaultdict
from pathlib import Path

from scripts.extract import catalogue, text
from scripts.extract.output import Row

#: None stands for a refinery whose name is printed a row off its numbers.
_REFINERIES = (
    *("moscow", "angarsk", "salavat", "syzran", "gorky", "saratov", "ufa", "novoufimsk", "ishimbay"),
    *("yaroslavl", "orsk", None, None, None, None, None, "ryazan", "guryev", "krasnovodsk", "komsomolsk"),
    *("kremenchug", "baku", "grozny"),
)


def extract(folder: Path, out: Path) -> None:
    ashes: dict[str, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
    refinery = ""
    for cells in map(text.cells, text.lines(folder, "rd-34.02.305-98.md", "Таблица Е.1", "## ПРИЛОЖЕНИЕ Ж")):
        if len(cells) == 4 and (ash := text.number(cells[2])):
            refinery = cells[0] or refinery
            ashes[refinery]["40" if cells[1].startswith("40") else "100"].append(ash)
    rows: list[Row] = []
    for id, (refinery, grades) in zip(_REFINERIES, ashes.items(), strict=True):
        for grade, found in grades.items() if id else ():
            span = "..".join(f"{ash:g}" for ash in sorted({min(found), max(found)}))
            row = {
                "id": f"rd-fuel-oil-{id}-{grade}",
                "name": f"Мазут {grade}, {refinery}",
                "kind": "fuel_oil",
            }
            rows.append(row | {"grade": grade, "ash_pct": span})
    header = {"document": "rd_1998", "table": "приложение Е, таблица Е.1", "title": "Зольность мазутов"}
    catalogue.write(out, "rd", header, rows)
