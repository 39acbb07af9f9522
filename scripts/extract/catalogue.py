"""What the catalogue's tables share: their columns, and checks that need no other table."""

from __future__ import annotations

from pathlib import Path

from scripts.extract import text
from scripts.extract.output import Register, Row, mark, write_table

ELEMENTS = ("carbon_pct", "hydrogen_pct", "nitrogen_pct", "oxygen_pct")
COMPOSITION = ("moisture_pct", "ash_pct", "sulfur_pct", *ELEMENTS)
GASES = {
    **{"ch4_pct": "метан", "c2h6_pct": "этан", "c3h8_pct": "пропан", "c4h10_pct": "бутан"},
    **{"c5h12_pct": "пентан", "c6h14_pct": "гексан", "co_pct": "оксид углерода"},
}
_PER_CENT = ("влажность", "зольность", "сера", "углерод", "водород", "азот", "кислород")
_VOLUMES = {
    "air_m3": "объём воздуха при α = 1",
    "flue_gas_m3": "объём дымовых газов при α = 1",
    "water_vapour_m3": "объём водяных паров при α = 1",
    "dry_gas_m3": "объём сухих газов при α = 1,4",
    "ro2_m3": "объём трёхатомных газов",
    "n2_m3": "объём азота при α = 1",
}


def in_mj(kcal: float) -> Row:
    return {"heat_kcal": kcal, "heat_mj": round(kcal * text.KCAL_IN_MJ, 2)}


def shortfall(row: Row) -> float:
    """What the working mass lacks to make 100 %."""
    return float(100 - sum(row.get(column) or 0 for column in COMPOSITION))


def drop_elements(row: Row) -> None:
    for column in ELEMENTS:
        row.pop(column, None)


def doubt_heat(row: Row, place: str, register: Register) -> None:
    """Mark a heat value that is over 10 % off Mendeleev's formula for the row's own composition."""
    if row.get("oxygen_pct") is None:
        return
    water, _, sulfur, carbon, hydrogen, _, oxygen = (row.get(column) or 0 for column in COMPOSITION)
    heat = 0.339 * carbon + 1.03 * hydrogen - 0.109 * (oxygen - sulfur) - 0.0251 * water
    if abs(heat / row["heat_mj"] - 1) > 0.1:
        evidence = f"По составу топлива формула Менделеева даёт {text.ru(heat, 3)} МДж/кг."
        place = f"{place}, «{row['name']}», теплота сгорания"
        id = register.add(f"{row['id']}_composition", place, text.ru(row["heat_mj"]), None, evidence)
        mark(row, "heat_mj", id)
        mark(row, "carbon_pct", id)


def write(out: Path, name: str, header: dict[str, str], rows: list[Row], *, from_kcal: bool = False) -> None:
    per = "м³" if rows[0]["kind"] == "gas" else "кг"
    heat = "низшая теплота сгорания"
    columns: dict[str, tuple[str, str | None]] = {
        "id": ("запись каталога", None),
        "name": ("наименование", None),
        "kind": ("вид топлива", None),
        "basin": ("бассейн, месторождение", None),
        "grade": ("марка", None),
        "heat_mj": (f"{heat}, в пересчёте из ккал" if from_kcal else heat, f"МДж/{per}"),
        "heat_kcal": (heat, f"ккал/{per}"),
        **{
            column: (label, "%")
            for column, label in (*zip(COMPOSITION, _PER_CENT, strict=True), *GASES.items())
        },
        **{column: (label, f"м³/{per}") for column, label in _VOLUMES.items()},
        "gas_moisture_g_m3": ("влагосодержание", "г/м³"),
        "density_kg_m3": ("плотность", "кг/м³"),
    }
    labelled = [row | {"label": row["name"]} for row in rows]
    write_table(out / "fuels" / f"{name}.csv", {**header, "key": ["id"]}, columns, labelled)
