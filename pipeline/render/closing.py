"""The list of what to check before filing."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from pipeline.calculation import Calculation
from pipeline.faults import Fault
from pipeline.formula import Citation, Document, Level, Value
from pipeline.formula.citation import OWN_RULES
from pipeline.formula.errata import Erratum
from pipeline.formula.origin import Default
from pipeline.formula.review import review
from pipeline.site import receptors


@dataclass(frozen=True)
class Unverified:
    document: Document
    level: Level
    places: Sequence[str]


@dataclass(frozen=True)
class Checklist:
    documents: Sequence[Document]
    cautions: Sequence[Document]
    unverified: Sequence[Unverified]
    defaults: Sequence[Value]
    errata: Sequence[Erratum]
    users_files: Sequence[str]


def about_emissions(calculation: Calculation) -> list[Fault]:
    """The warnings, without those on control points and background, which concern the MPE project alone."""
    others = {calculation.site.file(table) for table in receptors.TABLES}
    return [warning for warning in calculation.warnings if warning.file not in others]


def checklist(results: Iterable[Value | None], also: Iterable[str] = ()) -> Checklist:
    """`also` are the ids of documents that the text follows as a whole, such as the order that sets
    its layout."""
    found = review(value for value in results if value)
    whole = [Citation(Document(id)) for id in also]
    documents = list(dict.fromkeys([*(cited.document for cited in whole), *found.documents]))
    places: dict[tuple[Document, Level], list[str]] = {}
    for cited in (*whole, *found.unverified):
        if cited.level is not Level.TEXT:
            place = str(cited).removeprefix(cited.document.short).removeprefix(", ") or "документ в целом"
            places.setdefault((cited.document, cited.level), []).append(place)
    defaults = {
        (value.symbol, value.number, value.unit, value.origin.reason): value
        for value in found.defaults
        if isinstance(value.origin, Default)
    }
    return Checklist(
        [document for document in documents if document != OWN_RULES],
        [document for document in documents if document.caution],
        [Unverified(*key, list(dict.fromkeys(listed))) for key, listed in places.items()],
        list(defaults.values()),
        found.errata,
        found.users_files,
    )
