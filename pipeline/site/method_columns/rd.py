"""Columns for РД 34.02.305-98."""

from __future__ import annotations

from pipeline.site.columns import Word, number, text
from pipeline.site.record import Record


class Flame(Word):
    SWIRL = "swirl", "вихревые"
    DIRECT = "direct", "прямоточные"


class RecirculationInlet(Word):
    FLOOR = "floor", "в под топки"
    SLOTS = "slots", "через шлицы под горелками"
    OUTER_CHANNEL = "outer_channel", "по наружному каналу горелок"
    AIR_BLAST = "air_blast", "в воздушное дутьё"
    PRIMARY_AIR = "primary_air", "в первичную аэросмесь"
    SECONDARY_AIR = "secondary_air", "во вторичный воздух"
    LOW_TEMPERATURE = "low_temperature", "низкотемпературное сжигание"


class Combustor(Word):
    HIGH_INTENSITY = "high_intensity", "высокофорсированная"
    MICRO_FLAME = "micro_flame", "микрофакельная"


class BoilerColumns(Record):
    flame: Flame | None = text("Конструкция горелок", "Swirl or direct-flow burners, for β2")
    combustor: Combustor | None = text("Камера сгорания", "A gas turbine's combustor, for formula (29)")
    combustor_upgraded: bool = text(
        "Камера сгорания усовершенствована", "The combustor was redesigned (РД table 2)", default=False
    )
    combustor_pressure_mpa: float | None = number(
        "Давление в камере сгорания", "Air pressure in the combustor", "МПа", low=0.1, high=10
    )


class FiringColumns(Record):
    recirculation_inlet: RecirculationInlet | None = text(
        "Ввод газов рециркуляции", "Where recirculated gas enters, for ε1"
    )
    nitrogen_daf_pct: float | None = number(
        "Азот на горючую массу", "Nitrogen in the fuel, dry and ash-free", "%", high=10
    )
    k_no2_kg_tce: float | None = number(
        "Выход оксидов азота на условное топливо", "K_NO2 of РД (20)", "кг/т у.т.", high=50
    )
    fuel_nox_factor: float | None = number("Коэффициент β1", "β1 of РД (20)", positive=True, high=5)
    burner_nox_factor: float | None = number("Коэффициент β2", "β2 of РД (20)", positive=True, high=5)
    slag_nox_factor: float | None = number("Коэффициент β3", "β3 of РД (20)", positive=True, high=5)
    recirculation_factor: float | None = number("Коэффициент ε1", "ε1 of РД (20), at rated load", high=0.05)
    staging_factor: float | None = number("Коэффициент ε2", "ε2 from РД figure Д.1", positive=True, high=1)
    turbine_nox_mg_m3: float | None = number(
        "Оксиды азота за турбиной", "NOx in a turbine's exhaust, without water injection", "мг/м³", high=5000
    )
    turbine_temp_factor: float | None = number(
        "Коэффициент kт", "k_t from РД figure Д.2 or Д.3", positive=True
    )
    water_injection_ratio: float | None = number(
        "Впрыск влаги", "Water or steam injected per unit of fuel", high=10
    )
    water_injection_factor: float | None = number("Коэффициент kвл", "k_вл from РД figure Д.4", low=1)
