"""The cells of one CSV file or sheet, from its header down."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from pipeline.ingest.problems import Problem
from pipeline.ingest.spelling import Raw

Cells = NDArray[np.object_]
#: How many of a table's columns a row names.
Score = Callable[[Sequence[Raw]], int]


@dataclass(frozen=True)
class Merge:
    """Merged cells, from zero and with both ends included."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass(frozen=True)
class Grid:
    """Row 0 of `columns` is the header, which the user sees as row `first`; `titles` stand above it.

    `damaged` has the rows whose cells cannot be trusted to be in their columns.
    """

    first: int
    titles: Sequence[Sequence[Raw]]
    columns: Sequence[Cells]
    delimiter: str = ""
    merges: Sequence[Merge] = ()
    damaged: dict[int, Problem] = field(default_factory=dict)
    doubts: Sequence[Problem] = ()


class NoHeader(Problem):
    def __init__(self) -> None:
        super().__init__("no header", "нет заголовка")


def find_header(rows: Sequence[Sequence[Raw]], score: Score) -> tuple[int, int]:
    """The best score, and the index of the first row that has it."""
    scores = [score(row) for row in rows]
    return (max(scores), scores.index(max(scores))) if scores else (0, 0)


def by_column(rows: Sequence[Sequence[Raw]], width: int) -> list[Cells]:
    block = np.full((len(rows), width), "", dtype=object)
    for index, row in enumerate(rows):
        block[index, : len(row)] = row[:width]
    return list(block.T)


def empty_file() -> Problem:
    return Problem(
        "the file is empty; export it again, or delete it", "файл пуст; выгрузите его заново или удалите"
    )
