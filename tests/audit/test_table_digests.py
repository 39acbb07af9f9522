"""Each shipped table still holds what the last audit found in its source.

`scripts.audit_tables` writes table_digests.json from the numbers that it reads in the methods' texts,
with the register's corrections. So a changed number, unit, key or order of rows fails here, without
the texts. Keys and names enter the digest as shipped, after a loose comparison with the text; labels
do not enter it. The test does not show that the recognised texts match the printed originals, that the
register's corrections are right, or that the code looks up the right cell.
"""

import json
from pathlib import Path

import pytest

from pipeline import assets
from pipeline.formula.table import Table
from scripts.audit_tables.compare import digest, shipped_cells

DIGESTS = json.loads(Path(__file__).with_name("table_digests.json").read_text(encoding="utf-8"))
SHIPPED = {name.removesuffix(".csv") for name in assets.names("reference_data", "**/*.csv")}


@pytest.mark.parametrize("name", sorted(SHIPPED | set(DIGESTS)))
def test_table_is_as_audited(name):
    table = Table(name)
    found = digest(table, map(shipped_cells, table.rows())) if name in SHIPPED else None
    assert found == DIGESTS.get(name), (
        f"reference_data/{name}.csv differs from what was audited. If that is meant, run "
        "`python -m scripts.audit_tables FOLDER --write` on a folder that holds the source texts. "
        "A corrected misprint needs an entry in reference_data/errata, and a new table a reader."
    )
