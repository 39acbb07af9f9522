"""Pairs the rows of a fuel table with their names, which recognition has too often damaged to be read."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TypeVar

from scripts.extract.output import Row

T = TypeVar("T")
_COALS = {"hard": "hard_coal", "brown": "brown_coal", "anthracite": "anthracite"}


def named(prefix: str, names: str, rows: Sequence[T]) -> Iterator[tuple[Row, T]]:
    """`names` has a line for each row, in order: `id; kind; name`, or for a coal `id; kind; basin; grade`.

    A line `- 3 reason` leaves three rows out.
    """
    lines: list[str | None] = []
    for line in names.strip().splitlines():
        lines += [None] * int(line.split()[1]) if line.startswith("- ") else [line]
    for listed, row in zip(lines, rows, strict=True):
        if listed is None:
            continue
        id, kind, name, *grade = (part.strip() for part in listed.split(";"))
        entry: Row = {"id": f"{prefix}-{id}", "kind": _COALS.get(kind, kind), "name": name}
        if kind in _COALS:
            title = f"{'Антрацит' if kind == 'anthracite' else 'Уголь'} {grade[0]}".strip()
            entry |= {"name": f"{title}, {name}", "basin": name, "grade": grade[0]}
        elif grade:
            entry["grade"] = grade[0]
        yield entry, row
