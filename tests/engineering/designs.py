"""Runs tables of cases for tests. `variants/` has the workbook's task variants, in our columns."""

import csv
from pathlib import Path

import pytest

from pipeline.engineering.kinds import design
from pipeline.faults import InputError

VARIANTS = Path(__file__).parent / "variants"


def variants(kind):
    with (VARIANTS / f"{kind}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def each_variant(kind):
    return pytest.mark.parametrize("variant", variants(kind), ids=lambda row: row["name"])


def numbers(row, columns):
    return [float(row[column]) for column in columns.split()]


def write_table(folder, *rows):
    path = folder / "cases.csv"
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(key for row in rows for key in row)))
        writer.writeheader()
        writer.writerows(rows)
    return path


def solved(folder, kind, *rows):
    """The rows of each data file, and under "warnings" the columns that were warned of."""
    found = design(kind, write_table(folder, *rows))
    files = {
        table.name: [dict(zip(table.columns, row, strict=True)) for row in table.rows]
        for table in found.data_tables()
    }
    return files | {"warnings": [warning.column for warning in found.warnings]}


def refused(folder, kind, *rows):
    with pytest.raises(InputError) as caught:
        design(kind, write_table(folder, *rows))
    return caught.value.faults


def has(row, **expected):
    for column, cell in expected.items():
        exact = cell is None or isinstance(cell, str)
        assert row[column] == (cell if exact else pytest.approx(cell, rel=1e-9)), column
