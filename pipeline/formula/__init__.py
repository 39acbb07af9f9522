"""The formula core: Values, formulas, citations and published tables."""

from pipeline.formula.citation import Citation, Document, Level
from pipeline.formula.definition import Formula, formula
from pipeline.formula.expr import Expr
from pipeline.formula.table import NotInTable, Row, Table
from pipeline.formula.value import Quantity, Value

__all__ = [
    "Citation",
    "Document",
    "Expr",
    "Formula",
    "Level",
    "NotInTable",
    "Quantity",
    "Row",
    "Table",
    "Value",
    "formula",
]
