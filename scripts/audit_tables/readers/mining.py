"""The tables of sections 4–9 of the coal method, and of its appendices В, Г and Д."""

from __future__ import annotations

import re

from pipeline.formula.table import Table
from scripts.audit_tables.readers.plain import Reader, bands, down, prose, sideways, under
from scripts.audit_tables.text import (
    Printed,
    Reading,
    Text,
    by_position,
    filled,
    named,
    numeric,
    said,
    turned,
)

_MODES = "idle part_load full_load"
_STANDARDS = [f"tier_{n}" for n in "1234"] + [f"stage_{n}" for n in ("1", "2", "3a", "3b", "4")]


def _engines(text: Text, table: Table) -> Reading:
    """The modes stand in either order, so each column is named from its heading."""
    heading, rows = text.cited(table.header.table)
    standard = re.search(r"(Tier|Stage) \S+", heading)
    if standard and not re.search(rf"{standard[1].lower()}_{_ARABIC[standard[0].split()[1]]}$", table.name):
        raise LookupError(f"the table is for {standard[0]}")
    modes = ["idle" if "холост" in h else "part_load" if "%" in h else "full_load" for h in rows[1][2:5]]
    printed = []
    for engine, gas, *cells in filled([row for row in rows if re.match("оксид|углев|сажа", row[1].lower())]):
        found = named(" ".join([*modes, "mean"]), cells)
        if power := re.match(r"(?:Более )?(\d+)(?: кВт|≤кВт([<≤])(\d+))", engine):
            found |= {"from": power[1], "below" if power[2] == "<" else "up_to": power[3] or ""}
        printed.append(Printed(found, f"{engine} {gas}"))
    return Reading(printed, heading)


_ARABIC = {n: n for n in "1234"} | {"I": "1", "II": "2", "IIIA": "3a", "IIIB": "3b", "IIIВ": "3b", "IV": "4"}


def _drill_output(text: Text, table: Table) -> Reading:
    heading, rows = text.cited(table.header.table)
    lines = [
        (row[0], band, cell) for row in rows[3:] for band, cell in zip(rows[2][1:], row[1:], strict=True)
    ]
    return Reading(bands(by_position(lines, "makes band output")), heading)


def _drill_dust(text: Text, table: Table) -> Reading:
    heading, rows = text.cited(table.header.table)
    lines = [
        (row[0], rows[3][n], row[n], row[1], rows[1][n]) for row in filled(rows[4:13]) for n in range(2, 11)
    ]
    return Reading(bands(by_position(lines, "makes band dust")), heading)


def _moisture(text: Text, table: Table) -> Reading:
    reading = sideways("band factor")(text, table)
    (wet,) = said(
        text.after("Если влажность породы"), "up_to", "Если влажность породы более #%.*?отсутствуют"
    ).rows
    # The last printed band is open; the note under the table closes it.
    reading.rows[-1].cells["up_to"] = wet.cells["up_to"]
    return Reading([*reading.rows, Printed({"factor": "0"}, wet.words, prose=True)], reading.heading)


def _blast_gases(text: Text, table: Table) -> Reading:
    heading, rows = text.cited(table.header.table)
    lines = [row for row in rows if numeric(row[2])]
    lines[0][0], lines[2][0] = f"{lines[0][0]} {lines[2][0]}", ""  # one name over two lines (explosive_names)
    columns = "_ band cloud_co cloud_nox rock_co rock_nox"
    return Reading(bands(by_position(filled(lines), columns)), heading, picked=True)


def _means(text: Text, table: Table) -> Reading:
    heading, rows = text.cited(table.header.table)
    lines = [row for row in filled(rows) if numeric(row[-1])]
    return Reading([Printed({"efficiency": row[-1]}, " ".join(row[:-1])) for row in lines], heading)


def _crushers(text: Text, table: Table) -> Reading:
    heading, (_, *rows) = text.cited(table.header.table)
    lines = [(rows[n][0], rows[n + 1][1], rows[n + 2][1]) for n in range(0, len(rows), 3)]
    return Reading(by_position(lines, "makes open collected"), heading)


def _road_dust(text: Text, table: Table) -> Reading:
    heading, rows = text.cited(table.header.table)
    lines = [
        (row[0], f"БелАЗ-{rows[2][n].split()[0]}", rows[2][n + 5].split()[1], row[n], row[n + 5])
        for row in rows[3:]
        for n in range(1, 6)
    ]
    return Reading(by_position(lines, "_ makes size rock coal"), heading)


def _rotary_sizes(text: Text, table: Table) -> Reading:
    heading, rows = text.cited(table.header.table)
    lines = [(make, *output.partition("/")[::2], *rest) for make, output, *rest in turned(rows[1:])[1:]]
    columns = "makes output max_output bucket buckets rotation discharges"
    return Reading(by_position(lines, columns), " ".join([heading, *(row[0] for row in rows)]))


def _years(anchor: str, *phrases: tuple[str, str]) -> Reader:
    """Bands whose edges are given in words: each phrase comes with the year that it ends on."""

    def read(text: Text, _table: Table) -> Reading:
        reading = said(text.after(anchor), "factor", *(phrase for phrase, _ in phrases))
        for row, (_, year) in zip(reading.rows, phrases, strict=True):
            row.cells["up_to"] = year
        return reading

    return read


READERS = under(
    "coal_2014/mining",
    **{
        f"engines_{fleet}_{standard}": _engines for fleet in ("machines", "trucks") for standard in _STANDARDS
    },
    **{f"engines_{fleet}": _engines for fleet in ("bulldozers", "trucks", "locomotives")},
    **{f"modes_{fleet}": down(f"_ {_MODES}") for fleet in ("bulldozers", "trucks", "locomotives")},
    **{f"suppression_{work}": _means for work in ("blasts", "handling", "haulage")},
    airflow=sideways("speed factor"),
    blast_dust=sideways("band brisant emulsion"),
    blast_gases=_blast_gases,
    bulldozer_sizes=down("_ size length height"),
    bulldozers=down("_ size coal_1 coal_2 rock_2 rock_4 rock_6 rock_8"),
    burning=sideways("_ yield spent"),
    crushers=_crushers,
    digging=down("category density loosening shovel dragline"),
    drill_dust=_drill_dust,
    drill_output=_drill_output,
    drop=down("height factor"),
    dump_excavators=down("_ size rock_2 rock_4 rock_6 rock_8"),
    face_excavators=down("_ size rock_2 rock_4 rock_6 rock_8 rock_10 coal_1 coal_2"),
    moisture=_moisture,
    prism=sideways("ratio cohesive loose", skip=1),
    road_dust=_road_dust,
    road_speed=sideways("speed factor"),
    rocks=down("category _ _ hardness"),
    rotary_excavators=down("makes size coal_1 coal_2"),
    rotary_sizes=_rotary_sizes,
    shelter=down("_ factor"),
    shovel_sizes=down("_ size height cycle"),
    truck_loads=down("_ size area"),
    truck_payloads=down("_ size"),
    wagon_loads=sideways("makes area"),
    wind=down("band factor"),
    closed_dumps=_years(
        "недействующие отвалы:",
        ("в первые три года после прекращения эксплуатации K_5 = #", "3"),
        ("в последующие годы до полного озеленения отвала K_5 = #", ""),
    ),
    closed_burning_dumps=_years(
        "K_z = 0,5",
        ("# – в первый год после прекращения", "1"),
        ("# – во второй год после прекращения", "2"),
        ("# – в третий и последующие годы", ""),
    ),
    dump_surfaces=prose(r"\bдействующие отвалы:", "factor", *(rf"S_{n}\^o – K_5 = #" for n in "123")),
    hole_depth=prose(
        r"скважин \(при глубине до",
        "factor up_to",
        r"(?=глубине до \d+ м \\epsilon=#)глубине до # м",
        r"при более глубоких скважинах \\epsilon=#",
    ),
    suppression_blast_gases=prose(
        "При применении гидрозабойки эфф", "efficiency", "гидрозабойки.*?азота.*?= #"
    ),
    suppression_yards=prose("при гидрообеспыливания", "efficiency", "гидрообеспыливания.*?латексами.*?= #"),
)
