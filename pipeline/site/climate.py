"""The keys of `site` that dispersion needs."""

from __future__ import annotations

from pipeline.site.columns import Word, number, text
from pipeline.site.record import Record


class DispersionMethod(Word):
    MRR_2017 = "mrr2017", "МРР-2017"
    OND_86 = "ond86", "ОНД-86"


class Climate(Record):
    dispersion_method: DispersionMethod = text(
        "Метод расчёта рассеивания", "The dispersion method", default=DispersionMethod.MRR_2017
    )
    climate_a: float | None = number("Коэффициент стратификации A", "Stratification factor A", positive=True)
    relief_factor: float | None = number("Коэффициент рельефа", "Relief factor η", low=1)
    hot_month_temp_c: float | None = number(
        "Температура самого жаркого месяца", "Air temperature of the hottest month", "°C", low=-20, high=55
    )
    cold_month_temp_c: float | None = number(
        "Температура самого холодного месяца", "Air temperature of the coldest month", "°C", low=-70, high=30
    )
    wind_5pct_m_s: float | None = number(
        "Скорость ветра 5 % обеспеченности", "Wind speed exceeded 5 % of the time", "м/с", low=0.5, high=50
    )
