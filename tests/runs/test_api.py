"""The Python API: these names and fields are a promise."""

import dataclasses
import subprocess
import sys

import pytest

import pipeline
from tests.runs.helpers import small_site, snapshot, vybros
from tests.sites import CASES

BOILER = str(CASES / "mu1985-two-fuels" / "site")


def test_the_public_names_and_fields():
    functions = {"build", "calculate", "check", "explain", "formulas"}
    types = {"Fault", "FormulaInfo", "InputError", "OutputError", "Result", "Total"}
    assert set(pipeline.__all__) == functions | types | {"__version__"}
    assert all(callable(getattr(pipeline, name)) for name in functions | types)
    promised = {
        pipeline.Result: "name year totals fee_rub over_permit over_air_limits warnings",
        pipeline.Total: "code name generated_t captured_t emitted_t emitted_g_s",
        pipeline.FormulaInfo: "document citation level description unit expression",
        pipeline.Fault: "en ru file row column value",
    }
    for kind, names in promised.items():
        assert set(names.split()) <= {field.name for field in dataclasses.fields(kind)}


def test_importing_the_package_loads_nothing_else():
    script = "import sys, pipeline; print(*sorted(m for m in sys.modules if m.startswith('pipeline')))"
    assert subprocess.check_output([sys.executable, "-c", script]).split() == [
        b"pipeline",
        b"pipeline.version",
    ]


def test_the_api_does_what_the_commands_do(tmp_path):
    result = pipeline.calculate(BOILER)
    assert result.totals["0330"].emitted_t == pytest.approx(0.02 * (700 * 0.3 + 600 * 0.5 + 300 * 0.4) * 0.9)
    assert (result.year, result.fee_rub, result.exceeded) == (2025, None, False)
    assert pipeline.check(BOILER) == result.warnings
    assert pipeline.build(BOILER, tmp_path / "api", formats=()) == result
    assert pipeline.build(BOILER, tmp_path / "api", formats=(), if_changed=True) == result
    vybros("calc", BOILER, "--out", tmp_path / "cli")
    assert snapshot(tmp_path / "api") == snapshot(tmp_path / "cli")
    shown = vybros("explain", BOILER, "--source", "0001", "--code", "0330").stdout
    assert pipeline.explain(BOILER, source="0001", code="0330") + "\n" == shown
    assert any(one.document == "mu_1985" and "0,02 · B" in one.expression for one in pipeline.formulas())


def test_errors(tmp_path):
    with pytest.raises(pipeline.InputError) as caught:
        pipeline.check(small_site(tmp_path / "site", t=-1))
    assert [(fault.file, fault.row) for fault in caught.value.faults] == [("declared.csv", 2)]
    with pytest.raises(ValueError, match="unknown format 'doc'"):
        pipeline.build(BOILER, tmp_path / "out", formats="doc")
    with pytest.raises(pipeline.OutputError):
        pipeline.build(BOILER, tmp_path / "site" / "site.csv", formats=())
