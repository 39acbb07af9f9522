"""How long each row lasts, and whether the rows and their hours fit into the year."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from pipeline.ingest.log.pieces import OPEN, Piece
from pipeline.ingest.log.rows import Rows, present
from pipeline.ingest.problems import Problem
from pipeline.ingest.table import Indices, Mask

HOUR, DAY = 60, 1440
# Hours are kept to two decimals at best: 20 minutes is written 0.34.
_SLACK_HOURS = 0.011


@dataclass
class Log:
    """All the files of the log. `edges` are the starts of the year's months, and the year's end."""

    pieces: Sequence[Piece]
    edges: Indices
    faulty_units: set[int] = field(default_factory=set)

    def refuse(
        self, rows: Rows, where: Mask, column: str, problem: Callable[[int], Problem], *, warn: bool = False
    ) -> None:
        """`problem` takes an index into `rows`."""
        found = np.flatnonzero(where)
        for number in present(rows.piece[found]):
            piece, own = self.pieces[number], found[rows.piece[found] == number]
            own = own[np.argsort(rows.at[own])]
            cells = piece.fields.get(column) or piece.when
            describe = _by_table_row(problem, own, rows.at[own])
            piece.table.refuse(cells, rows.at[own], describe, warn=warn)
        if found.size and not warn:
            self.faulty_units.add(int(rows.unit[0]))

    def place(self, rows: Rows, index: int) -> tuple[str, int]:
        table = self.pieces[rows.piece[index]].table
        return table.label, int(table.rows[rows.at[index]])

    def month(self, moments: Indices) -> Indices:
        """From 0."""
        return np.searchsorted(self.edges, moments, "right") - 1

    def shares_hours(self, rows: Rows) -> Mask:
        return np.array([piece.shares_hours for piece in self.pieces])[rows.piece]


def _by_table_row(problem: Callable[[int], Problem], own: Indices, at: Indices) -> Callable[[int], Problem]:
    return lambda row: problem(int(own[np.searchsorted(at, row)]))


def settled(log: Log, rows: Rows) -> Rows:
    """One boiler's rows on one fuel, in the order of time, each with its end, hours and amount."""
    if (np.diff(rows.start) < 0).any():
        rows = rows[np.argsort(rows.start, kind="stable")]
    shared = log.shares_hours(rows)
    rows = replace(rows, end=_ends(log, rows, np.where(shared, np.nan, rows.hours)))
    length = (rows.end - rows.start) / HOUR
    if shared.any():
        rows = _share_hours(log, rows, shared)
    _refuse_overlaps(log, rows)
    log.refuse(rows, ~shared & (rows.hours > length + _SLACK_HOURS), "hours", lambda n: _too_long(length[n]))
    if rows.per_hour.any():
        hours = np.where(np.isnan(rows.hours) & (length <= 1), length, np.where(shared, np.nan, rows.hours))
        log.refuse(rows, rows.per_hour & np.isnan(hours) & (rows.amount > 0), "amount", lambda _: _no_hours())
        rows = replace(rows, amount=np.where(rows.per_hour, rows.amount * np.nan_to_num(hours), rows.amount))
    idle = (rows.amount > 0) & (rows.hours == 0)
    log.refuse(rows, idle, "hours", lambda _: _burned_in_no_time(), warn=bool((rows.hours != 0).any()))
    return rows


def _ends(log: Log, rows: Rows, hours: np.ndarray) -> Indices:
    """A time lasts until the next one, at most for the log's step. A date is a day; but the first of a
    month is that month if it has a month's hours, or is the month's only date outside a daily log."""
    at = np.flatnonzero(rows.end == OPEN)
    if not at.size:
        return rows.end
    start, end = rows.start[at], rows.end.copy()
    day, month = (start - log.edges[0]) // DAY, log.month(start)
    timed = np.bincount(day, start % DAY > 0)[day] > 0
    moments = start[np.append(True, start[1:] > start[:-1])]
    gaps = np.diff(moments)
    close = gaps[gaps <= DAY]
    step = int(np.median(close)) if close.size else HOUR
    room = np.append(gaps, step)[np.searchsorted(moments, start)]
    length = np.where(timed, np.minimum(room, max(step, HOUR)), DAY)
    first = start == log.edges[month]
    alone = np.bincount(month, ~first)[month] == 0
    whole = first & ~timed & ((hours[at] > 24) | (alone & (first.all() or not close.size)))
    end[at] = np.where(whole, log.edges[month + 1], start + length)
    return end


def _share_hours(log: Log, rows: Rows, shared: Mask) -> Rows:
    """A wide row's hours for all its periods go to those that burned fuel, by their length."""
    hours, length = rows.hours.copy(), (rows.end - rows.start) / HOUR
    room, over = np.zeros(len(rows)), np.zeros(len(rows), dtype=bool)
    places = [log.place(rows, index) if shared[index] else None for index in range(len(rows))]
    for place in dict.fromkeys(filter(None, places)):
        own = np.array([other == place for other in places])
        weights = np.where(own & ((rows.amount > 0) | (rows.amount[own] == 0).all()), length, 0)
        whole, first = rows.hours[own][0], np.arange(len(rows)) == np.argmax(own)
        hours[own] = (whole * weights / weights.sum())[own]
        room[own] = length[own].sum()
        over |= first & (whole > room + _SLACK_HOURS)
    log.refuse(rows, over, "hours", lambda n: _too_long(room[n]))
    return replace(rows, hours=hours)


def _refuse_overlaps(log: Log, rows: Rows) -> None:
    reach = np.maximum.accumulate(rows.end)

    def overlap(index: int) -> Problem:
        file, row = log.place(rows, int(np.searchsorted(reach, rows.start[index], "right")))
        return Problem(
            f"the period repeats or overlaps that of {file}, row {row}, for the same unit and fuel; "
            "keep one of the rows, or add them up in one",
            f"период повторяет или перекрывает период из {file}, строка {row}, для того же агрегата и "
            "топлива; "
            "оставьте одну из строк или сложите их в одну",
            "overlap",
        )

    log.refuse(rows, np.append(False, rows.start[1:] < reach[:-1]), "period", overlap)


def refuse_crowding(log: Log, turns: Sequence[Sequence[Rows]]) -> None:
    """Fuels burned in turn share each period's hours. Those of one turn are burned together."""
    series = [rows for turn in turns for rows in turn]
    whole_year = (log.edges[:1], log.edges[-1:])
    spans = [(rows.start, rows.end) for rows in series] + [(log.edges[:-1], log.edges[1:]), whole_year]
    start, end = (np.concatenate(edges) for edges in zip(*spans, strict=True))
    year = (start == log.edges[0]) & (end == log.edges[-1])
    worked = [[_hours_within(log, rows, start, end, year) for rows in turn] for turn in turns]
    together = sum(np.max(turn, axis=0) for turn in worked)
    length = (end - start) / HOUR
    crowded = np.flatnonzero(together > length + _SLACK_HOURS * len(turns))
    if not crowded.size:
        return
    # The shortest periods name the fault best; the longer ones that hold them only repeat it.
    crowded = crowded[(length[crowded] <= length[crowded].min() * 1.2)]
    blamed: set[tuple[int, int]] = set()
    for rows in reversed(series):
        why: dict[int, int] = {}
        for span in crowded.tolist():
            first = int(np.searchsorted(rows.start, start[span]))
            within = first < len(rows) and rows.end[first] <= end[span]
            if within and (start[span], end[span]) not in blamed:
                blamed.add((start[span], end[span]))
                why[first] = span
        problems = {n: _crowded(np.asarray(together)[span], length[span]) for n, span in why.items()}
        log.refuse(rows, np.isin(np.arange(len(rows)), list(why)), "hours", problems.__getitem__)


def _hours_within(log: Log, rows: Rows, start: Indices, end: Indices, year: Mask) -> np.ndarray:
    """Hours shared out over a wide row's periods are known only for the year."""
    hours = np.nan_to_num(rows.hours)
    running = np.append(0, np.cumsum(np.where(log.shares_hours(rows), 0, hours)))
    first, last = np.searchsorted(rows.start, start), np.searchsorted(rows.end, end, "right")
    return np.asarray(np.where(year, hours.sum(), np.maximum(running[last] - running[first], 0)))


def _too_long(length: float) -> Problem:
    return Problem(
        f"the period has only {length:g} h; correct the hours or the period",
        f"в этом периоде только {length:g} ч; исправьте время работы или период",
        "too long",
    )


def _crowded(hours: float, length: float) -> Problem:
    return Problem(
        f"the unit's fuels take {hours:g} h together in a period of {length:g} h; correct the hours, "
        "or mark fuels burned together as co_fired in the table 'firing'",
        f"агрегат проработал на всех топливах {hours:g} ч за период в {length:g} ч; исправьте время работы "
        "или отметьте «Совместное сжигание» в таблице «Сжигание»",
        "crowded",
    )


def _no_hours() -> Problem:
    return Problem(
        "the amount is given per hour, so the row needs its own hours; "
        "fill them in, or give the whole amount",
        "расход задан в час, поэтому нужно время работы за период; "
        "укажите его или задайте расход за весь период",
    )


def _burned_in_no_time() -> Problem:
    return Problem(
        "fuel was burned in zero hours; correct the hours, or clear the cell if they are not known",
        "топливо сожжено при нулевом времени работы; "
        "исправьте время или очистите ячейку, если оно неизвестно",
    )
