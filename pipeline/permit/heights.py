"""The stack height that would do in place of a cut."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np

from pipeline.dispersion.field import Field
from pipeline.dispersion.model import Key
from pipeline.dispersion.search import Index
from pipeline.formula import Quantity, Value
from pipeline.permit.remedy import Obstacle, Remedy
from pipeline.permit.trials import Scale, Trial, at_points
from pipeline.site.sources import Source, SourceKind

TALLEST_M = 250
#: Each height takes several searches, so only the stacks with the largest cuts get one.
MOST_STACKS = 10
_WATCHED = 64
_HEIGHT = Quantity("H_{треб}", "м", "высота трубы, при которой её выброс можно не сокращать")


def heights_instead(
    fields: Sequence[Field], found: Remedy, rates: Mapping[Key, float], sources: Mapping[str, Source]
) -> dict[str, Value | None]:
    """By stack, the least whole height at which it needs no cut while the other sources keep theirs;
    None where `TALLEST_M` is not enough. A fixed stack that bars a field's cut is offered one too."""
    cuts: dict[str, float] = defaultdict(float)
    for key, kept in found.kept.items():
        cuts[key[0]] += rates[key] * (1 - kept)
    barring = {
        code: _largest_source(blocked.floor)
        for code, blocked in found.blocked.items()
        if blocked.obstacle is Obstacle.FIXED_SOURCES
    }
    ids = dict.fromkeys([*barring.values(), *sorted(cuts, key=lambda id: -cuts[id])])
    stacks = [sources[id] for id in ids if sources[id].kind is SourceKind.STACK and sources[id].height_m]
    heights: dict[str, Value | None] = {}
    for stack in stacks[:MOST_STACKS]:
        id = stack.source
        own = [
            field
            for field in fields
            if any(key[0] == id for key in field.keys)
            and (field.code not in found.blocked or barring.get(field.code) == id)
        ]
        scale = {key: kept for key, kept in found.kept.items() if key[0] != id}
        height = _least(own, found, scale, id, math.floor(stack.height_m or 0))
        gives = _HEIGHT.but(description=f"{_HEIGHT.description}: ИЗАВ {id}")
        heights[id] = (
            None if height is None else gives.fact(height, "подобрана повторными расчётами рассеивания")
        )
    return dict(sorted(heights.items()))


def _largest_source(trial: Trial) -> str:
    top = int(trial.ratios.argmax())
    shares = trial.field.contributions(
        trial.at[top], trial.wind_from[top], trial.wind_speed[top], trial.scale
    )
    return max(shares, key=lambda key: shares[key] * trial.scale.get(key, 1))[0]


def _least(fields: Sequence[Field], found: Remedy, scale: Scale, id: str, low: int) -> int | None:
    """Bisect on a few points, check the answer at all, and go on with those that fail."""
    watched: list[tuple[Field, Index]] = [
        (field, trial.at[np.argsort(-trial.ratios, kind="stable")[:_WATCHED]])
        for field in fields
        if (trial := found.after.get(field.code) or found.before.get(field.code))
    ]

    def holds(height: int) -> bool:
        return not any(at_points(field, scale, at, {id: height}).fails for field, at in watched)

    while low < TALLEST_M and holds(high := TALLEST_M):
        while high - low > 1:
            middle = (low + high) // 2
            low, high = (low, middle) if holds(middle) else (middle, high)
        trials = [at_points(field, scale, np.arange(len(field.share)), {id: high}) for field in fields]
        failed = [(trial.field, trial.at[trial.broken(_WATCHED)]) for trial in trials if trial.fails]
        if not failed:
            return high
        low, watched = high, failed + watched
    return None
