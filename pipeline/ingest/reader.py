"""Reads a site from its files."""

from __future__ import annotations

from pathlib import Path
from typing import TypeVar

import pandas as pd

from pipeline.faults import Faults
from pipeline.formula.origin import Cell, RowSpan
from pipeline.site.model import TABLES, Site
from pipeline.site.operation import QUALITY_COLUMNS, LotQuality, Operation, OperationRow
from pipeline.site.profile import Profile
from pipeline.site.record import Place, Record

R = TypeVar("R", bound=Record)


def input_files(path: Path) -> list[Path]:
    """The files that a site is read from."""
    return sorted(path.glob("*.csv")) if path.is_dir() else [path]


def read_table(path: Path, model: type[R], faults: Faults) -> list[R]:
    """One stand-alone table's sound rows."""
    rows = pd.read_csv(path, dtype=str, keep_default_na=False).to_dict("records")
    return [
        model(place=Place(path.name, n), **{k: v for k, v in row.items() if v}) for n, row in enumerate(rows, 2)
    ]


def read_site(path: Path, faults: Faults, year: int | None = None) -> Site:
    records, years = {}, []
    for model in TABLES:
        file = path / f"{model.table.en}.csv"
        if not file.exists():
            continue
        frame = pd.read_csv(file, dtype=str, keep_default_na=False)
        rows = [{k: v for k, v in row.items() if v} for row in frame.to_dict("records")]
        if model is Profile:
            place = Place(file.name, rows={row["key"]: n for n, row in enumerate(rows, 2)})
            profile = Profile(place=place, **{row["key"]: row.get("value") for row in rows})
        elif model is OperationRow:
            log = pd.read_csv(file, dtype={"unit": str, "fuel": str, "period": str})
            for (unit, fuel), part in log.groupby(["unit", "fuel"]):
                spans = (RowSpan(file.name, int(part.index[0]) + 2, int(part.index[-1]) + 2, len(part)),)
                quality = {}
                for column in QUALITY_COLUMNS:
                    if column in part and len(lots := part[part[column].notna() & (part.amount > 0)]):
                        mean = float((lots[column] * lots.amount).sum() / lots.amount.sum())
                        at = Cell(file.name, int(lots[column].idxmax()) + 2, column)
                        quality[column] = LotQuality(
                            float(lots.amount.sum()), mean, float(lots[column].max()), at, spans
                        )
                hours = float(part.hours.sum()) if "hours" in part and part.hours.notna().all() else None
                months = {int(p[5:7]): float(a) for p, a in zip(part.period, part.amount) if len(p) > 4}
                years.append(
                    Operation(
                        unit,
                        fuel,
                        float(part.amount.sum()),
                        hours,
                        spans,
                        months,
                        frozenset(months or range(1, 13)),
                        quality,
                    )
                )
        else:
            records[model] = [model(place=Place(file.name, n), **row) for n, row in enumerate(rows, 2)]
    return Site(profile, records, years)
