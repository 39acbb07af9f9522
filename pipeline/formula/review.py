"""What a signatory should check: the doubtful things that a set of results rests on."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from pipeline.formula.citation import OWN_RULES, Citation, Document, Level
from pipeline.formula.errata import Erratum, erratum
from pipeline.formula.origin import Default, TableCell
from pipeline.formula.trace import walk
from pipeline.formula.value import Value


@dataclass(frozen=True)
class Review:
    """Each list is in order of first use and has no repeats. `documents` is all that was cited."""

    documents: tuple[Document, ...]
    unverified: tuple[Citation, ...]
    defaults: tuple[Value, ...]
    errata: tuple[Erratum, ...]
    users_files: tuple[str, ...]


def review(results: Iterable[Value]) -> Review:
    values = list(walk(results))
    citations = list(dict.fromkeys(value.citation for value in values if value.citation))
    cells = [value.origin for value in values if isinstance(value.origin, TableCell)]
    return Review(
        tuple(dict.fromkeys(cited.document for cited in citations if cited.document != OWN_RULES)),
        tuple({(str(c), c.level): c for c in citations if c.level is not Level.TEXT}.values()),
        tuple(value for value in values if isinstance(value.origin, Default) and not value.origin.certain),
        tuple(map(erratum, dict.fromkeys(id for cited in citations for id in cited.errata))),
        tuple(dict.fromkeys(cell.users_file for cell in cells if cell.users_file)),
    )
