"""Whether a shipped key, name or label says what is printed beside the row's numbers."""

from __future__ import annotations

import re
import tomllib
from difflib import SequenceMatcher
from pathlib import Path

from scripts.audit_tables.text import numbers

_WORDS = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
_LOOKALIKES = str.maketrans("abcehkmoptxyёз³²", "авсенкмортхуе332")


def _tokens(text: str) -> list[str]:
    return re.findall(r"\w+", text.lower().replace("_", "").translate(_LOOKALIKES))


def _alike(ours: str, printed: str) -> bool:
    """Equal but for an ending, an abbreviation or a misread letter; a make's digits must be equal."""
    if re.search(r"\d", ours.replace("3", "")) or len(ours) < 4:
        return printed.startswith(ours) and not printed[len(ours) :][:1].isdigit()
    stem = max(3, min(len(ours), len(printed)) - 3)
    return ours[:stem] == printed[:stem] or SequenceMatcher(None, ours, printed).ratio() >= 0.75


def unsupported(table: str, cell: str, printed: str) -> list[str]:
    """The words of the cell that are neither printed nor listed as the project's own."""
    own = " ".join(words for start, words in _WORDS["own"].items() if table.startswith(start))
    for misread, meant in _WORDS["misread"].items():
        printed = re.sub(misread, meant, printed)
    allowed, known, stated = set(_tokens(own)), _tokens(printed), numbers(printed)
    missing = []
    for part in cell.split("|"):
        if part in own.split():
            continue
        if part in _WORDS["keys"]:
            missing += [] if re.search(_WORDS["keys"][part], printed, re.IGNORECASE) else [part]
            continue
        for word in re.split(r"[\s–—]+", part):
            if re.fullmatch(r"[\d.,;()]+", word) and all(number in stated for number in numbers(word)):
                continue
            if any(t not in allowed and not any(_alike(t, other) for other in known) for t in _tokens(word)):
                missing.append(word)
    return missing


def has_unit(table: str, unit: str, heading: str) -> bool:
    """Whether the heading states the unit, or it is listed as one that follows from the formula."""
    implied = [unit for start, units in _WORDS["units"].items() if table.startswith(start) for unit in units]
    stated = re.sub(r"\\(text|frac|times)", "", heading)
    return unit in implied or "".join(_tokens(unit)) in "".join(_tokens(stated))
