"""CSV files: any of three delimiters, with title lines above the header."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice, pairwise

import pandas as pd

from pipeline.ingest import limits
from pipeline.ingest.formats.encoding import to_utf8
from pipeline.ingest.formats.grid import Cells, Grid, NoHeader, Score, by_column, empty_file, find_header
from pipeline.ingest.problems import Problem

_DELIMITERS = ",;\t"
_HEAD_BYTES = 2**19


def read_delimited(data: bytes, score: Score, most_rows: int) -> Grid:
    data, doubt = to_utf8(data)
    if b"\r" in data:
        data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if data.startswith(b"```"):  # Copied from a chat, with its code fence.
        data = data.rstrip().removesuffix(b"```")
    if not re.search(rb"[^\s,;]", data):
        raise empty_file()
    lines = data.count(b"\n") + (not data.endswith(b"\n"))
    limits.check_extent(lines - limits.HEADER_ROWS, 1, most_rows, limits.TEXT_CELLS)
    delimiter, head, skipped = _head(data, score)
    *titles, header = head
    limits.check_extent(lines, len(header), lines, limits.TEXT_CELLS)
    body = data.split(b"\n", skipped)[-1] if skipped else data
    columns, damaged = _cells(body, delimiter, len(header), len(head))
    if b'"' in body and len(columns[0]) < lines - skipped:
        damaged |= _swallowed_rows(columns, delimiter)
    elif _is_cut_off(body, delimiter, len(header)):
        damaged[len(columns[0]) - 1] = Problem(
            "the last row stops short, so the file looks cut off; export it again, or complete the row",
            "последняя строка обрывается: похоже, файл обрезан; выгрузите его заново или допишите строку",
        )
    return Grid(len(head), titles, columns, delimiter, damaged=damaged, doubts=[doubt] if doubt else [])


def _head(data: bytes, score: Score) -> tuple[str, list[list[str]], int]:
    """The delimiter, the rows down to the header, and the number of lines above the header."""
    text = data[:_HEAD_BYTES].decode(errors="ignore")
    stated = re.match(r'"?sep=(.)', text, re.I)
    options = []
    for delimiter in dict.fromkeys(
        (stated[1] if stated and stated[1].isascii() else "").strip('"') + _DELIMITERS
    ):
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
        rows, starts = [], [0]
        try:
            for row in islice(reader, limits.HEADER_ROWS):
                rows.append(row)
                starts.append(reader.line_num)
        except csv.Error:
            if not rows:
                raise limits.long_cell() from None
        points, index = find_header(rows, score)
        options.append((points, delimiter, rows[: index + 1], starts[index]))
    points, delimiter, rows, skipped = max(options, key=lambda option: (option[0], len(option[2][-1]) > 1))
    if not points:
        raise NoHeader
    return delimiter, rows, skipped


def _cells(body: bytes, delimiter: str, width: int, first: int) -> tuple[list[Cells], dict[int, Problem]]:
    try:
        frame = pd.read_csv(
            io.BytesIO(body),
            sep=delimiter,
            header=None,
            dtype=object,
            na_filter=False,
            skip_blank_lines=False,
            skipinitialspace=True,
            # Read in pieces, pandas takes a piece's first row as it comes, however many cells it has.
            low_memory=False,
        )
    except pd.errors.ParserError:
        rows = list(_rows(body, delimiter, first))
        long = {
            index: _too_many(delimiter) for index, row in enumerate(rows) if _spills(row, width, delimiter)
        }
        return by_column(rows, width), long
    return [frame[column].to_numpy(dtype=object) for column in frame], {}


def _rows(body: bytes, delimiter: str, first: int) -> Iterator[list[str]]:
    """Row by row, for a file that is not a plain rectangle."""
    lines = io.TextIOWrapper(io.BytesIO(body + b"\n\x01"), "utf-8", newline="")
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    try:
        for row in reader:
            if row == ["\x01"]:
                return
            if row and row[-1].endswith("\n\x01"):
                break
            yield row
            first += 1
    except csv.Error:
        pass
    raise _open_quote(first)


def _spills(row: list[str], width: int, delimiter: str) -> bool:
    """An unquoted decimal comma may push only empty cells past the header."""
    if len(row) <= width:
        return False
    split = delimiter == "," and any(a.lstrip("-").isdigit() and b.isdigit() for a, b in pairwise(row))
    return split or any(cell.strip() for cell in row[width:])


def _too_many(delimiter: str) -> Problem:
    en, ru = (
        (", or a number with a decimal comma,", " или число с десятичной запятой")
        if delimiter == ","
        else ("", "")
    )
    return Problem(
        f"the row has more cells than the header; put text that holds {delimiter!r}{en} in quotes, "
        "or delete the extra cells",
        f"в строке больше ячеек, чем в заголовке; возьмите в кавычки текст со знаком {delimiter!r}{ru} "
        "либо удалите лишние ячейки",
    )


def _open_quote(row: int | None = None) -> Problem:
    return Problem(
        "a quotation mark opens in this row and is not closed; "
        "close it, or export the file again if it is cut off",
        "в этой строке открыта и не закрыта кавычка; закройте её, а если файл обрезан, выгрузите его заново",
        row=row,
    )


def _swallowed_rows(columns: list[Cells], delimiter: str) -> dict[int, Problem]:
    """A stray quote takes everything up to the next one, whole rows included, into one cell."""
    least = max(len(columns) - 1, 1)
    return {
        index: _open_quote()
        for column in columns
        for index, cell in enumerate(column)
        if "\n" in cell and cell.count(delimiter) >= least and (least > 2 or f"{delimiter} " not in cell)
    }


def _is_cut_off(body: bytes, delimiter: str, width: int) -> bool:
    """The last row has no line end, and fewer cells than the full row before it."""
    if body.endswith(b"\n") or b"\n" not in body:
        return False
    lines = [line.decode(errors="ignore") for line in body[-_HEAD_BYTES // 8 :].rsplit(b"\n", 2)[-2:]]
    before, last = (next(csv.reader([line], delimiter=delimiter), []) for line in lines)
    return any(cell.strip() for cell in last) and len(last) < width == len(before)
