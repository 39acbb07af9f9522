"""Declares a table's columns and fixed words, each with its Russian name."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum
from typing import Any, Self

from pydantic import Field


class Word(StrEnum):
    """A fixed word: `STACK = "stack", "труба"`, then any other Russian spellings."""

    ru: str
    synonyms: tuple[str, ...]

    def __new__(cls, value: str, ru: str = "", *synonyms: str) -> Self:
        member = str.__new__(cls, value)
        member._value_ = value
        member.ru = ru
        member.synonyms = synonyms
        return member


@dataclass(frozen=True)
class TableName:
    """`row` says in English what one row is."""

    en: str
    ru: str
    row: str


def number(
    ru: str,
    en: str,
    unit: str = "",
    *,
    low: float | None = 0,
    high: float | None = None,
    positive: bool = False,
    required: bool = False,
    hint: str = "",
) -> Any:
    """A finite number, not negative unless `low` says so. `hint` is Russian help for a blank workbook."""
    return Field(
        ... if required else None,
        title=ru,
        description=en,
        ge=None if positive else low,
        gt=0 if positive else None,
        le=high,
        allow_inf_nan=False,
        json_schema_extra={"unit": unit, "hint": hint},
    )


def text(
    ru: str, en: str, *, default: Any = None, required: bool = False, refers: str = "", hint: str = ""
) -> Any:
    """Any other column: text, a fixed word, yes or no, a date.

    `refers` names what the cell must be the id of: a table, `units` (any table of units) or `codes`.
    """
    return Field(
        ... if required else default,
        title=ru,
        description=en,
        json_schema_extra={"refers": refers, "hint": hint},
    )
