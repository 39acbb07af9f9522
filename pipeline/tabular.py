"""A stage's results as plain rows, ready to be written as a data file."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

Datum = str | int | float | None


@dataclass(frozen=True)
class DataTable:
    """Becomes `data/<name>.csv`. None is an empty cell."""

    name: str
    columns: Sequence[str]
    rows: Sequence[Sequence[Datum]]
