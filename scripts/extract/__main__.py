"""`python -m scripts.extract SOURCES [OUT]` rewrites the coal method's tables and the fuel catalogue."""

from __future__ import annotations

import argparse
from pathlib import Path

from scripts.extract import (
    appendix_a,
    coal_tables,
    cross_check,
    fuels_akh,
    fuels_coal,
    fuels_mu,
    fuels_rd,
    fuels_tkp,
)
from scripts.extract.output import Register


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sources", type=Path, help="the folder of the methods' recognised texts")
    parser.add_argument("out", type=Path, nargs="?", default=Path(__file__).parents[2] / "reference_data")
    arguments = parser.parse_args()
    sources, out = arguments.sources, arguments.out

    tables, coals = coal_tables.read(sources), appendix_a.read(sources)
    fuels = fuels_coal.extract(sources, coals, out)
    register = Register("coal_2014_appendix_a", "coal_2014")
    cross_check.write(cross_check.check(tables, coals, fuels, register), out)
    coal_tables.write(tables, out)
    register.write(out)
    for source in (fuels_rd, fuels_mu, fuels_akh, fuels_tkp):
        source.extract(sources, out)


if __name__ == "__main__":
    main()
