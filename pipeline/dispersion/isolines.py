"""A field's isolines in shares of the limit, and their GeoJSON."""

from __future__ import annotations

import json
import math
from collections.abc import Iterable

import numpy as np

from pipeline.dispersion.field import Field
from pipeline.dispersion.search import Array

_USUAL = (0.05, 0.1, 0.2, 0.3, 0.5, 0.8, 1.0, 1.5, 2.0, 3.0, 5.0)
_FEWEST, _MOST = 4, 9


def shares(field: Field) -> Array:
    """The grid in shares of the limit, with the background where it counts."""
    return field.grid.own + field.background.added


def levels(field: Field) -> list[float]:
    """Round shares within the field's range: always the limit itself, if the field crosses it."""
    grid = shares(field)
    low, high = float(grid.min()), float(grid.max())
    if not high > low:
        return []
    top = math.floor(math.log10(high))
    decades = [float(f"{digit}e{power}") for power in range(min(top - 2, 0), top + 1) for digit in (1, 2, 5)]
    found = [level for level in (*_USUAL, *(d for d in decades if d > _USUAL[-1])) if low < level < high]
    if len(found) > _MOST:
        found = [level for level in found if level in decades]
        found = found if len(found) <= _MOST else [v for v in found if v in (0.05, 0.5) or f"{v:e}"[0] == "1"]
    if len(found) < _FEWEST:
        step = max(
            level
            for power in range(-4, 1)
            for d in decades
            if (level := d * 10**power) <= (high - low) / 4 or power == -4
        )
        even = (
            float(f"{step * index:.10g}") for index in range(math.ceil(low / step), math.ceil(high / step))
        )
        found += [level for level in even if low < level < high]
    return sorted(set(found))


def isolines(field: Field) -> dict[float, list[Array]]:
    """The lines of each level, as rows of x, y."""
    import contourpy

    # Concentration falls as a power of distance, so its logarithm interpolates better between nodes.
    own, added = np.log(np.maximum(field.grid.own, 1e-300)), field.background.added
    tracer = contourpy.contour_generator(field.grid.x, field.grid.y, own, line_type="Separate")
    return {level: list(tracer.lines(math.log(level - added))) for level in levels(field)}


def geojson(fields: Iterable[Field]) -> str:
    """One feature for each field and level. Coordinates are the site's own, in metres."""
    features = [
        {
            "type": "Feature",
            "properties": {
                "code": field.code,
                "name": field.pollutant.name,
                "share": level,
                "background_share": field.background.added or None,
                "burst": field.burst,
            },
            "geometry": {
                "type": "MultiLineString",
                "coordinates": [line.round(1).tolist() for line in lines],
            },
        }
        for field in fields
        for level, lines in isolines(field).items()
        if lines
    ]
    collection = {"type": "FeatureCollection", "features": features}
    return json.dumps(collection, ensure_ascii=False, separators=(",", ":")) + "\n"
