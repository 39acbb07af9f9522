"""The comparison of a table with its source notices each kind of slip."""

import pytest

from pipeline import assets
from pipeline.formula.table import Table
from scripts.audit_tables.compare import compare
from scripts.audit_tables.readers.plain import down
from scripts.audit_tables.text import Text

SOURCE = Text("Таблица 9.1 – Выброс, кг/ч\n\nТопливо\tЛетом\tЗимой\nМазут\t0,302\t1,246\nТорф\t2-3\t-\n")
HEADER = """\
# document = "coal_2014"
# table = "таблица 9.1"
# title = "Выброс"
# level = "text"
# key = ["fuel"]
# [columns]
# fuel = { label = "Топливо" }
# summer = { label = "Летом", unit = "кг/ч" }
# winter = { label = "Зимой", unit = "кг/ч" }
fuel,label,summer,winter,errata
"""
RIGHT = HEADER + "fuel_oil,мазут,0.302,1.246,\npeat,торф,2..3,,\n"


@pytest.fixture
def audit(tmp_path):
    def run(content):
        (tmp_path / "trial.csv").write_text(content, encoding="utf-8")
        with assets.overridden(reference_data=tmp_path):
            table = Table("trial")
            return compare(table, down("_ summer winter")(SOURCE, table))

    return run


def test_a_faithful_copy_passes(audit):
    outcome = audit(RIGHT)
    assert (outcome.unexplained, outcome.counts["equal"]) == ([], 3)


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ("0.302,1.246", "1.246,0.302"),
        ("2..3,,", "2..3,0,"),
        ("2..3", "3"),
        ("peat,торф,2..3,,\n", ""),
        ("fuel_oil,", "gas,"),
        (",торф,", ",дрова,"),
        ("кг/ч", "г/с"),
        ('"text"', '"secondary"'),
        ("1.246,", "0.302,"),
        ("1.246,", "0.303,winter:coal_2014_mining/truck_soot"),
        ("1.246,", "0.302,summer:coal_2014_mining/truck_soot"),
    ],
)
def test_a_slip_is_unexplained(audit, right, wrong):
    assert audit(RIGHT.replace(right, wrong)).unexplained


def test_an_erratum_on_the_cell_explains_its_own_correction(audit):
    outcome = audit(RIGHT.replace("1.246,", "0.302,winter:coal_2014_mining/truck_soot"))
    assert (outcome.unexplained, outcome.counts["registered differences"]) == ([], 1)
