from __future__ import annotations

import os
from pathlib import Path

import click

from pipeline.cli import options
from pipeline.cli.common import reports_faults, say
from pipeline.faults import Fault, Language
from pipeline.runs.outcomes import OutputError

KINDS = ("boiler-house", "thermal-plant", "open-pit")


@click.command()
@click.argument("folder", type=options.PATH, metavar="DIR")
@click.option(
    "--kind", type=click.Choice(KINDS), default=KINDS[0], show_default=True, help="The example to start from."
)
@click.option(
    "--format",
    "file_format",
    type=click.Choice(["xlsx", "csv"], case_sensitive=False),
    default="xlsx",
    show_default=True,
    help="One workbook, or a CSV file for each table.",
)
@reports_faults
def init(folder: Path, kind: str, file_format: str, lang: Language) -> None:
    """Start a site: tables in Russian, with hints and an invented example. Never overwrites."""
    from pipeline.ingest.starter.files import starter_files

    files = starter_files(kind, file_format)
    _refuse_existing(folder, list(files))
    _write(folder, files)
    place = folder / next(iter(files)) if len(files) == 1 else folder
    typed = f'"{folder}"' if " " in str(folder) else folder
    say(
        lang,
        f"Wrote {place}. Replace the invented data with yours, then run: vybros check {typed}",
        f"Создано: {place}. Замените вымышленные данные своими и выполните: vybros check {typed}",
    )


def _refuse_existing(folder: Path, names: list[str]) -> None:
    """Beside another site's tables, the example would mix with them."""
    from pipeline.ingest.files import input_files

    taken = [folder / name for name in names if os.path.lexists(folder / name)]
    if taken := taken or (input_files(folder) if os.path.isdir(folder) else []):  # noqa: PTH112
        raise OutputError(
            Fault(
                "this file already exists, so nothing was written; name a new folder",
                "этот файл уже существует, поэтому ничего не записано; укажите новую папку",
                str(taken[0]),
            )
        )


def _write(folder: Path, files: dict[str, bytes]) -> None:
    written = []
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for name, content in files.items():
            with (folder / name).open("xb") as file:
                written.append(folder / name)
                file.write(content)
    except OSError as error:
        for path in written:
            path.unlink(missing_ok=True)
        raise OutputError(
            Fault(
                f"the site cannot be written here ({error.strerror}); name another folder",
                f"сюда нельзя записать ({error.strerror}); укажите другую папку",
                str(folder),
            )
        ) from None
