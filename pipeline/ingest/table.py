"""One file's or sheet's data rows by column, with the row numbers that the user sees."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeVar

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from pipeline.ingest import limits
from pipeline.ingest.formats.grid import Cells
from pipeline.ingest.formats.sheet import UNSAVED
from pipeline.ingest.numbers import Convention, read_number
from pipeline.ingest.problems import LISTED, Problem, Report
from pipeline.ingest.spelling import Raw, text_of
from pipeline.ingest.units import factor
from pipeline.site.columns import Column

T = TypeVar("T")
Mask = NDArray[np.bool_]
Indices = NDArray[np.intp]
Floats = NDArray[np.float64]

_ERROR_CELLS = (
    *("#N/A", "#DIV/0", "#VALUE", "#REF", "#NAME", "#NUM!", "#NULL", "#SPILL", "#Err:", "####"),
    *("#Н/Д", "#ДЕЛ/0", "#ЗНАЧ", "#ССЫЛКА", "#ИМЯ", "#ЧИСЛО", "#ПУСТО", "#Ошибка:"),
)
_DURATION = re.compile(r"([0-9]{1,4}):([0-5][0-9])(?::([0-5][0-9]))?")
_FEW, _SAMPLE = 200, 50_000


def checked_text(raw: Raw) -> str:
    """A cell's text, unless the spreadsheet left an error in it."""
    if isinstance(raw, str) and len(raw) > limits.CELL_CHARACTERS:
        raise limits.long_cell()
    text = text_of(raw)
    if text == UNSAVED:
        raise Problem(
            "the formula has no saved result; open the workbook in Excel, recalculate it and save it",
            "результат формулы не сохранён; откройте книгу в Excel, пересчитайте и сохраните её",
        )
    if text.startswith(_ERROR_CELLS):
        raise Problem(
            "the cell holds a spreadsheet's error; correct its formula, or type the value",
            "в ячейке ошибка Excel; исправьте формулу или введите значение",
        )
    return text


def empty_cell(column: Column) -> Problem:
    zero_en, zero_ru = (" (0 if there was none)", " (если не было — 0)") if column.low == 0 else ("", "")
    return Problem(
        f"the cell is empty; fill it in{zero_en}: {column.description}",
        f"ячейка пуста; заполните «{column.title}»{zero_ru}{'' if zero_ru else column.advice}",
    )


@dataclass(eq=False)
class Field:
    """A column as it stands in a file. `unit` is its header's; `period` is set in a log laid out wide."""

    column: Column
    header: str
    cells: Cells
    unit: str = ""
    period: str = ""

    @cached_property
    def distinct(self) -> tuple[Indices, Cells]:
        """Each row's index among the distinct cells, which are few even in a long log."""
        return pd.factorize(self.cells)

    @cached_property
    def pool(self) -> tuple[Indices | slice, Cells]:
        """As `distinct`; but the cells themselves where too few repeat for that to pay."""
        sample = self.cells[:_SAMPLE]
        return (slice(None), self.cells) if len(set(sample)) > 0.8 * _SAMPLE else self.distinct

    @cached_property
    def lines(self) -> str:
        """The pool's cells that are text, one a line."""
        try:
            return "\n".join(self.pool[1])
        except TypeError:
            return "\n".join(cell for cell in self.pool[1] if isinstance(cell, str))

    def where(self, test: Callable[[str], Any]) -> Mask:
        codes, cells = self.distinct
        return np.array([bool(test(text_of(cell))) for cell in cells], dtype=bool)[codes]


@dataclass(eq=False)
class Table:
    """`faulty` marks the rows with an error, and `ignored` those whose faults no longer matter.

    `titles` is the text above the header. `periods` are the columns of a log laid out wide.
    """

    label: str
    rows: Indices
    fields: dict[str, Field]
    report: Report
    convention: Convention
    delimiter: str = ""
    titles: str = ""
    periods: Sequence[Field] = ()
    faulty: Mask = field(init=False)
    ignored: Mask = field(init=False)
    checked: set[Field] = field(default_factory=set)
    _numbers: dict[Field, tuple[Floats, list[tuple[Problem, Indices]]]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.faulty, self.ignored = np.zeros((2, len(self.rows)), dtype=bool)

    def refuse(
        self,
        cells: Field | None,
        where: Mask | Indices | Sequence[int],
        problem: Problem | Callable[[int], Problem],
        *,
        warn: bool = False,
    ) -> None:
        """Report one fault on these rows; a function gives the message for a row."""
        at = np.asarray(where)
        at = np.flatnonzero(at) if at.dtype == bool else at.astype(np.intp)
        at = at[~self.ignored[at]]
        if not at.size:
            return
        first = at[:LISTED].tolist()
        problems = [problem if isinstance(problem, Problem) else problem(index) for index in first]
        faults = (
            one.at(self.label, int(self.rows[n]), *((cells.header, text_of(cells.cells[n])) if cells else ()))
            for n, one in zip(first, problems, strict=True)
        )
        self.report.add(*faults, kind=problems[0].kind, count=len(at), warn=warn)
        if not warn:
            self.faulty[at] = True

    def parsed(self, cells: Field, parse: Callable[[str], T]) -> tuple[Indices, list[T | None], Mask]:
        """Each distinct cell is parsed once. Gives the rows' indices into the results, and the rows
        that failed; those and empty cells have None."""
        codes, distinct = cells.distinct
        results: list[T | None] = []
        problems: dict[int, Problem] = {}
        for index, cell in enumerate(distinct):
            results.append(None)
            try:
                if text := checked_text(cell):
                    results[-1] = parse(text)
                elif cells.column.required:
                    raise empty_cell(cells.column)
            except Problem as problem:
                problems[index] = problem.with_traceback(None)
        failed = np.zeros(len(codes), dtype=bool)
        for at in _by_kind(codes, problems):
            self.refuse(cells, at, lambda row: problems[codes[row]])
            failed[at] = True
        return codes, results, failed

    def numbers(self, cells: Field, *, quietly: bool = False) -> tuple[Floats, Mask]:
        """The cells in their header's unit, NaN where empty or faulty; and the faulty ones."""
        if cells not in self._numbers:
            self._numbers[cells] = _numbers(cells, self.convention)
        values, problems = self._numbers[cells]
        failed = np.zeros(len(values), dtype=bool)
        for _, at in problems:
            failed[at] = True
            if not quietly:
                self.refuse(cells, at, lambda row: _failure(cells, row, self.convention))
        return values, failed


def _by_kind(codes: Indices, problems: dict[int, Problem]) -> list[Indices]:
    if not problems:
        return []
    kinds = np.full(codes.max() + 1, -1)
    kinds[list(problems)] = pd.factorize(np.array([p.kind for p in problems.values()], dtype=object))[0]
    rows = np.flatnonzero(kinds[codes] >= 0)
    return [rows[at] for at in pd.Series(rows).groupby(kinds[codes][rows]).indices.values()]


def number_in(raw: Raw, cells: Field, convention: Convention) -> float:
    if not isinstance(raw, str):
        return raw
    if not (text := checked_text(raw)):
        return np.nan
    if (cells.unit or cells.column.unit) == "ч" and (clock := _DURATION.fullmatch(text)):
        return int(clock[1]) + int(clock[2]) / 60 + int(clock[3] or 0) / 3600
    number, percent = read_number(text, convention)
    if not percent:
        return number
    own = cells.unit or ("доля" if cells.column.is_share else cells.column.unit)
    scale = factor("%", own)
    if scale is None:
        raise Problem(
            "this column is not in per cent; remove the sign or the cell's per-cent format",
            "этот столбец задаётся не в процентах; уберите знак или процентный формат ячейки",
        )
    return float(f"{number * scale:.15g}")


def _failure(cells: Field, row: int, convention: Convention) -> Problem:
    try:
        number_in(cells.cells[row], cells, convention)
    except Problem as problem:
        return problem
    raise AssertionError(cells.cells[row])


def _numbers(cells: Field, convention: Convention) -> tuple[Floats, list[tuple[Problem, Indices]]]:
    if len(cells.cells) > _FEW and (values := _plain_numbers(cells, convention)) is not None:
        return values[cells.pool[0]], []
    codes, distinct = cells.distinct
    values, problems = np.full(len(distinct), np.nan), {}
    for index, cell in enumerate(distinct):
        try:
            values[index] = number_in(cell, cells, convention)
        except Problem as problem:
            problems[index] = problem.with_traceback(None)
    return values[codes], [(problems[codes[at[0]]], at) for at in _by_kind(codes, problems)]


def _plain_numbers(cells: Field, convention: Convention) -> Floats | None:
    """A long column at once, if it has only digits and the file's one decimal mark."""
    mark = "," if convention.comma == "decimal" else "." if convention.point == "decimal" else ""
    text, plain = cells.lines, cells.pool[1]
    if (
        not text
        or text.count("\n") != len(plain) - 1
        or text.encode().translate(None, f"0123456789eE+-\n{mark}".encode())
    ):
        return None
    if mark == ",":
        plain = np.array(text.replace(",", ".").split("\n"), dtype=object)
    for has_gaps in (False, True):
        at = (plain != "") & (plain != "-") if has_gaps else slice(None)
        values = np.full(len(plain), np.nan)
        try:
            values[at] = plain[at].astype(float)
        except ValueError:
            continue
        return None if np.isinf(values).any() else values + 0.0
    return None
