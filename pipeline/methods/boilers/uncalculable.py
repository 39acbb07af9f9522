"""The error for a substance that a boiler gives off and its method has no formula for."""

from __future__ import annotations

from pipeline.faults import InputError
from pipeline.methods.boilers.burning import Burning
from pipeline.site.declared import Declared
from pipeline.site.measurements import Measurement


def uncalculable(burning: Burning, code: str, why_en: str, why_ru: str) -> InputError:
    readings, declared = burning.site.file(Measurement), burning.site.file(Declared)
    unit, fuel = burning.boiler.unit, burning.firing.fuel
    return InputError(
        burning.boiler.fault(
            "method",
            f"{code} of {unit} on fuel {fuel} cannot be calculated: {why_en}; "
            f"add a reading to {readings}, or an amount to {declared}",
            f"{code} для {unit} на топливе {fuel} рассчитать нельзя: {why_ru}; "
            f"внесите замер в {readings} или количество в {declared}",
        )
    )
