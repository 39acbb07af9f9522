"""Compares a shipped table with its reading, and digests what the source and the register say."""

from __future__ import annotations

import hashlib
import re
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from pipeline.formula.errata import Erratum, erratum
from pipeline.formula.table import Row, Table
from scripts.audit_tables.text import Printed, Reading, Span, numbers, span
from scripts.audit_tables.words import has_unit, unsupported

Cells = Mapping[str, Span | str | None]
# Columns of names that the project coins; the row's label says the same in the source's words.
_NAMES = ("id", "mode")


@dataclass
class Outcome:
    counts: Counter[str] = field(default_factory=Counter)
    unexplained: list[str] = field(default_factory=list)
    expected: list[Cells] = field(default_factory=list)


def digest(table: Table, rows: Iterable[Cells]) -> str:
    """Of the declared columns' names, units and cells, in order. Labels and errata marks are left out."""
    units = sorted((name, column.unit) for name, column in table.header.columns.items())
    content = [units, *([row[name] for name, _ in units] for row in rows)]
    return hashlib.sha256(repr(content).encode()).hexdigest()[:16]


def shipped_cells(row: Row) -> Cells:
    return {
        name: row[name] if column.unit is None else row.entry.spans.get(name)
        for name, column in row.table.header.columns.items()
    }


def compare(table: Table, reading: Reading) -> Outcome:
    outcome, rows = Outcome(), table.rows()
    printed = _pick(rows, reading.rows) if reading.picked else reading.rows
    if len(printed) != len(rows):
        outcome.unexplained.append(f"{len(rows)} rows are shipped and {len(printed)} printed")
        return outcome
    outcome.counts["printed rows not shipped"] = len(reading.rows) - len(rows)
    for name, column in table.header.columns.items():
        if column.unit and not has_unit(table.name, column.unit, reading.heading):
            outcome.unexplained.append(f"{name}: the unit '{column.unit}' is not in the heading")
    for row, source in zip(rows, printed, strict=True):
        _compare_row(row, source, reading.heading, outcome)
    return outcome


def _pick(rows: list[Row], printed: list[Printed]) -> list[Printed]:
    """For each row, the unused printed row nearest in numbers. Its words must then agree too."""
    left, picked = list(printed), []
    for row in rows[: len(printed)]:
        equal = [sum(span(p.cells.get(c, "")) == at for c, at in row.entry.spans.items()) for p in left]
        nearest = [p for p, count in zip(left, equal, strict=True) if count == max(equal)]
        picked.append(min(nearest, key=lambda p: len(unsupported(row.table.name, row.label, p.words))))
        left.remove(picked[-1])
    return picked


def _compare_row(row: Row, source: Printed, heading: str, outcome: Outcome) -> None:
    header, name, shipped = row.table.header, row.table.name, shipped_cells(row)
    expected, faults = dict(shipped), []
    for column, declared in header.columns.items():
        if declared.unit is not None:
            printed = span(source.cells.get(column, ""))
            expected[column] = _corrected(row, column, source)
            if printed or shipped[column]:
                outcome.counts["numbers in prose" if source.prose else "numbers in grids"] += 1
                if expected[column] == shipped[column]:
                    outcome.counts["equal" if printed == shipped[column] else "registered differences"] += 1
        elif column in source.cells:
            expected[column] = source.cells[column]
        elif column not in _NAMES and (missing := unsupported(name, row[column], source.words)):
            faults.append(f"{column}: {missing} not in '{source.words}'")
        if expected[column] != shipped[column]:
            faults.append(f"{column}: shipped {shipped[column]}, the source has {expected[column]}")
        outcome.counts["keys and names"] += declared.unit is None and row.has(column)
    if row.has("label"):
        outcome.counts["labels"] += 1
        if missing := unsupported(name, row.label, " ".join([source.words, *source.cells.values(), heading])):
            faults.append(f"label: {missing} not in '{source.words}'")
    if (level := row.entry.cells.get("level") or header.level) != (source.level or "text"):
        faults.append(f"the level is {level}, the source's is {source.level or 'text'}")
    outcome.unexplained += [f"{row.label}: {fault}" for fault in faults]
    outcome.expected.append(expected)


def _corrected(row: Row, column: str, source: Printed) -> Span | None:
    """The printed cell, or what an entry of the register that is attached to the cell puts in its place."""
    printed = span(source.cells.get(column, ""))
    if column in source.fixes:
        used, id = source.fixes[column]
        # A blank cell is never cited, so it carries no mark.
        if erratum(id).corrected and (id in row.errata(column) or not used):
            return span(used)
    if printed is None or printed == row.entry.spans.get(column):
        return printed
    offered = [used for id in row.errata(column) for was, used in _pairs(erratum(id)) if was == printed[0]]
    return next(((used, used) for used in offered if (used, used) == row.entry.spans.get(column)), printed)


def _pairs(entry: Erratum) -> list[tuple[float, float]]:
    """(printed, used) of an entry that lists as many numbers on either side."""
    printed, used = (numbers(re.sub(r"[^;:]*:", " ", side)) for side in (entry.printed, entry.used))
    return list(zip(printed, used, strict=True)) if entry.corrected and len(printed) == len(used) else []
