"""Each mining process against the plain calculation: the same amounts, and the same refusals."""

from random import Random

import pytest

from tests.audit.mining import generate
from tests.audit.mining.compare import agree, product, trial


@pytest.mark.parametrize("table", generate.PROCESSES)
def test_random_rows_agree_with_the_text(tmp_path, table):
    size = 120 if table in ("engines", "excavators", "blasting") else 50
    results = [one for seed in range(2) for one in trial(tmp_path / str(seed), table, seed, size)[0]]
    assert [one for one in results if not agree(*one[1:])] == []
    assert size < sum(expected is not None for _, expected, _ in results) < 2 * size


@pytest.mark.parametrize("table", generate.PROCESSES)
def test_an_absurd_cell_gives_a_sound_amount_or_a_refusal(tmp_path, table):
    dice = generate.Dice(Random(table))
    rows = [generate.row(dice, table, f"U{i}") for i in range(40)]
    for row in rows:
        numbers = [column for column, cell in row.items() if isinstance(cell, float)]
        row[dice.one(numbers)] = dice.one([0, 0, -1, 1e-300, 1e300, "nan", "много"])
    found, _ = product(tmp_path, generate.weather(dice), **{table: rows})
    assert 0 < len(found) < len(rows)
    assert all(0 <= n < float("inf") for unit in found.values() for pair in unit.values() for n in pair)
