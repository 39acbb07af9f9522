"""Which column a header names, and in what unit."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache

from pipeline.ingest import units
from pipeline.ingest.problems import Problem, suggestion
from pipeline.ingest.spelling import Raw, name_key, text_of
from pipeline.site.columns import Column, columns_of
from pipeline.site.operation import OperationRow
from pipeline.site.record import Record

_LONGEST = 200
#: A column that gives each row's unit; `operation` and `site` take one.
UNIT_COLUMN = Column("units", "Единица измерения", "The row's unit", str, False, also=("Ед. изм.",))
#: A log may keep the year and the time of day apart from the period.
YEAR_COLUMN = Column("year", "Год", "The period's year", str, False)
TIME_COLUMN = Column("time", "Время", "The time of day", str, False, also=("Час", "hour"))


@dataclass(frozen=True)
class Named:
    """`unit` is whatever followed the name."""

    column: Column
    unit: str = ""


def spellings(column: Column) -> tuple[str, ...]:
    return (column.name, column.title, *column.also)


class Names:
    """The headers that one table accepts."""

    def __init__(self, columns: Sequence[Column]) -> None:
        self.columns = columns
        self._exact = {name_key(name): column for column in columns for name in column.also}
        self._exact |= {name_key(name): column for column in columns for name in (column.title, column.name)}
        self._stems = [(name_key(stem), column) for column in columns for stem in _stems(column)]
        self._starts = (*self._exact, *(stem for stem, _ in self._stems))

    def find(self, header: str) -> Named | None:
        if not header or len(header) > _LONGEST:
            return None
        if column := self._exact.get(name_key(header)):
            return Named(column, "%" if "%" in header and "%" not in column.title else "")
        if not name_key(header).startswith(self._starts):
            return None
        for name, rest, marked in splits(header):
            key = name_key(name)
            if (column := self._exact.get(key)) and (marked or "/" in rest or units.is_unit(rest)):
                return self._with_unit(column, rest)
            options = [column for stem, column in self._stems if stem == key]
            if options and (marked or units.is_unit(rest)):
                fitting = (column for column in options if _converts(column, rest))
                return Named(next(fitting, options[0]), rest)
        return None

    def score(self, row: Sequence[Raw]) -> int:
        words = (cell for cell in row[:_LONGEST] if isinstance(cell, str) and not cell[:1].isdigit())
        found = (self.find(text_of(cell)) for cell in words if cell)
        return len({named.column.name for named in found if named})

    def unknown(self, header: str, en: str = "column", ru: str = "столбца") -> Problem:
        known = [name for column in self.columns for name in spellings(column)]
        hint_en, hint_ru = suggestion(re.split(r"[,(]", header)[0], known, 0.6)
        return Problem(
            f"the table has no such {en}, so it is not read{hint_en}; correct the name if it is needed",
            f"такого {ru} в таблице нет, данные не прочитаны{hint_ru}; если они нужны, исправьте название",
        )

    def _with_unit(self, column: Column, rest: str) -> Named:
        """`Теплота сгорания (heat_mj), ккал/кг` names its column twice."""
        for again, unit, _ in ((rest, "", True), *splits(rest)):
            if self._exact.get(name_key(again)) is column and not units.is_unit(again):
                return Named(column, unit)
        return Named(column, rest)


@cache
def names_of(model: type[Record]) -> Names:
    apart = (YEAR_COLUMN, TIME_COLUMN) if model is OperationRow else ()
    return Names([*columns_of(model).values(), UNIT_COLUMN, *apart])


def splits(header: str) -> Iterator[tuple[str, str, bool]]:
    """Each way to part a name from what follows, longest name first, and whether a mark parts them."""
    for gap in reversed(list(re.finditer(r"[\s_,;(\[]+", header))):
        rest = " ".join(header[gap.end() :].split()).rstrip("*: ")
        if rest.count(")") + rest.count("]") > rest.count("(") + rest.count("["):
            rest = re.sub(r"[)\]]", "", rest, count=1)
        if gap.start() and rest:
            yield header[: gap.start()], rest.removeprefix("в "), bool(re.search(r"[,;(\[]", gap[0]))


def _stems(column: Column) -> Iterator[str]:
    """The English name without the unit that ends it: `heat` of `heat_mj`."""
    for name, rest, _ in splits(column.name):
        if column.unit and units.factor(rest, column.unit) == 1:
            yield name


def _converts(column: Column, unit: str) -> bool:
    try:
        units.conversion(column, unit)
    except Problem:
        return False
    return True


#: The columns of the `site` table itself, whose rows name the profile's keys.
ENTRIES = Names(
    [
        Column("key", "Показатель", "The key", str, True, also=("Ключ", "Параметр", "Реквизит")),
        Column("value", "Значение", "Its value", str, True),
        UNIT_COLUMN,
        Column("hint", "Подсказка", "Help that is not read", str, False, also=("Пояснение", "Комментарий")),
    ]
)
