"""The fuel catalogue, but for the coal method's part."""

from __future__ import annotations

import re
from collections import defaultdict

from pipeline.formula.errata import erratum
from pipeline.formula.table import Table
from scripts.audit_tables.readers.plain import body, under
from scripts.audit_tables.readers.rd import fuel_oils
from scripts.audit_tables.text import Printed, Reading, Text, filled, named, numbers, numeric

_VOLUMES = "air_m3 ro2_m3 n2_m3 water_vapour_m3 flue_gas_m3"


def _with_megajoules(cells: dict[str, str]) -> dict[str, str]:
    return {**cells, "heat_mj": f"{numbers(cells['heat_kcal'])[0] * 4.1868e-3:.2f}"}


def _rank(grade: str) -> str:
    """The kind of coal that a grade stands for, which the tables do not spell out."""
    if re.match(r"\d?Б(?!,)", grade):
        return "бурый уголь"
    return "антрацит" if re.fullmatch("АР?", grade) else "каменный уголь"


def _mu(text: Text, _table: Table) -> Reading:
    head, *rows = text.table("Характеристика твердых топлив")[1]
    printed, basin, place = [], "", ""
    for row in ("\t".join(row).rstrip("\t").split("\t") for row in rows):
        if len(row) == 1:
            basin = row[0]
        elif len(row) >= 6 and row[-1] != "7":
            *names, grade = row[:-5]
            place = " ".join(names).strip(' "') or place
            cells = named("moisture_pct ash_pct sulfur_pct heat_kcal flue_gas_m3", row[-5:])
            if place.startswith("Абанское"):
                grade = erratum("fuels_mu/aban_grade").used
            printed.append(Printed(_with_megajoules(cells), f"{basin} {place} {grade} {_rank(grade)}"))
    return Reading(printed, " ".join(head), picked=True)


def _akh(text: Text, _table: Table) -> Reading:
    rows = text.table("Расчетные характеристики твердых и жидких")[1]
    printed, place = [], ""
    for row in filled(rows[3:]):
        # Some rows are a column short, so count from the formula in the last one.
        end = next((n for n, cell in enumerate(row) if re.search(r"\d\+.*\(|lambda", cell)), None)
        if end is None:
            continue
        ash, pyritic, organic = row[end - 9 : end - 6]
        place = row[1] or place
        sulfur = pyritic if pyritic == organic else f"{sum(numbers(f'{pyritic} {organic}')):.1f}"
        # A shale's ash is followed by its carbonates.
        cells = {"ash_pct": str(numbers(ash)[0]), "sulfur_pct": sulfur}
        cells |= named(f"{_VOLUMES} heat_kcal", row[end - 6 : end])
        fixes = _SULFUR.get((pyritic, organic, cells["heat_kcal"]), {})
        printed.append(
            Printed(_with_megajoules(cells), f"{row[0]} {place} {row[2]} {_rank(row[2])}", fixes=fixes)
        )
    return Reading(printed, " ".join(rows[0]), picked=True)


_SULFUR = {
    ("1,5", "1,5", "4680"): {"sulfur_pct": ("3,0", "fuels_akh/akh-donetsk-d_sulfur_pct")},
    ("10,2", "0,2", "3920"): {"sulfur_pct": ("0,2", "fuels_akh/akh-sakhalin-b3_sulfur_pct")},
}


def _akh_gas(text: Text, _table: Table) -> Reading:
    rows = text.table("Расчетные характеристики газообразных", until="## Приложение 4")[1]
    trunk = next(row[0] for row in rows if row[0].endswith(":"))
    printed = [
        Printed(
            _with_megajoules(named(f"_ heat_kcal density_kg_m3 {_VOLUMES}", row)),
            f"{trunk if 'нитка' in row[0] else ''} {row[0]}",
        )
        for row in body(rows)
    ]
    return Reading(printed, " ".join(rows[0]), picked=True)


def _rd(text: Text, _table: Table) -> Reading:
    """An entry is the range of ash over a refinery's samples of one grade."""
    heading, rows = fuel_oils(text)
    samples = defaultdict(list)
    for refinery, grade, ash, _ in rows:
        samples[refinery, f"{numbers(grade)[0]:g}"].append(ash)
    printed = [Printed({"grade": k[1], "ash_pct": " ".join(ash)}, " ".join(k)) for k, ash in samples.items()]
    return Reading(printed, heading, picked=True)


def _tkp(text: Text, table: Table) -> Reading:
    """Each page of composition is followed by a page of volumes for the same fuels."""
    heading, rows = text.cited(table.header.table)
    lines = filled([row for row in rows if numeric(row[4])])
    composition, volumes = ([row for row in lines if len(row) == width] for width in (11, 12))
    printed = []
    for first, second in zip(composition, volumes, strict=True):
        columns = "moisture_pct ash_pct sulfur_pct carbon_pct hydrogen_pct nitrogen_pct oxygen_pct heat_mj"
        cells = named(columns, first[3:]) | named("air_m3 ro2_m3 n2_m3 _ dry_gas_m3", second[3:])
        elements = columns.split()[3:7] if first[1] == "сланец" else []
        fixes = dict.fromkeys(elements, ("", "fuels_tkp/shale_composition"))
        printed.append(
            Printed(
                cells, " ".join([*first[:3], first[1] + first[2], first[5], _rank(first[1])]), fixes=fixes
            )
        )
    return Reading(printed, " ".join([heading, *(row[3] for row in rows if "Объемы" in row[3])]), picked=True)


def _tkp_gas(text: Text, table: Table) -> Reading:
    heading, rows = text.cited(table.header.table)
    lines = body(rows)[:4]
    parts = "ch4_pct c2h6_pct c3h8_pct c4h10_pct c5h12_pct c6h14_pct co_pct nitrogen_pct"
    printed = [
        Printed(
            named(f"_ gas_moisture_g_m3 density_kg_m3 heat_mj {parts}", first)
            | named("air_m3 ro2_m3 n2_m3 _ dry_gas_m3", second[3:]),
            first[0],
        )
        for first, second in zip(lines[:2], lines[2:], strict=True)
    ]
    return Reading(printed, heading)


READERS = under("fuels", mu=_mu, akh=_akh, akh_gas=_akh_gas, rd=_rd, tkp=_tkp, tkp_gas=_tkp_gas)
