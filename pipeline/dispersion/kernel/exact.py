"""Concentrations at a given wind, in full precision. Every reported number comes from here."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import NDArray

from pipeline.dispersion.kernel.compiling import kernel, part

Array = NDArray[np.float64]


@part()
def _axis_factor(q: float, height: float, settling: float, mrr: bool) -> float:
    if q <= 1:
        s1 = q * q * (3 * q * q - 8 * q + 6)
        return 0.125 * (10 - height) + 0.125 * (height - 2) * s1 if height < 10 else s1
    if q <= 8:
        return 1.13 / (0.13 * q * q + 1)
    if mrr and q > 100:
        return (37.76 if settling > 1.5 else 144.3) * math.pow(q, -7 / 3)
    if settling > 1.5:
        return 1 / (0.1 * q * q + (2.456 if mrr else 2.47) * q - 17.8)
    return q / ((3.556 if mrr else 3.58) * q * q - 35.2 * q + 120)


@kernel()
def concentrations(
    nodes: Array,
    owners: NDArray[np.intp],
    starts: NDArray[np.intp],
    plumes: Array,
    mrr: bool,
    winds: Array,
    found: Array,
) -> None:
    """Add to `found[point, plume]`. A plume is c_м, x_м, u_м, H and F; a wind is the bearing that it
    blows from, in radians, and its speed."""
    for point in range(len(starts) - 1):
        east, north, wind = math.sin(winds[point, 0]), math.cos(winds[point, 0]), winds[point, 1]
        for node in range(starts[point], starts[point + 1]):
            along = nodes[0, node] * east + nodes[1, node] * north
            across = nodes[0, node] * north - nodes[1, node] * east
            if along <= 1e-9 * abs(across):
                continue
            index = owners[node]
            t = wind / plumes[index, 2]
            if t > 1:
                r, p = 3 * t / (2 * t * t - t + 2), 0.32 * t + 0.68
            else:
                r = t * (0.67 + 1.67 * t - 1.34 * t * t)
                p = 3.0 if t <= 0.25 else 8.43 * (1 - t) ** 5 + 1
            s1 = _axis_factor(along / (p * plumes[index, 1]), plumes[index, 3], plumes[index, 4], mrr)
            ty = min(wind, 5.0) * (across / along) ** 2
            s2 = 1 / (1 + ty * (5 + ty * (12.8 + ty * (17 + ty * 45.1)))) ** 2
            found[point, index] += nodes[2, node] * r * plumes[index, 0] * s1 * s2
