from __future__ import annotations

from pathlib import Path
from typing import Any

import click

from pipeline.cli import options
from pipeline.cli.common import reports_faults
from pipeline.cli.running import run_one
from pipeline.faults import Language
from pipeline.runs.options import Options


@click.command()
@options.site
@options.out
@options.running
@reports_faults
def calc(site: Path, out: Path | None, lang: Language, as_json: bool, quiet: bool, **given: Any) -> None:
    """Calculate a site and write its data files.

    SITE is a folder of tables, or one workbook.
    """
    run_one(site, out, Options(**given), lang, as_json, quiet)
