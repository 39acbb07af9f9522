from pathlib import Path

import click

from pipeline.cli.common import report, reports_faults
from pipeline.faults import Language


@click.command()
@click.argument("site", type=Path)
@click.option("--out", type=Path, required=True)
@click.option("--year", type=int)
@reports_faults
def calc(site: Path, out: Path, year: int | None, lang: Language) -> None:
    """Calculate a site and write its data files."""
    from pipeline.calculation import calculate
    from pipeline.runs.data import data_files

    calculation = calculate(site, year)
    report(lang, warnings=calculation.warnings)
    for name, content in data_files(calculation).items():
        (out / name).parent.mkdir(parents=True, exist_ok=True)
        (out / name).write_bytes(content)
