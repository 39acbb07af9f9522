"""Every formula and every shipped table has complete metadata."""

import pytest

from pipeline import assets
from pipeline.formula import Table
from pipeline.formula.discovery import all_formulas
from pipeline.formula.errata import all_errata, erratum
from pipeline.formula.notation import layout, symbol_line
from pipeline.formula.plain import plain
from scripts import reference_pages


def test_every_formula_has_complete_metadata():
    formulas = all_formulas()
    assert len(formulas) > 200
    for formula in formulas:
        cited = formula.citation
        assert cited.document.title and cited.level and (cited.number or cited.clause), formula.name
        declared = [
            q for one in formula.parameters.values() for q in (one if isinstance(one, tuple) else [one])
        ]
        for quantity in (formula.gives, *declared):
            assert plain(symbol_line(quantity.symbol)) and quantity.description, formula.name
        assert plain(layout(formula.symbolic())), formula.name
        assert all(erratum(id).evidence for id in cited.errata)


@pytest.mark.parametrize("name", assets.names("reference_data", "**/*.csv"))
def test_every_table_has_its_source(name):
    table = Table(name.removesuffix(".csv"))
    assert table.citation.document.title and table.header.table and table.header.title
    assert table.rows()
    for id in {id for row in table.rows() for column in table.header.columns for id in row.errata(column)}:
        assert erratum(id).evidence


def test_every_erratum_is_complete():
    for entry in all_errata():
        assert all((entry.document.title, entry.place, entry.printed, entry.used, entry.evidence)), entry.id


def test_every_numbered_formula_is_implemented_or_explained():
    parts = reference_pages.parts()
    for part in parts:
        assert {number for number, found in part.formulas.items() if not found} == set(part.omitted), (
            part.name
        )
    listed = {(part.document, number) for part in parts for number in part.formulas}
    cited = {(formula.citation.document, formula.citation.number) for formula in all_formulas()}
    assert {(document.id, number) for document, number in cited - listed if number} == set()


@pytest.mark.parametrize("file", reference_pages.PAGES)
def test_generated_pages_are_current(file):
    written = (reference_pages.DOCS / file).read_text(encoding="utf-8")
    assert written == reference_pages.PAGES[file](), "run `make docs`"
