"""The known cases: small sites with expected values, run through `vybros calc`."""

import csv

import pytest
from click.testing import CliRunner

from pipeline.cli.main import main
from tests.sites import CASES


def rows(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize("case", sorted(path.parent.name for path in CASES.glob("*/expected.csv")))
def test_case(case, tmp_path):
    run = CliRunner().invoke(main, ["calc", str(CASES / case / "site"), "--out", str(tmp_path / "out")])
    assert run.exit_code == 0, run.output
    for expected in rows(CASES / case / "expected.csv"):
        where = dict(term.split("=") for term in expected["where"].split())
        found = [
            float(row[expected["column"]])
            for row in rows(tmp_path / "out" / "data" / expected["file"])
            if all(row[column] in wanted.split("|") for column, wanted in where.items())
        ]
        assert found, expected
        tolerance = float(expected["tolerance_pct"]) / 100
        assert sum(found) == pytest.approx(float(expected["value"]), rel=tolerance), expected
