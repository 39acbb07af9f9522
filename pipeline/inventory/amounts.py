"""The amounts kept for a substance at every level, and how they add up."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from pipeline.formula import Quantity, Value, rules
from pipeline.formula.origin import Default
from pipeline.methods.result import G_S, T_YEAR

QUANTITIES = {
    "generated_t": Quantity("M_{отх}", T_YEAR, "отходит от источников выделения"),
    "uncleaned_t": Quantity("M_{б.оч}", T_YEAR, "выбрасывается без очистки"),
    "to_cleaning_t": Quantity("M_{оч}", T_YEAR, "поступает на очистку"),
    "captured_t": Quantity("M_{ул}", T_YEAR, "уловлено и обезврежено"),
    "utilized_t": Quantity("M_{ут}", T_YEAR, "из уловленного утилизировано"),
    "after_cleaning_t": Quantity("M_{п.оч}", T_YEAR, "выброшено после очистки"),
    "emitted_t": Quantity("M_{выб}", T_YEAR, "валовый выброс"),
    "generated_g_s": Quantity("M_{отх}", G_S, "максимальное выделение"),
    "emitted_g_s": Quantity("M_{выб}", G_S, "максимальный разовый выброс"),
}
NOTHING = Quantity("M", T_YEAR, "количество вещества").fact(0, "таких количеств на объекте нет")


@dataclass(frozen=True)
class Amounts:
    """generated = uncleaned + to_cleaning = captured + emitted; emitted = uncleaned + after_cleaning."""

    generated_t: Value
    uncleaned_t: Value
    to_cleaning_t: Value
    captured_t: Value
    utilized_t: Value
    after_cleaning_t: Value
    emitted_t: Value
    generated_g_s: Value
    emitted_g_s: Value

    def values(self) -> list[Value]:
        return [getattr(self, name) for name in QUANTITIES]

    @property
    def is_zero(self) -> bool:
        """Nothing is generated, as with SO2 from sulphur-free gas. Summary tables leave such rows out."""
        return not (self.generated_t.number or self.generated_g_s.number)


def added(parts: Sequence[Value], gives: Quantity, why: str = "") -> Value:
    """A sum that leaves out the terms that do not exist, such as the catch where there is no cleaning."""
    real = [part for part in parts if part.number or not isinstance(part.origin, Default)]
    return rules.total(real or parts[:1] or [NOTHING], gives, why)


def combined(groups: Sequence[Sequence[Amounts]], of: str, in_turn: str = "") -> Amounts:
    """Tonnes add. In a group only one member runs at a time, for the reason `in_turn`, so its largest
    g/s counts; the groups' g/s add. `of` ends each description."""
    parts = [amounts for group in groups for amounts in group]
    if len(parts) == 1:
        return parts[0]
    found: dict[str, Value] = {}
    known: dict[tuple[Value, ...], Value] = {}
    # Emitted comes first: where nothing is cleaned, one sum serves for generated and emitted alike.
    for name in sorted(QUANTITIES, key=lambda name: not name.startswith("emitted")):
        gives = QUANTITIES[name].but(description=f"{QUANTITIES[name].description}: {of}")
        terms = tuple(getattr(amounts, name) for amounts in parts)
        if terms not in known and gives.unit == G_S:
            peaks = [rules.largest([getattr(one, name) for one in group], gives, in_turn) for group in groups]
            known[terms] = added(peaks, gives)
        elif terms not in known:
            known[terms] = added(terms, gives)
        found[name] = known[terms]
    return Amounts(**found)
