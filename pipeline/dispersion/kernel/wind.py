"""Finds each point's worst wind, in single precision and vectorised across the sources.

1. For each speed of a coarse ladder, the sources' on-axis levels are binned by bearing. Smeared by the
   plume's width, they bound the level in every direction from above.
2. Only the directions whose bound comes near the best level so far are evaluated. Every peak is kept.
3. The speed step is cut in three, again and again, around each peak that could still overtake the best.
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy import float32 as f32
from numpy.typing import NDArray

from pipeline.dispersion.kernel.compiling import kernel, part

Array = NDArray[np.float64]
Work = NDArray[np.float32]
Index = NDArray[np.intp]

_DIRECTIONS, _REACH = 128, 24
_TURN = 2 * math.pi / _DIRECTIONS
_SINES = np.sin(np.arange(_DIRECTIONS) * _TURN)
_COSINES = np.cos(np.arange(_DIRECTIONS) * _TURN)
#: The ladder's step in ln u, and the most peaks followed at once.
_RUNG, _BEAM = 0.14, 96
#: Under ОНД-86, s1 drops by up to this share at q = 8. Rounding must not put a wind on the high side.
_JUMP, _EDGE = 0.024, 7.9999
#: Rows of the work array, a column a node: fixed for the point, then for the speed, then for the wind.
_EAST, _NORTH, _CM, _Q0, _PER_UM, _LOW, _DUST, _BIN, _SLOT, _PEAK, _Q, _REMOTE, _TERM, _ROWS = range(14)
_LANES = 8


@part(fastmath=True, inline=True)
def _s1(q: Any, low: Any, dust: Any, remote: Any, mrr: bool) -> tuple[Any, Any]:
    """s1 as a numerator and a denominator, which saves a division."""
    gas_bottom = ((f32(3.556) if mrr else f32(3.58)) * q - f32(35.2)) * q + f32(120)
    dust_bottom = (f32(0.1) * q + (f32(2.456) if mrr else f32(2.47))) * q - f32(17.8)
    rising = low + (f32(1) - low) * q * q * (f32(6) + q * (f32(3) * q - f32(8)))
    top, bottom = (f32(1), dust_bottom) if dust > 0 else (q, gas_bottom)
    top, bottom = (remote, f32(1)) if q > (f32(100) if mrr else f32(1e30)) else (top, bottom)
    top, bottom = (f32(1.13), f32(0.13) * q * q + f32(1)) if q <= f32(_EDGE) else (top, bottom)
    return (rising, f32(1)) if q <= f32(1) else (top, bottom)


@part(fastmath=True, inline=True)
def _spread(ty: Any) -> Any:
    """1/s2."""
    root = f32(1) + ty * (f32(5) + ty * (f32(12.8) + ty * (f32(17) + ty * f32(45.1))))
    return root * root


@part(fastmath=True)
def _set_speed(work: Work, count: int, speed: float, remote: bool) -> None:
    for i in range(count):
        t = f32(speed) * work[_PER_UM, i]
        rest = f32(1) - t
        r = t * (f32(0.67) + t * (f32(1.67) - f32(1.34) * t))
        p = f32(3) if t <= f32(0.25) else f32(8.43) * rest * (rest * rest) * (rest * rest) + f32(1)
        r, p = (f32(3) * t / (t * (t + t - f32(1)) + f32(2)), f32(0.32) * t + f32(0.68)) if t > 1 else (r, p)
        work[_PEAK, i], work[_Q, i] = r * work[_CM, i], work[_Q0, i] / p
    for i in range(count if remote else 0):
        # q^(1/3) by square roots and a step of Halley's method, because pow does not vectorise.
        q = max(work[_Q, i], f32(1))
        fourth = np.sqrt(np.sqrt(q))
        sixteenth = np.sqrt(np.sqrt(fourth))
        root = fourth * sixteenth * (f32(0.7) + f32(0.3) * sixteenth)
        cube = root * root * root
        factor = f32(37.76) if work[_DUST, i] > 0 else f32(144.3)
        work[_REMOTE, i] = factor * (cube + cube + q) / (root * (cube + q + q) * q * q)


@part(fastmath=True)
def _level(
    work: Work, count: int, rivals: Index, east: float, north: float, speed: float, mrr: bool
) -> float:
    """The level with the wind from (east, north), at the speed last set."""
    total, width = f32(0), f32(min(speed, 5.0))
    for i in range(count):
        cos = max(work[_EAST, i] * f32(east) + work[_NORTH, i] * f32(north), f32(0.1))
        secant = f32(1) / (cos * cos)
        remote = work[_REMOTE, i] * secant * (f32(0.85) + f32(0.15) * secant)
        top, bottom = _s1(work[_Q, i] * cos, work[_LOW, i], work[_DUST, i], remote, mrr)
        term = work[_PEAK, i] * top / (bottom * _spread(min(width * (secant - f32(1)), f32(30))))
        work[_TERM, i] = term
        total += term if work[_SLOT, i] < 0 else f32(0)
    # rivals[0] is the number of rivals; each then has its end node, and 1 if it is the last of its group.
    node, worst = rivals[1], f32(0)
    for rival in range(rivals[0]):
        own = f32(0)
        while node < rivals[2 + 2 * rival]:
            own += work[_TERM, node]
            node += 1
        worst = max(worst, own)
        if rivals[3 + 2 * rival]:
            total, worst = total + worst, f32(0)
    return float(total)


@part(fastmath=True)
def _level_at(work: Work, count: int, rivals: Index, bearing: float, speed: float, mrr: bool) -> float:
    return _level(work, count, rivals, math.sin(bearing), math.cos(bearing), speed, mrr)


@part(fastmath=True)
def _climb(
    work: Work, count: int, rivals: Index, bearing: float, step: float, speed: float, mrr: bool
) -> tuple[float, float]:
    """The level and bearing after one parabolic step toward the peak."""
    level = _level_at(work, count, rivals, bearing, speed, mrr)
    left = _level_at(work, count, rivals, bearing - step, speed, mrr)
    right = _level_at(work, count, rivals, bearing + step, speed, mrr)
    shift = _vertex(left, level, right) * step
    found = (_level_at(work, count, rivals, bearing + shift, speed, mrr), bearing + shift)
    for other in ((level, bearing), (left, bearing - step), (right, bearing + step)):
        found = other if other[0] > found[0] else found
    return found


@part(fastmath=True, inline=True)
def _vertex(left: float, middle: float, right: float) -> float:
    bend = 2 * middle - left - right
    return max(-2.0, min(2.0, (right - left) / (2 * bend))) if bend > 0 else 2.0 if right > left else -2.0


@part(fastmath=True)
def _over_edges(
    work: Work, count: int, rivals: Index, level: float, bearing: float, speed: float
) -> tuple[float, float]:
    """ОНД-86 only: try turning the wind until a strong source comes just inside q = 8."""
    found = (level, bearing)
    for i in range(count):
        if _EDGE < work[_Q, i] < 8.6 and work[_PEAK, i] > level:  # s1 is 0.12 there
            aside, toward = math.acos(7.9998 / work[_Q, i]), math.atan2(work[_EAST, i], work[_NORTH, i])
            for trial in (toward - aside, toward + aside):
                if math.cos(trial - bearing) > 0.996:
                    other = _level_at(work, count, rivals, trial, speed, False)
                    found = (other, trial) if other > found[0] else found
    return found


@part(fastmath=True)
def _bound(work: Work, count: int, reach: Work, rung: int, bins: Work, bounds: Work, mrr: bool) -> None:
    """Fill `bounds[rung]` with an upper limit of the level in each direction."""
    for i in range(count):
        top, bottom = _s1(work[_Q, i], work[_LOW, i], work[_DUST, i], work[_REMOTE, i], mrr)
        work[_TERM, i] = work[_PEAK, i] * top / bottom
    for j in range(len(bins)):
        bins[j] = 0
    for i in range(count):
        bins[np.uint32(work[_BIN, i]) + np.uint32(_REACH)] += work[_TERM, i]
    for j in range(_REACH):
        bins[j], bins[j + _REACH + _DIRECTIONS] = bins[j + _DIRECTIONS], bins[j + _REACH]
    for j in range(_DIRECTIONS):
        total = reach[rung, 0] * bins[j + _REACH]
        for gap in range(1, _REACH + 1):
            total += reach[rung, gap] * (bins[j + _REACH - gap] + bins[j + _REACH + gap])
        bounds[rung, j] = total


@part(fastmath=True)
def _prune(peaks: Array, count: int, best: float, margin: float) -> int:
    """Keep the peaks within `margin` of the best; where they are too many, the nearest to it."""
    for _ in range(12):
        kept = 0
        for index in range(count):
            if peaks[index, 0] >= best * (1 - margin):
                for column in range(3):
                    peaks[kept, column] = peaks[index, column]
                kept += 1
        if kept <= _BEAM:
            return kept
        count, margin = kept, margin * 0.6
    return _BEAM


@part(fastmath=True)
def _ladder(
    work: Work,
    count: int,
    rivals: Index,
    speeds: Array,
    bounds: Work,
    levels: Array,
    peaks: Array,
    margin: float,
    mrr: bool,
    remote: bool,
) -> tuple[int, float]:
    """List each rung's peaks as (level, bearing, speed). Returns their number and the best level."""
    first, highest = 0, f32(-1)
    for rung in range(len(speeds)):
        for j in range(_DIRECTIONS):
            if bounds[rung, j] > highest:
                first, highest = rung * _DIRECTIONS + j, bounds[rung, j]
    speed = speeds[first // _DIRECTIONS]
    _set_speed(work, count, speed, remote)
    best = _level_at(work, count, rivals, first * _TURN, speed, mrr)
    peaks[0, 0], peaks[0, 1], peaks[0, 2] = best, first * _TURN, speed
    found = 1
    for turn in range(len(speeds)):
        rung = (first // _DIRECTIONS + turn) % len(speeds)
        speed, ready = speeds[rung], False
        stride = 2 if speed < 2 else 1
        for j in range(0, _DIRECTIONS, stride):
            levels[j] = -1
            if bounds[rung, j] > best * (0.96 - margin):
                if not ready:
                    _set_speed(work, count, speed, remote)
                    ready = True
                levels[j] = _level(work, count, rivals, _SINES[j], _COSINES[j], speed, mrr)
        for j in range(0, _DIRECTIONS if ready else 0, stride):
            left, right = levels[(j - stride) & (_DIRECTIONS - 1)], levels[(j + stride) & (_DIRECTIONS - 1)]
            if levels[j] < max(left, right, best * (0.96 - margin)):
                continue
            level, bearing = levels[j], j * _TURN
            if min(left, right) < 0:
                level, bearing = _climb(work, count, rivals, bearing, stride * _TURN, speed, mrr)
            else:
                trial = bearing + _vertex(left, level, right) * stride * _TURN
                other = _level_at(work, count, rivals, trial, speed, mrr)
                level, bearing = (other, trial) if other > level else (level, bearing)
            if not mrr:
                level, bearing = _over_edges(work, count, rivals, level, bearing, speed)
            peaks[found, 0], peaks[found, 1], peaks[found, 2] = level, bearing, speed
            found, best = found + 1, max(best, level)
    return found, best


@part(fastmath=True)
def _refine(
    work: Work,
    count: int,
    rivals: Index,
    peaks: Array,
    found: int,
    best: float,
    step: float,
    slope: float,
    top_speed: float,
    mrr: bool,
    remote: bool,
) -> tuple[float, float]:
    """The bearing and speed of the highest peak."""
    for depth in range(5):
        margin = slope * step / 2 + (0.0 if mrr else _JUMP)
        found = _prune(peaks, found, best, margin if margin > 0.005 and depth < 3 else margin / 8 * slope / 3)
        step /= 3
        ratio = math.exp(step)
        for index in range(found):
            for speed in (peaks[index, 2] / ratio, peaks[index, 2] * ratio):
                if not 0.5 <= speed <= top_speed:
                    continue
                _set_speed(work, count, speed, remote)
                bearing = peaks[index, 1]
                level = _level_at(work, count, rivals, bearing, speed, mrr)
                if depth == 0 and level > best * (1 - margin / 3 - 0.03):
                    level, bearing = _climb(work, count, rivals, bearing, _TURN / 2, speed, mrr)
                peaks[found, 0], peaks[found, 1], peaks[found, 2] = level, bearing, speed
                found, best = found + 1, max(best, level)
    _prune(peaks, found, best, 0.0)
    level, bearing, speed = peaks[0, 0], peaks[0, 1], peaks[0, 2]
    _set_speed(work, count, speed, remote)
    level, bearing = _climb(work, count, rivals, bearing, _TURN / 4, speed, mrr)
    if not mrr:
        level, bearing = _over_edges(work, count, rivals, level, bearing, speed)
    return bearing, speed


@part(fastmath=True)
def _set_point(work: Work, nodes: Array, owners: Index, start: int, count: int, plumes: Array) -> bool:
    """Load a point's nodes, padded to whole vectors. Returns whether any is beyond 100·x_м."""
    remote = False
    for i in range(count):
        east, north, plume = nodes[0, start + i], nodes[1, start + i], owners[start + i]
        distance = math.sqrt(east * east + north * north)
        work[_EAST, i], work[_NORTH, i] = east / distance, north / distance
        work[_CM, i], work[_Q0, i] = nodes[2, start + i] * plumes[plume, 0], distance / plumes[plume, 1]
        work[_PER_UM, i], work[_LOW, i] = 1 / plumes[plume, 2], max(0.0, 0.125 * (10 - plumes[plume, 3]))
        work[_DUST, i], work[_SLOT, i] = plumes[plume, 4] > 1.5, plumes[plume, 5]
        remote |= work[_Q0, i] > 100
    for i in range(count):
        # The bearing to within 0.005 rad: enough to choose a bin, and far quicker than atan2.
        east, north = abs(work[_EAST, i]), abs(work[_NORTH, i])
        ratio = (east - north) / (east + north)
        angle = f32(math.pi / 4) + ratio * (f32(0.9724) - f32(0.1919) * ratio * ratio)
        angle = f32(math.pi) - angle if work[_NORTH, i] < 0 else angle
        angle = f32(2 * math.pi) - angle if work[_EAST, i] < 0 else angle
        work[_BIN, i] = np.int32(angle * f32(1 / _TURN) + f32(0.5)) & np.int32(_DIRECTIONS - 1)
    for i in range(count, count + -count % _LANES):
        work[_CM, i] = 0
    return remote


@kernel(fastmath=True)
def search(
    nodes: Array,
    owners: Index,
    starts: Index,
    plumes: Array,
    closes: Index,
    speeds: Array,
    mrr: bool,
    work: Work,
    winds: Array,
) -> None:
    """Fill `winds` with each point's worst bearing and speed.

    A plume is c_м (scaled to about 1), x_м, u_м, H, F and its rival's number, or −1 if it always counts.
    `closes` is 1 for the last rival of each exclusive group. `speeds` is `ladder()`; `work` is `workspace()`.
    """
    dust = False
    for plume in range(len(plumes)):
        dust |= plumes[plume, 4] > 1.5
    # How fast ln c can fall from a peak with ln u, and how fast ln s1 can fall with ln q.
    slope, steepness = (3.0, 3.9) if dust else (1.5, 2.4)
    step = math.log(speeds[-1] / speeds[0]) / max(len(speeds) - 1, 1)
    margin = slope * step / 2 + (0.0 if mrr else _JUMP)
    reach, bounds = np.empty((len(speeds), _REACH + 1), f32), np.empty((len(speeds), _DIRECTIONS), f32)
    for rung in range(len(speeds)):
        for gap in range(_REACH + 1):
            angle = max(0.0, (gap - 0.6) * _TURN)
            ty = f32(min(speeds[rung], 5.0) * math.tan(angle) ** 2)
            reach[rung, gap] = math.cos(angle) ** -steepness / _spread(ty)
    bins, levels = np.empty(_DIRECTIONS + 2 * _REACH, f32), np.empty(_DIRECTIONS)
    peaks = np.empty((len(speeds) * _DIRECTIONS + 3 * _BEAM, 3))
    rivals = np.empty(2 + 2 * len(closes), np.intp)
    rivals[0] = len(closes)
    for rival in range(len(closes)):
        rivals[3 + 2 * rival] = closes[rival]
    for point in range(len(starts) - 1):
        count = starts[point + 1] - starts[point]
        remote = _set_point(work, nodes, owners, starts[point], count, plumes) and mrr
        rivals[1] = 0
        for i in range(count if len(closes) else 0):
            rivals[1 if work[_SLOT, i] < 0 else 2 + 2 * int(work[_SLOT, i])] = i + 1
        count += -count % _LANES
        for rung in range(len(speeds)):
            _set_speed(work, count, speeds[rung], remote)
            _bound(work, count, reach, rung, bins, bounds, mrr)
        found, best = _ladder(work, count, rivals, speeds, bounds, levels, peaks, margin, mrr, remote)
        winds[point, 0], winds[point, 1] = _refine(
            work, count, rivals, peaks, found, best, step, slope, speeds[-1], mrr, remote
        )


def ladder(top_speed: float) -> Array:
    """The coarse speeds, from 0.5 m/s to the 5 % wind."""
    return np.geomspace(0.5, top_speed, math.ceil(math.log(top_speed / 0.5) / _RUNG) + 1)


def workspace(nodes: int) -> Work:
    """The work array for points with up to so many nodes."""
    return np.ones((_ROWS, nodes + -nodes % _LANES + _LANES), f32)
