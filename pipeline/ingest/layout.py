"""From a file's cells to a Table: names the columns, and sets aside the rows that are not data."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pipeline.ingest import limits, totals, units
from pipeline.ingest.files import Part
from pipeline.ingest.formats.grid import Cells, Grid, NoHeader
from pipeline.ingest.headers import Heading, read_headings
from pipeline.ingest.names import ENTRIES, UNIT_COLUMN, YEAR_COLUMN, Names, names_of
from pipeline.ingest.numbers import Convention
from pipeline.ingest.periods import MONTHS_EN, MONTHS_RU
from pipeline.ingest.problems import Problem, Report, suggestion
from pipeline.ingest.spelling import name_key, text_of
from pipeline.ingest.table import Field, Indices, Mask, Table
from pipeline.site.operation import OperationRow
from pipeline.site.profile import Profile
from pipeline.site.record import Record

_ROW_NUMBERS = {name_key(name) for name in ("№", "№ п/п", "N п/п", "п/п", "#")}


def load(part: Part, model: type[Record], report: Report) -> Table | None:
    """None, with the faults reported, where the table cannot be read at all."""
    names, is_log = _names(model), model is OperationRow
    try:
        grid = part.grid(names.score, limits.LOG_ROWS if is_log else limits.TABLE_ROWS)
    except Problem as problem:
        report.add((_no_header(names) if isinstance(problem, NoHeader) else problem).at(part.label))
        return None
    report.add(*(doubt.at(part.label) for doubt in grid.doubts), warn=True)
    headings, depth = read_headings(grid, names, may_be_wide=is_log)
    fields = _fields(part.label, grid, headings, depth, model, report)
    if fields is None:
        return None
    doubled = _fill_merged(grid, depth, fields)
    found = list(fields.values())
    data, summing, notes = _sort_rows(found, model)
    cut = [index - depth for index in grid.damaged if index >= depth]
    data[cut], summing[cut] = True, False

    kept = found if data.all() else [replace(one, cells=one.cells[data]) for one in found]
    numbers = [one.lines for one in kept if one.column.is_number]
    table = Table(
        part.label,
        np.flatnonzero(data) + grid.first + depth,
        {one.column.name: one for one in kept if not one.period},
        report,
        Convention.of("\n".join(numbers), grid.delimiter),
        grid.delimiter,
        " ".join(text_of(cell) for row in grid.titles for cell in row),
        [one for one in kept if one.period],
    )
    position = np.cumsum(data) - 1
    for index in cut:
        table.refuse(None, [position[index]], grid.damaged[index + depth])
    table.ignored[position[cut]] = True
    for index, one in doubled:
        table.refuse(kept[found.index(one)], position[[index]] if data[index] else [], _merged_amount())
    pairs = list(zip(kept, found, strict=True))
    sums = [
        totals.Total(n + grid.first + depth, {new: old.cells[n] for new, old in pairs}, int(position[n]) + 1)
        for n in np.flatnonzero(summing).tolist()
    ]
    totals.check_rows(table, [] if cut else sums)
    report.add(*(_footnote().at(part.label, int(n) + grid.first + depth) for n in notes), warn=True)
    return table


def _names(model: type[Record]) -> Names:
    return ENTRIES if model is Profile else names_of(model)


def _no_header(names: Names) -> Problem:
    needed = [column for column in names.columns if column.required]
    en, ru = ", ".join(c.name for c in needed), ", ".join(f"«{c.title}»" for c in needed)
    return Problem(
        f"no header was found in the first {limits.HEADER_ROWS} rows; add a row that names the columns: {en}",
        f"в первых {limits.HEADER_ROWS} строках нет заголовка; добавьте строку с названиями столбцов: {ru}",
    )


def _is_blank(cells: Cells) -> bool:
    return not any(cell != "" and text_of(cell) for cell in cells)


def _fields(
    label: str, grid: Grid, headings: Sequence[Heading], depth: int, model: type[Record], report: Report
) -> dict[int, Field] | None:
    """The columns that the model knows, by their position."""
    names, errors = _names(model), []
    fields: dict[int, Field] = {}
    taken: dict[tuple[str, str], Field] = {}
    # «Топливо» takes its column before «Топливо (резервное)» can.
    for n, heading in sorted(enumerate(headings), key=lambda pair: _has_remark(pair[1])):
        cells, named = grid.columns[n][depth:], heading.named
        twin = taken.get((named.column.name, heading.period)) if named else None
        if named is None or (twin and _has_remark(heading)):
            if any(one.period for one in headings) and (wrong := _hides_fuel(heading)):
                errors.append(wrong.at(label, grid.first, heading.text))
            elif not _is_ignored(heading, cells):
                problem = names.unknown(heading.text) if heading.text else _no_name(n + 1)
                report.add(problem.at(label, grid.first, heading.text or None), warn=True)
            continue
        unit = named.unit if named.column.is_number else ""
        fields[n] = Field(named.column, heading.text, cells, unit, heading.period)
        taken.setdefault((named.column.name, heading.period), fields[n])
        if wrong := _twice(twin) if twin else _header_problem(fields[n], model):
            errors.append(wrong.at(label, grid.first, heading.text))
    given = {name for name, _ in taken}
    if YEAR_COLUMN.name in given or any(period for _, period in taken):
        given.add("period")
    for column in names.columns:
        if column.required and column.name not in given:
            absent = Problem(
                f"this column is missing; add it: {column.description}",
                f"нет обязательного столбца; добавьте «{column.heading}»",
            )
            errors.append(absent.at(label, grid.first, column.name))
    report.add(*errors)
    return None if errors else dict(sorted(fields.items()))


def _has_remark(heading: Heading) -> bool:
    named = heading.named
    return bool(named and named.unit and not (named.column.is_number and units.is_unit(named.unit)))


def _is_ignored(heading: Heading, cells: Cells) -> bool:
    """Row numbers, and a column with neither a name nor a value."""
    return name_key(heading.text) in _ROW_NUMBERS if heading.text else _is_blank(cells)


def _hides_fuel(heading: Heading) -> Problem | None:
    """Beside a wide log's months, leaving these columns out would change the amounts."""
    if name_key(heading.text) in map(name_key, ("Показатель", "Параметр")):
        return Problem(
            "a row cannot name what it holds; give a unit and fuel one row, with columns such as «январь, ч»",
            "строка не может задавать показатель; оставьте одну строку на агрегат и топливо, "
            "а часы задайте столбцами вида «январь, ч»",
        )
    en, ru = suggestion(re.split(r"[\s,.]", heading.text)[0], f"{MONTHS_RU} {MONTHS_EN}".split(), 0.75)
    if en or re.match(r"\d{1,4}[-./]\d", heading.text):
        return Problem(f"this is not a period{en}; correct it", f"это не период{ru}; исправьте заголовок")
    return None


def _no_name(position: int) -> Problem:
    return Problem(
        f"column {position} has values but no name, so it is not read; name it if it is needed",
        f"у столбца {position} есть значения, но нет названия, он не прочитан; если он нужен, назовите его",
    )


def _twice(first: Field) -> Problem:
    return Problem(
        f"the column '{first.header}' already gives this; keep only one of the two",
        f"то же самое уже задано в столбце «{first.header}»; оставьте один из двух",
    )


def _header_problem(one: Field, model: type[Record]) -> Problem | None:
    if one.column is UNIT_COLUMN and model not in (OperationRow, Profile) and not _is_blank(one.cells):
        return Problem(
            "this table takes no column of units; put each unit in its column's header, and delete this one",
            "в этой таблице нет столбца единиц; укажите единицы в заголовках столбцов, а этот удалите",
        )
    try:
        units.conversion(one.column, one.unit)
    except Problem as problem:
        return problem
    return None


def _fill_merged(grid: Grid, depth: int, fields: dict[int, Field]) -> list[tuple[int, Field]]:
    """A cell merged down holds for each of its rows. Gives the amounts, where that would count twice."""
    doubled = []
    for merge in grid.merges:
        one, top = fields.get(merge.left), merge.top - depth
        if one is None or top < 0 or not text_of(one.cells[top]):
            continue
        if not totals.adds_up(one):
            one.cells[top : merge.bottom - depth + 1] = one.cells[top]
        elif merge.bottom > merge.top or any(n in fields for n in range(merge.left + 1, merge.right + 1)):
            doubled.append((top, one))
    return doubled


def _merged_amount() -> Problem:
    return Problem(
        "this amount is merged over several cells, so it is unclear whose it is; "
        "unmerge them and fill in each",
        "количество записано в объединённой ячейке, и неясно, к чему оно относится; "
        "разъедините и заполните каждую",
    )


def _sort_rows(fields: Sequence[Field], model: type[Record]) -> tuple[Mask, Mask, Indices]:
    """The rows of data, the rows of totals, and the lines of text under the table."""
    declared = list(_names(model).columns)
    in_order = sorted(fields, key=lambda one: declared.index(one.column))
    needed = [one for one in in_order if one.column.required and not one.column.is_number]
    ids = [one for one in needed if one.column.name in model.key] or (needed or in_order)[:1]
    lead = ids[0]
    unnamed = ~lead.where(bool)
    summing = np.logical_or.reduce([one.where(totals.is_label) for one in ids])
    blank, odd = unnamed.copy(), np.flatnonzero(unnamed)
    for one in fields if odd.size else ():
        some = replace(one, cells=one.cells[odd])
        blank[odd] &= ~some.where(bool)
        summing[odd] |= some.where(totals.is_label)
    repeated = lead.where(lambda text: text == lead.header)
    for one in ids[1:] or fields[-1:]:
        repeated &= one.where(one.header.__eq__) if repeated.any() else False
    data = ~(blank | summing | repeated)
    notes = _trailing_notes(fields, lead, data)
    data[notes] = False
    return data, summing, notes


def _trailing_notes(fields: Sequence[Field], lead: Field, data: Mask) -> Indices:
    """Signatures and footnotes: rows of a few words and no numbers, set apart at the end."""
    rows = np.flatnonzero(data)
    for count in range(min(5, len(rows) - 1), 0, -1):
        tail = rows[-count:]
        filled = [[text for one in fields if (text := text_of(one.cells[n]))] for n in tail]
        worded = all(len(texts) <= 2 and texts and re.search(r"[ _:]", texts[0]) for texts in filled)
        numbered = any(re.fullmatch(r"[-+\d\s.,%]+", text) for texts in filled for text in texts)
        if worded and not numbered and not data[tail[0] - 1] and lead.column.name != "key":
            return tail
    return rows[:0]


def _footnote() -> Problem:
    return Problem(
        "this line under the table is taken for a note and is not read; if it is data, complete it",
        "эта строка под таблицей принята за примечание и не прочитана; если это данные, заполните её",
    )
