"""Columns for the 1985 guidelines."""

from __future__ import annotations

from pipeline.site.columns import number, text
from pipeline.site.record import Record


class FiringColumns(Record):
    nox_volume_pct: float | None = number(
        "Оксиды азота в дымовых газах", "NOx in the flue gas by volume, for formula (8)", "%", high=1
    )
    small_boiler_mode: str | None = text(
        "Режим по таблице 3", "For a boiler up to 85 kW: the id of a row of the 1985 table 3"
    )
    burner_no_pct: float | None = number(
        "Оксиды азота по рисунку 3", "NO by volume at α = 1, from the 1985 figure 3", "%", high=1
    )
    burner_excess_air: float | None = number(
        "Избыток воздуха в горелке", "Excess-air ratio in the burner", low=0.8, high=3
    )
    k_alpha: float | None = number(
        "Поправка по рисунку 4", "K_α from the 1985 figure 4", positive=True, high=5
    )
