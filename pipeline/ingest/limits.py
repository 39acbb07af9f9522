"""The most that is read. Each limit is far above real use; past it, a file is refused at once."""

from __future__ import annotations

from pipeline.ingest.problems import Problem

MB = 2**20
TEXT_BYTES = 1024 * MB
WORKBOOK_BYTES = 100 * MB
UNPACKED_BYTES = 500 * MB
LOG_ROWS = 20_000_000
TABLE_ROWS = 100_000
COLUMNS = 1000
TEXT_CELLS = 200_000_000
SHEET_CELLS = 20_000_000
CELL_CHARACTERS = 10_000
#: The header must be among a table's first rows.
HEADER_ROWS = 50


def check_size(size: int, most: int, what_en: str = "the file", what_ru: str = "файл") -> None:
    if size > most:
        raise Problem(
            f"{what_en} is larger than the limit of {most // MB} MB; split a long log into several CSV files",
            f"{what_ru} больше предела в {most // MB} МБ; разделите длинный журнал на несколько файлов CSV",
        )


def check_extent(rows: int, columns: int, most_rows: int, most_cells: int) -> None:
    for count, most, en, ru in (
        (rows, most_rows, "rows", "строк"),
        (columns, COLUMNS, "columns", "столбцов"),
        (rows * columns, most_cells, "cells", "ячеек"),
    ):
        if count > most:
            raise Problem(
                f"the table has more {en} than the limit of {most}; delete stray cells, or split it",
                f"в таблице больше {ru}, чем допускает предел ({most}); "
                "удалите лишние ячейки или разделите её",
            )


def long_cell() -> Problem:
    return Problem(
        f"a cell is longer than the limit of {CELL_CHARACTERS} characters; shorten it, or close its quotes",
        f"ячейка длиннее предела в {CELL_CHARACTERS} знаков; сократите её или закройте кавычки",
    )
