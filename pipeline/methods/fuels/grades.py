"""Reads a coal's grade out of its marking, which runs grade and size class together: ДР, 2ССМ, ТОМСШ."""

from __future__ import annotations

import re

from pipeline.methods.spelling import fold

# Longest first. КО, КС and ТС are grades, though they could be read as К or Т with a size class.
_GRADES = "гжо|ксн|дг|гж|кж|ко|кс|ос|сс|па|тс(?!ш)|д|г|ж|к|т|а"
_HARD = re.compile(rf"\d?({_GRADES})\d*[пкомсшр]*(ок)?[i1-2]*")
_BROWN = re.compile(r"([123з]?)б([123з]?)[пкомсшр]*")
_PARTS = re.compile(r"[^\s,;+/()–-]+")


def grades(marking: str) -> list[str]:
    """The grades of a hard coal or anthracite, in capitals; several for a blend."""
    parts = [fold(part) for part in _PARTS.findall(marking)]
    found = [match[1].upper() for part in parts if (match := _HARD.fullmatch(part))]
    # After the first grade, a lone К is the size class «крупный».
    return found[:1] + [grade for grade in found[1:] if grade != "К"]


def spellings(marking: str) -> set[str]:
    """The folded words that a search should find this marking by: Б2, 2Б and Б are one brown coal."""
    found = {fold(grade) for grade in grades(marking)}
    for part in map(fold, _PARTS.findall(marking)):
        if brown := _BROWN.fullmatch(part):
            group = (brown[1] + brown[2]).replace("з", "3")
            found |= {"б", f"б{group}", f"{group}б"}
        found.add(part)
    return found
