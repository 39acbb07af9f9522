"""The keys of `site` that the mining formulas need."""

from __future__ import annotations

from pipeline.site.columns import number
from pipeline.site.record import Record


class MiningWeather(Record):
    wind_mean_m_s: float | None = number("Средняя скорость ветра", "Mean wind speed", "м/с", high=50)
    snow_days: float | None = number("Дней со снегом", "Days a year with lasting snow cover", "сут", high=366)
    rain_hours: float | None = number("Часов с дождём", "Hours of rain a year", "ч", high=8784)
