"""Gas cleaning, applied once: from what is generated to what is captured and emitted."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from pipeline.faults import InputError
from pipeline.formula import Expr, Quantity, Value, formula, rules
from pipeline.formula.citation import OWN_RULES, RD_1998
from pipeline.formula.expr import add, multiply
from pipeline.formula.origin import Default
from pipeline.inventory.amounts import NOTHING, QUANTITIES, Amounts
from pipeline.methods.result import HOURS, Emission, UnitResult
from pipeline.site.cleaning import Cleaning, CleaningKind
from pipeline.site.model import Site
from pipeline.site.substances import NO, NO2, NOX, SO2, SOLIDS

EFFICIENCY = Quantity("η", "%", "эффективность очистки")
_STAGE = Quantity("η_1", "", "доля вещества, улавливаемая ступенью очистки")
_CAUGHT = Quantity("η_{оч}", "", "доля вещества, улавливаемая очисткой")
_DEVICE_HOURS = Quantity("n_{о}", "ч/год", "время работы установки очистки")
_USED = Quantity("u_1", "%", "доля уловленного, которая утилизируется")
_GENERATED, _EMITTED, _CAPTURED = (QUANTITIES[f"{name}_t"] for name in ("generated", "emitted", "captured"))
_NO_CLEANING = NOTHING.quantity.fact(0, "вещество не проходит очистку")


@formula(RD_1998, "", "множитель очистки формул (20) и (33)", gives=_STAGE)
def part_time_stage(efficiency: Expr = EFFICIENCY, ran: Expr = _DEVICE_HOURS, hours: Expr = HOURS) -> Expr:
    return efficiency / 100 * (ran / hours)


@formula(OWN_RULES, "", "последовательные ступени очистки", gives=_CAUGHT)
def in_series(stages: Sequence[Expr] = (_STAGE, _STAGE.but("η_2"))) -> Expr:
    return 1 - multiply(1 - stage for stage in stages)


@formula(OWN_RULES, "", "выброс после очистки", gives=_EMITTED)
def after_cleaning(generated: Expr = _GENERATED, caught: Expr = _CAUGHT) -> Expr:
    return generated * (1 - caught)


@formula(OWN_RULES, "", "выделение по замеру после очистки", gives=_GENERATED)
def before_cleaning(emitted: Expr = _EMITTED, caught: Expr = _CAUGHT) -> Expr:
    return emitted / (1 - caught)


@formula(OWN_RULES, "", "уловленное количество", gives=_CAPTURED)
def captured(generated: Expr = _GENERATED, caught: Expr = _CAUGHT) -> Expr:
    return generated * caught


@formula(OWN_RULES, "", "утилизированное количество", gives=QUANTITIES["utilized_t"])
def utilized(
    generated: Expr = _GENERATED, stages: Sequence[Expr] = (_STAGE,), used: Sequence[Expr] = (_USED,)
) -> Expr:
    return generated * add(
        multiply([*(1 - earlier for earlier in stages[:index]), stage, share / 100])
        for index, (stage, share) in enumerate(zip(stages, used, strict=True))
    )


@dataclass(frozen=True)
class Stage:
    """The share that one device catches, or that all the dust collectors do by a method's own rule."""

    devices: Sequence[Cleaning]
    share: Value


@dataclass(frozen=True)
class Cleaned:
    amounts: Amounts
    stages: Sequence[Stage] = ()
    caught: Value | None = None


class Cleaner:
    """The cleaning of one unit. Its devices stand in series, in the order of their rows."""

    def __init__(self, site: Site, unit: UnitResult) -> None:
        self._site, self._unit = site, unit
        self._rows = site.of_unit(Cleaning, unit.id)
        self._shares: dict[int, Value] = {}
        self._series: dict[tuple[Value, ...], Value] = {}

    def apply(self, emission: Emission) -> Cleaned:
        stages = self._stages(emission)
        g_s = emission.g_s or QUANTITIES["emitted_g_s"].fact(0, "учтено в другом слагаемом")
        tonnes = emission.t_year or NOTHING
        if not stages:
            none = _NO_CLEANING
            return Cleaned(Amounts(tonnes, tonnes, none, none, none, none, tonnes, g_s, g_s))
        caught = self._caught(stages)
        rate_in, rate_out = self._through(g_s, caught, emission.g_s_cleaned, "g_s", stages)
        mass_in, mass_out = self._through(tonnes, caught, emission.t_cleaned, "t", stages)
        kept = captured(generated=mass_in, caught=caught) if emission.t_year else NOTHING
        used = self._utilized(mass_in, stages) if emission.t_year else NOTHING
        amounts = Amounts(mass_in, NOTHING, mass_in, kept, used, mass_out, mass_out, rate_in, rate_out)
        return Cleaned(amounts, stages, caught)

    def _stages(self, emission: Emission) -> list[Stage]:
        """A device's row for the substance comes before its row for NOx or for solids."""
        code = emission.code
        family = NOX if code in (NO2, NO) else SOLIDS if self._site.substance(code).is_solid else None
        stated = {row.device for row in self._rows if row.removes == code}
        others = [row for row in self._rows if row.device not in stated]
        ruled = [row for row in others if row.removes == SOLIDS] if emission.collector_share else []
        if code == SO2:
            ruled = [row for row in ruled if row.kind is CleaningKind.WET] or ruled
        stages = []
        for index, row in enumerate(self._rows):
            if emission.collector_share and row.removes == SOLIDS:
                if ruled and row is ruled[0] and emission.collector_share.number:
                    stages.append(Stage(ruled, emission.collector_share))
            elif row.removes == code or (row.removes == family and row.device not in stated):
                stages.append(Stage([row], self._share(index, row)))
        return stages

    def _share(self, index: int, row: Cleaning) -> Value:
        if index not in self._shares:
            named = f"«{row.device}»"
            efficiency = row.need("efficiency_pct", EFFICIENCY.but(description=f"эффективность {named}"))
            gives = _STAGE.but(f"η_{{{index + 1}}}", description=f"доля, которую улавливает {named}")
            ran, hours = row.value("hours", _DEVICE_HOURS), self._unit.hours
            if ran and (hours is None or ran.number > hours.number):
                raise InputError(
                    row.fault(
                        "hours",
                        "the unit's own hours are fewer, or not given; correct them, or clear this cell",
                        "время работы агрегата меньше или не задано; исправьте его или очистите ячейку",
                    )
                )
            if ran and hours and ran.number < hours.number:
                self._shares[index] = part_time_stage(
                    efficiency=efficiency, ran=ran, hours=hours, gives=gives
                )
            else:
                self._shares[index] = rules.share(percent=efficiency, gives=gives)
        return self._shares[index]

    def _caught(self, stages: Sequence[Stage]) -> Value:
        shares = tuple(stage.share for stage in stages)
        if shares not in self._series:
            self._series[shares] = shares[0] if len(shares) == 1 else in_series(stages=shares)
        return self._series[shares]

    @staticmethod
    def _through(
        amount: Value, caught: Value, cleaned: bool, unit: str, stages: Sequence[Stage]
    ) -> tuple[Value, Value]:
        """The amount before and after the cleaning, given one of them."""
        if isinstance(amount.origin, Default) and not amount.number:
            return amount, amount
        if not cleaned:
            return amount, after_cleaning(
                generated=amount, caught=caught, gives=QUANTITIES[f"emitted_{unit}"]
            )
        if caught.number == 1:
            raise InputError(
                stages[0]
                .devices[0]
                .fault(
                    "efficiency_pct",
                    "nothing could be measured after a device that catches everything; correct it",
                    "после очистки со стопроцентной эффективностью замер невозможен; исправьте значение",
                )
            )
        why = "замер сделан после очистки"
        gives = QUANTITIES[f"generated_{unit}"]
        return before_cleaning(emitted=amount, caught=caught, gives=gives, why=why), amount

    @staticmethod
    def _utilized(generated: Value, stages: Sequence[Stage]) -> Value:
        rows = [stage.devices[0] for stage in stages]
        if all(row.utilized_pct is None for row in rows):
            return QUANTITIES["utilized_t"].default(0, "утилизация уловленного не указана в таблице очистки")
        symbols = [_USED.but(f"u_{{{index}}}") for index in range(1, len(rows) + 1)]
        used = [
            row.value("utilized_pct", symbol)
            or symbol.default(0, f"для «{row.device}» утилизация не указана")
            for row, symbol in zip(rows, symbols, strict=True)
        ]
        return utilized(generated=generated, stages=[stage.share for stage in stages], used=used)
