"""Tables 5.1 and 5.2, whose bands of hardness have gaps and overlaps."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from pipeline.formula import Quantity, Row, Value
from pipeline.methods.coal_2014.mining import factors
from pipeline.methods.coal_2014.mining.makes import listed, outside, table
from pipeline.site.mining.breaking import Blasting

GASES, DUSTS = table("blast_gases"), table("blast_dust")


def band(rows: Sequence[Row], hardness: Value, emission: Callable[[Row], float]) -> tuple[Row, str]:
    """The row for a hardness, and why, where there was a choice. An edge that two bands share belongs
    to the lower one; in a gap or an overlap the larger emission counts."""
    f = hardness.number
    holding = [row for row in rows if row.number("from") < f <= row.number("up_to")]
    holding = holding or [row for row in rows if row.number("from") == f]
    if holding:
        note = "крепость входит в два интервала; взят дающий больший выброс" if len(holding) > 1 else ""
        return max(holding, key=emission), note
    below = [row for row in rows if row.number("up_to") < f]
    above = [row for row in rows if row.number("from") > f]
    if not below or not above:
        raise outside(rows[0].table, hardness, rows[0].number("from"), rows[-1].number("up_to"))
    note = "крепость лежит между интервалами; взят соседний, дающий больший выброс"
    return max(below[-1], above[0], key=emission), note


def gas_factor(row: Blasting, place: str, gas: str, gives: Quantity) -> Value:
    """`place` is `cloud` or `rock`. Both factors of one gas come from the same row."""

    def tabled() -> Value:
        rows = listed(row, "explosive", GASES)
        if not rows[0].has("up_to"):
            return rows[0].value(f"{place}_{gas}", gives)
        found, note = band(
            rows, factors.hardness(row), lambda one: one.number(f"cloud_{gas}") + one.number(f"rock_{gas}")
        )
        return found.value(f"{place}_{gas}", gives, note=note)

    return row.pick(f"{place}_{gas}_t_t", gives, tabled)


def dust_factor(row: Blasting, gives: Quantity) -> Value:
    def tabled() -> Value:
        column = "emulsion" if listed(row, "explosive", GASES)[0]["explosive"] == "emulsion" else "brisant"
        found, note = band(DUSTS.rows(), factors.hardness(row), lambda one: one.number(column, "high"))
        return found.value(column, gives, "high", note)

    return row.pick("dust_kg_m3", gives, tabled)
