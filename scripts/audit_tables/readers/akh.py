"""The tables of the 1991 guidelines."""

from __future__ import annotations

import re

from pipeline.formula.table import Table
from scripts.audit_tables.readers.plain import prose, under
from scripts.audit_tables.text import Printed, Reading, Text, filled, named, numbers, said

# Appendix 4: for each shipped row, the printed row and the column of its excess air.
_FURNACES = ((0, 2), (0, 3), (1, 2), (1, 3), (2, 4), (3, 3), (4, 2), (4, 4), (5, 2), (6, 5), (7, 2), (7, 4))
_FUELS = {2: "каменный уголь", 3: "антрацит", 4: "бурый уголь", 5: "газ, мазут"}
# Appendix 6 marks the fuel with a letter that is often misread; its heat is a surer sign.
_HEATS = {"8620": "газ", "9620": "мазут", "6030": "антрацит", "5700": "каменный уголь", "2940": "бурый уголь"}


def _furnaces(text: Text, _table: Table) -> Reading:
    rows = [row for row in text.table("## Приложение 4", until="Продолжение прил. 6")[1] if "q_3" in row[0]]
    printed = []
    for line, column in _FURNACES:
        row = rows[line]
        fuels = [fuel for n, fuel in _FUELS.items() if row[n] == row[column]]
        cells = {"q3_pct": " ".join(re.findall(r"= ([\d,-]+)", row[0])), "furnace_excess_air": row[column]}
        fixes = {"q3_pct": ("", "akh_1991/chamber_q3")} if cells["q3_pct"] == "0" else {}
        printed.append(Printed(cells, " ".join([row[0], *fuels]), fixes=fixes))
    return Reading(printed)


def _named_boilers(text: Text, _table: Table) -> Reading:
    """Columns 1–9 and 10–20 are printed as separate grids, whose lines pair off in order."""
    rows = text.table("Продолжение прил. 4", until="## ЛИТЕРАТУРА")[1]
    left = filled(filled([row for row in rows if len(row) == 9 and row[3] not in ("", "4")]), 1)
    right = [row for row in rows if len(row) == 11 and row[0] not in ("10", "I0", "IO")]
    printed = []
    for (model, capacity, efficiency, _, heat, *_), (factor, rate, *_) in zip(left, right, strict=True):
        top = str(max(numbers(rate)))
        cells = named(
            "capacity_gcal_h efficiency_pct k_no2_kg_gj no2_g_s", (capacity, efficiency, factor, top)
        )
        printed.append(Printed(cells, f"{model} {_HEATS.get(heat, '')}"))
    return Reading(printed, picked=True)


def _losses(text: Text, _table: Table) -> Reading:
    passage = text.after("для мазута и газа при отсутствии системы", 2500)
    q3 = r"мазута и газа.*?равно #.*?отлаженной системе q_3 равно #.*?"
    q4 = r".*?q_4 равна для мазута и газа #"
    solid = "твердого топлива R = #"
    coal = solid + r".*?{} угля.*?q_4 = #.*?q_3 = #"
    fluids = "q3_pct q3_controlled_pct co_loss_share q4_pct", f"{q3}газа R = #{q4}", f"{q3}мазута R = #{q4}"
    solids = "co_loss_share q4_pct q3_pct", coal.format("каменного"), coal.format("бурого"), solid
    return Reading(said(passage, *fluids).rows + said(passage, *solids).rows, passage)


READERS = under(
    "akh_1991",
    furnaces=_furnaces,
    named_boilers=_named_boilers,
    losses=_losses,
    sulfur_bound=prose(
        "при факельном сжигании различных",
        "share",
        *(
            rf"{fuel}\D*#"
            for fuel in (
                *("Сланцы эстонские", "Остальные сланцы", "Остальные угли КА", "Березовские угли"),
                *("Торф", "Экзобастузский уголь", "Прочие угли", "Мазут", "Газ"),
            )
        ),
    ),
)
