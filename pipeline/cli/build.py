from __future__ import annotations

from pathlib import Path
from typing import Any

import click

from pipeline.cli import options
from pipeline.cli.common import reports_faults
from pipeline.cli.running import run_one
from pipeline.faults import Language


@click.command()
@options.site
@options.out
@options.documents
@options.running
@reports_faults
def build(site: Path, out: Path | None, lang: Language, as_json: bool, quiet: bool, **given: Any) -> None:
    """Write a site's three documents and its data files.

    The documents are the inventory report, the MPE project and form 2-ТП (воздух). SITE is a folder
    of tables, or one workbook.
    """
    run_one(site, out, options.document_options(**given), lang, as_json, quiet)
