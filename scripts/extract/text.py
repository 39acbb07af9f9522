"""Reads rows of cells out of a recognised text."""

from __future__ import annotations

import re
from pathlib import Path

KCAL_IN_MJ = 4.1868e-3
_LATIN_IN_GRADES = str.maketrans("ABCEKMOPTX", "АВСЕКМОРТХ")


def lines(folder: Path, name: str, start: str, end: str | None) -> list[str]:
    """The filled lines from the first that begins with `start` to the next that begins with `end`."""
    text = (folder / name).read_text(encoding="utf-8").splitlines()
    first = next(index for index, line in enumerate(text) if line.startswith(start))
    rest = text[first:]
    last = next(index for index, line in enumerate(rest) if index and line.startswith(end)) if end else None
    return [line for line in rest[:last] if line.strip()]


def cells(line: str) -> list[str]:
    """A row of a tab-separated or a Markdown table, without its mark-up."""
    parts = line.strip()[1:-1].split("|") if line.startswith("|") else line.split("\t")
    return [re.sub(r"</?\w+>|\$", "", part).strip() for part in parts]


def number(cell: str) -> float | None:
    return float(cell.replace(",", ".")) if re.fullmatch(r"\d+([,.]\d+)?(E-\d+)?", cell) else None


def numbers(row: list[str]) -> list[float]:
    return [found for found in map(number, row) if found is not None]


def grade(cell: str) -> str:
    """A grade in Cyrillic letters, with the digit 3 where the letter З was recognised."""
    return cell.translate(_LATIN_IN_GRADES).replace("БЗ", "Б3").replace("ЗБ", "3Б").strip(" ,")


def ru(value: float, digits: int = 6) -> str:
    return f"{value:.{digits}g}".replace(".", ",").replace("e", "E")
