"""The permit stage's data files; docs/norms.md describes them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from pipeline.formula import Value
from pipeline.permit.adverse_weather import AdverseWeather
from pipeline.permit.assessment import Assessment
from pipeline.permit.control import Control
from pipeline.permit.emitted import Emission
from pipeline.permit.norms import Norm
from pipeline.tabular import DataTable, Datum


def _number(value: Value | None) -> float | None:
    return None if value is None else value.number


def _pair(emission: Emission | None) -> tuple[float | None, float | None]:
    return (emission.g_s.number, emission.t_year.number) if emission else (None, None)


def _yes(flag: bool) -> str:
    return "yes" if flag else "no"


def norms(found: Sequence[Norm]) -> DataTable:
    columns = ("source", "code", "burst", "year", "g_s", "t_year", "status", "norm_g_s", "norm_t_year")
    rows = [
        (
            *(norm.source, norm.code, _yes(norm.burst), year, *_pair(stage.emission), stage.status.value),
            *(*_pair(norm.permissible), _yes(norm.provisional)),
        )
        for norm in found
        for year, stage in norm.years.items()
    ]
    return DataTable("norms", (*columns, "provisional"), rows)


def cuts(assessments: Sequence[Assessment]) -> DataTable:
    def rows(found: Assessment) -> Iterator[Sequence[Datum]]:
        for key in sorted({*found.cuts, *found.further}):
            today, cut, further = (
                Emission.of(found.emitted.amounts[key]),
                found.cuts.get(key),
                found.further.get(key),
            )
            yield (
                *(*key, _yes(found.burst), *_pair(today), cut.percent.number if cut else 0.0),
                *_pair(cut.after if cut else today),
                _number(found.heights.alone.get(key[0])),
                _number(found.heights.together) if key[0] in found.heights.stacks else None,
                further.percent.number if further else 0.0,
            )

    columns = ("source", "code", "burst", "g_s", "t_year", "cut_pct", "after_g_s", "after_t_year")
    return DataTable(
        "cuts",
        (*columns, "height_instead_m", "height_together_m", "cut_after_measures_pct"),
        [row for found in assessments for row in rows(found)],
    )


def exceedances(assessments: Sequence[Assessment]) -> DataTable:
    columns = (
        *("code", "burst", "receptor", "criterion", "share", "share_after_cuts", "obstacle"),
        *("even_cut_pct", "share_after_measures", "year_reached"),
    )
    rows = [
        (
            *(code, _yes(found.burst), worst.point.id, worst.point.criterion, worst.share.number),
            one.after_cuts.share.number if one.after_cuts else None,
            one.obstacle.value if one.obstacle else None,
            *(_number(one.even), one.after_measures.share.number, one.reached),
        )
        for found in assessments
        for code, one in found.exceedances.items()
        for worst in one.field.worst[:1]
    ]
    return DataTable("exceedances", columns, rows)


def control(schedule: Sequence[Control]) -> DataTable:
    rows = [
        (
            one.source,
            one.code,
            _yes(one.burst),
            _number(one.phi),
            _number(one.q),
            one.category,
            _number(one.times_a_year),
        )
        for one in schedule
    ]
    return DataTable("control", ("source", "code", "burst", "phi", "q", "category", "times_a_year"), rows)


def adverse_weather(found: AdverseWeather) -> DataTable:
    rows = [
        (one.code, degree, cut.number, one.rates[degree].number, _number(one.shares.get(degree)))
        for one in found.targets
        for degree, cut in found.cuts.items()
    ]
    return DataTable("adverse_weather", ("code", "degree", "cut_pct", "g_s", "own_share"), rows)
