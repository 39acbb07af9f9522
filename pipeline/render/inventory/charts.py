"""The charts of emissions by source and by month, as PNG."""

from __future__ import annotations

import io
import textwrap
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from pipeline.formula.numbers import significant
from pipeline.inventory.model import Inventory
from pipeline.render.printing import MONTHS, printable
from pipeline.site.model import Site

# Okabe and Ito's colours, which colour-blind readers can tell apart.
_COLOURS = ("#0072B2", "#E69F00", "#009E73", "#D55E00", "#56B4E9", "#999999")
_MOST_SOURCES = 15
_STYLE = {"font.family": ["STIXGeneral", "DejaVu Serif"], "font.size": 10, "text.parse_math": False}

#: Tonnes by substance code, then by the position of a bar.
Bars = Mapping[str, Mapping[int, float]]


def by_source(site: Site, inventory: Inventory) -> bytes | None:
    """The largest sources, and the rest as one bar."""
    emitted = {
        one.source.source: sum(of.emitted_t.number for of in one.amounts.values())
        for one in inventory.sources
    }
    ranked = sorted(
        (one for one in inventory.sources if emitted[one.source.source]),
        key=lambda one: -emitted[one.source.source],
    )
    bars: dict[str, dict[int, float]] = defaultdict(lambda: defaultdict(float))
    for rank, one in enumerate(ranked):
        for code, of in one.amounts.items():
            bars[code][min(rank, _MOST_SOURCES)] += of.emitted_t.number
    labels = [_label(f"{one.source.source} {one.source.name or ''}", 36) for one in ranked[:_MOST_SOURCES]]
    labels += ["остальные"] * (len(ranked) > _MOST_SOURCES)

    def draw(axes: Any) -> None:
        _stack(axes.barh, "left", _series(site, bars, len(labels)))
        axes.set_yticks(range(len(labels)), labels)
        axes.invert_yaxis()
        _scale(axes.xaxis, "т/год")

    return _png(draw, 1.5 + 0.24 * len(labels)) if ranked else None


def by_month(site: Site, inventory: Inventory) -> bytes | None:
    """Each regime's tonnes spread by its months; a regime with no monthly record is left out."""
    bars: dict[str, dict[int, float]] = defaultdict(lambda: defaultdict(float))
    for one in (one for unit in inventory.units for one in unit.regimes):
        for month, share in one.regime.months.items():
            for code, of in one.amounts.items():
                bars[code][month - 1] += share * of.emitted_t.number

    def draw(axes: Any) -> None:
        _stack(axes.bar, "bottom", _series(site, bars, len(MONTHS)))
        axes.set_xticks(range(len(MONTHS)), [month[:3] for month in MONTHS])
        _scale(axes.yaxis, "т")

    return _png(draw, 3.2) if any(any(months.values()) for months in bars.values()) else None


def _label(text: str, most: int) -> str:
    """A sign that the fonts lack would be drawn as a box."""
    drawable = "".join(c if c < "\u0500" or "\u2010" <= c <= "\u2122" else " " for c in printable(text))
    line = " ".join(drawable.split())
    return line if len(line) <= most else textwrap.wrap(line, most - 1)[0] + "…"


def _series(site: Site, bars: Bars, count: int) -> dict[str, list[float]]:
    ranked = sorted(
        (code for code in bars if any(bars[code].values())), key=lambda code: -sum(bars[code].values())
    )
    own = ranked if len(ranked) <= len(_COLOURS) else ranked[: len(_COLOURS) - 1]
    groups = {_label(f"{code} {site.substance(code).name}", 46): [code] for code in own}
    if rest := ranked[len(own) :]:
        groups["прочие вещества"] = rest
    return {
        name: [sum(bars[code].get(position, 0) for code in codes) for position in range(count)]
        for name, codes in groups.items()
    }


def _stack(bar: Callable[..., Any], start: str, series: Mapping[str, Sequence[float]]) -> None:
    reached: Sequence[float] = ()
    for (name, sizes), colour in zip(series.items(), _COLOURS, strict=False):
        reached = reached or [0.0] * len(sizes)
        drawn = bar(range(len(sizes)), sizes, 0.7, label=name, color=colour, **{start: reached})
        for patch in drawn:  # or the axis would stop exactly at the end of the longest bar
            patch.sticky_edges.x[:] = patch.sticky_edges.y[:] = [0]
        reached = [end + size for end, size in zip(reached, sizes, strict=True)]


def _scale(axis: Any, unit: str) -> None:
    axis.set_label_text(unit)
    axis.set_major_formatter(lambda number, _: significant(number))
    axis.grid(color="#dddddd")


def _png(draw: Callable[[Any], None], height_inches: float) -> bytes:
    from matplotlib import style
    from matplotlib.figure import Figure

    with style.context(["default", _STYLE]):
        figure = Figure(figsize=(6.4, height_inches), dpi=200, layout="constrained")
        axes = figure.subplots()
        axes.set_axisbelow(True)
        axes.spines[["top", "right"]].set_visible(False)
        draw(axes)
        figure.legend(loc="outside lower center", ncols=2, frameon=False, fontsize=9)
        png = io.BytesIO()
        figure.savefig(png, format="png", metadata={"Software": None})
    return png.getvalue()
