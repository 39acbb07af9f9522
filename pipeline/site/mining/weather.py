"""The keys of `site` that the mining formulas need."""

from __future__ import annotations

from pipeline.site.columns import number, text
from pipeline.site.record import Record


class MiningWeather(Record):
    wind_mean_m_s: float | None = number("Средняя скорость ветра", "Mean wind speed", "м/с", high=50)
    snow_days: float | None = number("Дней со снегом", "Days a year with lasting snow cover", "сут", high=366)
    rain_hours: float | None = number("Часов с дождём", "Hours of rain a year", "ч", high=8784)
    wind_typical_m_s: float | None = number(
        "Характерная скорость ветра",
        "The most typical wind speed, for dust blown off loads; the mean if empty",
        "м/с",
        high=50,
    )
    north_of_60: bool | None = text("Севернее 60° с. ш.", "The site lies north of 60° N, for locomotives")
