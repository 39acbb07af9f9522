"""A calculation as the files of `data/`."""

from __future__ import annotations

import csv
import io
import json
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from pipeline.formula.trace import Trace
from pipeline.runs import FORMAT
from pipeline.tabular import DataTable, Datum

if TYPE_CHECKING:
    from pipeline.calculation import Calculation
    from pipeline.inventory.model import Inventory

# A spreadsheet runs a cell that begins with one of these. The apostrophe is here so that the guard
# can always be taken off again.
_RUNS_AS_FORMULA = ("=", "+", "-", "@", "\t", "\r", "\n", "'")


def guarded(cell: Datum) -> Datum:
    return f"'{cell}" if isinstance(cell, str) and cell.lstrip(" ").startswith(_RUNS_AS_FORMULA) else cell


def csv_bytes(table: DataTable) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(table.columns)
    writer.writerows(map(guarded, row) for row in table.rows)
    return text.getvalue().encode()


def data_files(calculation: Calculation) -> dict[str, bytes]:
    files = {f"{table.name}.csv": csv_bytes(table) for table in calculation.data_tables()}
    if calculation.dispersion is not None:
        files |= {name: text.encode() for name, text in calculation.dispersion.files().items()}
    files["trace.json"] = _trace(calculation)
    return {f"data/{name}": content for name, content in files.items()}


def _trace(calculation: Calculation) -> bytes:
    """One record a line, so that the file reads well and line-based tools can compare it."""
    trace = Trace(calculation.values())
    encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode
    results = ",\n".join(map(encode, _results(calculation.inventory, trace)))
    values = ",\n".join(map(encode, trace.records()))
    return f'{{"format": {FORMAT},\n"results": [\n{results}\n],\n"values": [\n{values}\n]}}\n'.encode()


def _results(inventory: Inventory, trace: Trace) -> Iterator[dict[str, Any]]:
    yield from ()
