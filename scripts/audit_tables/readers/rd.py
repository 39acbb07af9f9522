"""The tables of РД 34.02.305-98."""

from __future__ import annotations

from pipeline.formula.table import Table
from scripts.audit_tables.readers.plain import body, down, prose, under
from scripts.audit_tables.text import Grid, Printed, Reading, Text, filled, named


def fuel_oils(text: Text) -> tuple[str, Grid]:
    """Table Е.1: refinery, grade, ash, moisture."""
    heading, rows = text.cited("Е.1")
    return heading, body(filled(rows))


def _table_e1(text: Text, _table: Table) -> Reading:
    heading, rows = fuel_oils(text)
    cells = [named("row refinery _ ash_pct moisture_pct", (str(n), *row)) for n, row in enumerate(rows, 1)]
    return Reading([Printed(c, " ".join(row[:2])) for c, row in zip(cells, rows, strict=True)], heading)


def _table_2(text: Text, table: Table) -> Reading:
    heading, rows = text.cited(table.header.table)
    printed = [
        Printed(
            named("excess_air oxygen_pct nox upgraded_nox", (c.split()[n] for c in cells)), f"{model} {fuel}"
        )
        for model, _, fuels, *cells in rows[2:9]
        for n, fuel in enumerate(fuels.split(", "))
    ]
    return Reading(printed, heading)


_FLUID = "при сжигании газа и мазута.*?"
_SOLID = "высокотемпературном сжигании.*?твердого топлива.*?"
READERS = under(
    "rd_1998",
    table_1=down("_ factor"),
    table_2=_table_2,
    table_e1=_table_e1,
    combustors=prose(
        "a — коэффициент, зависящий от вида топлива",
        "factor",
        "высокофорсированных.*?природного газа #",
        "высокофорсированных.*?газотурбинного и дизельного топлива #",
        "микрофакельных.*?природного газа #",
        "микрофакельных.*?газотурбинного и дизельного топлива #",
    ),
    design_factors=prose(
        "учитывающий конструкцию горелок",
        "factor",
        "вихревых — #",
        "прямоточных — #",
        "твердом шлакоудалении — #",
        "жидким шлакоудалении — #",
    ),
    dry_gas_factor=prose(
        "учитывающий характер топлива", "factor", "газа #", "мазута #", "каменных углей #", "бурых углей #"
    ),
    gas_density=prose("значения удельной массы", "density", r"NO}_2} &= #", r"CO}} &= #", r"SO}_2} &= #"),
    recirculation=prose(
        "2.1.1.3 Значения",
        "factor",
        _FLUID + r"в под топки \(.*?\) #",
        _FLUID + "под горелками #",
        _FLUID + "по наружному каналу горелок #",
        _FLUID + r"в воздушное дутье\D*#",
        _SOLID + "в первичную аэросмесь #",
        _SOLID + "во вторичный воздух #",
        "низкотемпературном сжигании.*?твердого топлива.*?= #",
    ),
    sulfur_bound=prose(
        "при факельном сжигании различных",
        "share",
        "Торф #",
        "Сланцы эстонские и ленинградские #",
        "Сланцы других месторождений #",
        "Экибастузский уголь #",
        "Березовские угли.*?твердым шлакоудалением #",
        "Березовские угли.*?жидким шлакоудалением #",
        "Другие угли Канско.*?твердым шлакоудалением #",
        "Другие угли Канско.*?жидким шлакоудалением #",
        "Угли других месторождений #",
        "Мазут #",
        "Газ #",
    ),
    vanadium_collectors=prose(
        "C — коэффициент, равный",
        "factor",
        "# — для электрофильтров",
        "# — для мокрых аппаратов",
        "# — для батарейных циклонов",
    ),
    vanadium_settled=prose(
        "доля ванадия, оседающего",
        "share",
        "# — для котлов с промпаро.*?состоянии",
        "# — для котлов без промпаро.*?очистки",
        "# — для остальных случаев",
    ),
)
