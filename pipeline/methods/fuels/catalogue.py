"""The fuel catalogue: the tables in `reference_data/fuels/`, keyed by `id`.

Their columns are named as those of the `fuels` input table. An id begins with its table's name.
"""

from __future__ import annotations

import re

from pipeline import assets
from pipeline.faults import nearest
from pipeline.formula import Row, Table
from pipeline.formula.datafile import broken
from pipeline.methods.fuels import grades
from pipeline.methods.spelling import fold
from pipeline.site.fuels import FuelKind

_WORDS = re.compile(r"[^\s,;«»\"()–—-]+")
_ENDING = re.compile(r"(?<=\w{5})(ий|ый|ая|ое|ие|ые)$")
# Latin letters that are typed for a Cyrillic grade by their sound.
_SOUNDS = str.maketrans("dgs", "дгс")


def tables() -> list[Table]:
    return [Table(name.removesuffix(".csv")) for name in assets.names("reference_data", "fuels/*.csv")]


def entries() -> list[Row]:
    return [row for table in tables() for row in table.rows()]


def entry(id: str) -> Row | None:
    """Reads the table that the id names before any other, so that a site loads one table."""
    lowered = id.lower()

    def likeness(table: Table) -> int:
        prefix = table.name.removeprefix("fuels/").replace("_", "-")
        return len(prefix) if lowered.startswith(f"{prefix}-") else 0

    ordered = sorted(tables(), key=likeness, reverse=True)
    return next(filter(None, (table.get(id) or table.get(lowered) for table in ordered)), None)


def kind_of(row: Row) -> FuelKind:
    if not row.has("kind") or row["kind"] not in list(FuelKind):
        kinds = ", ".join(FuelKind)
        raise broken(row.table.file, f"{row['id']} needs a kind: {kinds}", f"у {row['id']} нет вида: {kinds}")
    return FuelKind(row["kind"])


def cell(row: Row, column: str) -> str:
    """Empty where the row's table has no such column."""
    return row[column] if row.has(column) else ""


def search(query: str) -> list[Row]:
    """The entries that match every word of the query, whatever its case and alphabet."""
    wanted = _WORDS.findall(query)
    return [row for row in entries() if all(_matches(row, word) for word in wanted)]


def suggestions(text: str, count: int = 3) -> list[str]:
    """The ids that a misspelt id, or a name typed in place of one, most likely means."""
    found = [row["id"] for row in search(text)]
    return found[:count] or nearest(text, (row["id"] for row in entries()), count, cutoff=0.6)


def near_words(query: str) -> list[str]:
    """The catalogue's words that are most like those of a query that found nothing."""
    known = {word for row in entries() for word in _WORDS.findall(cell(row, "name")) if len(word) > 3}
    lost = (word for word in _WORDS.findall(query) if not search(word))
    return [hit for word in lost for hit in nearest(word, sorted(known), 2, cutoff=0.7)]


def _matches(row: Row, word: str) -> bool:
    """A short word is a grade or a whole word; a longer one may begin a word."""
    key, kind, grade = fold(word), kind_of(row), cell(row, "grade")
    spelt = word.casefold().replace("zh", "ж").translate(_SOUNDS)
    if kind.is_coal and {key, fold(spelt)} & grades.spellings(grade):
        return True
    if word.casefold() == kind or (word.isascii() and word.casefold() in row["id"].split("-")):
        return True
    text = " ".join((cell(row, "name"), cell(row, "basin"), grade, kind.ru, *kind.synonyms))
    words = [fold(one) for one in _WORDS.findall(text)]
    if len(key) <= 3:
        return key in words
    stem = fold(_ENDING.sub("", word.casefold()))
    return any(one.startswith(stem) for one in (*words, *map(fold, row["id"].split("-"))))
