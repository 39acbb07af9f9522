"""The fuel catalogue: the tables in `reference_data/fuels/`, keyed by `id`.

Their columns are named as those of the `fuels` input table.
"""

from __future__ import annotations

from pipeline import assets
from pipeline.formula import Row, Table


def tables() -> list[Table]:
    return [Table(name.removesuffix(".csv")) for name in assets.names("reference_data", "fuels/*.csv")]


def entry(id: str) -> Row | None:
    return next(filter(None, (table.get(id) for table in tables())), None)
