"""The `site` table, whose rows are keys and values."""

from __future__ import annotations

import re
from dataclasses import replace

import numpy as np
from pydantic import ValidationError

from pipeline.faults import Fault
from pipeline.ingest.names import UNIT_COLUMN, Named, names_of
from pipeline.ingest.numbers import Convention
from pipeline.ingest.problems import Problem
from pipeline.ingest.records import Context, Row, problems_in, read_cells
from pipeline.ingest.spelling import Raw, text_of
from pipeline.ingest.table import Field, Table
from pipeline.site.columns import columns_of
from pipeline.site.profile import Profile
from pipeline.site.record import Place

#: What the title pages and form 2-ТП print.
REQUISITES = (
    "name",
    "company",
    "address",
    "object_code",
    "category",
    "okpo",
    "ogrn",
    "inn",
    "oktmo",
    "okved",
)
_DIGITS = {"inn": (10, 12), "ogrn": (13, 15), "okpo": (8, 10, 14), "oktmo": (8, 11)}
# How many zeros a code can begin with.
_ZEROS = {"inn": 1, "ogrn": 0, "okpo": 4, "oktmo": 1}
_ROMAN = {"I": "1", "II": "2", "III": "3", "IV": "4"}


def read_profile(table: Table, context: Context, year: int | None) -> tuple[Profile | None, int | None]:
    """The profile without its faulty keys, and the year that the table itself states."""
    entries = _entries(table)
    row = Row()
    for name, entry in entries.items():
        (read,) = read_cells(entry, Profile, context)
        row.cells |= read.cells
        row.failed |= read.failed
        row.notes |= read.notes
        if name in row.cells:
            _repair_code(entry, name, row)
    headers = {name: entry.fields[name].header for name, entry in entries.items()}
    place = Place(table.label, None, headers, row.notes, {n: int(e.rows[0]) for n, e in entries.items()})
    try:
        Profile(place=place, **({"year": year} if year else {}) | row.cells)
    except ValidationError as error:
        for name, problem in problems_in(error, Profile, row):
            if name in entries:
                entries[name].refuse(entries[name].fields[name], [0], problem)
            elif not table.ignored.any():
                table.report.add(_no_key(name).at(table.label))
    cells = {name: cell for name, cell in row.cells.items() if name not in row.failed}
    stated = int(cells["year"]) if "year" in cells else None
    if not (year or stated):
        return None, None
    profile = Profile(place=place, **cells | {"year": year or stated})
    if not row.failed:
        table.report.add(*profile.check())
    table.report.add(*_missing_requisites(profile, row.failed), warn=True)
    return profile, stated


def _entries(table: Table) -> dict[str, Table]:
    """Each key as a table of one cell, so that it is read as any column is."""
    names, keys, values = names_of(Profile), table.fields["key"], table.fields["value"]
    stated_units = table.fields.get(UNIT_COLUMN.name)
    fields: dict[str, tuple[int, Field]] = {}
    for index in np.flatnonzero(~table.ignored).tolist():
        key, value = text_of(keys.cells[index]), values.cells[index]
        named = names.find(key)
        if named is None or named.column is UNIT_COLUMN:
            if text_of(value) or key.isascii():  # A section's title has no value.
                table.refuse(keys, [index], names.unknown(key, "key", "показателя"), warn=True)
        elif named.column.name in fields:
            table.refuse(keys, [index], _twice(int(table.rows[fields[named.column.name][0]])))
        else:
            unit = named.unit or (text_of(stated_units.cells[index]) if stated_units else "")
            column = replace(named.column, required=False)
            cells = np.array([_plain(named, value)], dtype=object)
            fields[column.name] = index, Field(column, key, cells, unit if column.is_number else "")
    numbers = "\n".join(one.lines for _, one in fields.values() if one.column.is_number)
    convention = Convention.of(numbers, table.delimiter)
    return {
        name: Table(table.label, table.rows[[index]], {name: one}, table.report, convention)
        for name, (index, one) in fields.items()
    }


def _plain(named: Named, value: Raw) -> Raw:
    """«2025 г.» and «II категория» as bare numbers."""
    if named.column.name not in ("year", "category"):
        return value
    bare = re.sub(r"(?i)\s*(?:г\.?|год|категория)$", "", text_of(value))
    return _ROMAN.get(bare.upper(), bare)


def _repair_code(entry: Table, name: str, row: Row) -> None:
    """Excel takes a code for a number or a date: it drops the first zeros and rounds off the last digits."""
    code, cells = row.cells[name], entry.fields[name]
    if name not in (*_DIGITS, "okved", "object_code", "phone"):
        return
    as_date = name == "okved" and re.search(
        r"^\d{4}-\d\d-\d\d|^\d\d\.\d\d\.\d{4}$|^\d\d\.[а-я]{3}$|^[а-я]{3}\.\d\d$", code
    )
    if as_date or re.fullmatch(r"\d(?:[.,]\d+)?[eEеЕ]\+?\d+", code):
        row.failed.add(name)
        damaged = Problem(
            "Excel has made this code a rounded number or a date; format the cell as text and type it again",
            "Excel превратил код в округлённое число или дату; "
            "задайте ячейке текстовый формат и введите код заново",
        )
        entry.refuse(cells, [0], damaged)
    elif name == "okved" and not isinstance(cells.cells[0], str):
        doubt = Problem(
            "this code is stored as a number, which drops zeros (35.30 becomes 35.3); "
            "check it, and store it as text",
            "код хранится как число, а оно теряет нули (35.30 становится 35,3); "
            "проверьте его и запишите текстом",
        )
        entry.refuse(cells, [0], doubt, warn=True)
    elif name in _DIGITS:
        digits = re.sub(r"\s|[.,]0+$", "", code)
        full = next((n for n in _DIGITS[name] if 0 <= n - len(digits) <= _ZEROS[name]), None)
        if full and digits.isdigit():
            row.cells[name] = digits.zfill(full)
        if not digits.isdigit() or full != len(digits):
            entry.refuse(cells, [0], _odd_length(name, row.cells[name], code), warn=True)


def _odd_length(name: str, taken: str, given: str) -> Problem:
    lengths = list(map(str, _DIGITS[name]))
    en, ru = (f", so it is read as {taken}", f", поэтому принято {taken}") if taken != given else ("", "")
    return Problem(
        f"this code has {' or '.join(lengths)} digits{en}; check it",
        f"в этом коде должно быть {' или '.join(lengths)} цифр{ru}; проверьте его",
    )


def _twice(first: int) -> Problem:
    return Problem(
        f"this is a duplicate of the key in row {first}; keep one of them",
        f"повтор: этот показатель уже задан в строке {first}; оставьте один",
    )


def _no_key(name: str) -> Problem:
    column = columns_of(Profile)[name]
    return Problem(
        f"the key '{name}' is missing; add it: {column.description}",
        f"нет показателя «{column.title}» ({name}); добавьте его",
    )


def _missing_requisites(profile: Profile, failed: set[str]) -> list[Fault]:
    empty = [name for name in REQUISITES if getattr(profile, name) is None and name not in failed]
    titles = ", ".join(f"«{columns_of(Profile)[name].title}»" for name in empty)
    en = f"requisites that are not given print as blanks; fill in: {', '.join(empty)}"
    ru = f"незаданные реквизиты печатаются пустыми; заполните: {titles}"
    return [Fault(en, ru, profile.place.file)] if empty else []
