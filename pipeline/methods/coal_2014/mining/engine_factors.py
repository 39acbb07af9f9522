"""An engine's mean factors: tables 6.12 to 6.22 and 7.1 to 7.13, and formulas (52) and (59)."""

from __future__ import annotations

from collections.abc import Sequence

from pipeline.formula import Expr, NotInTable, Quantity, Row, Value, formula
from pipeline.formula.citation import COAL_2014
from pipeline.formula.expr import add
from pipeline.formula.table import End
from pipeline.methods.coal_2014.mining import factors
from pipeline.methods.coal_2014.mining.gases import Gas
from pipeline.methods.coal_2014.mining.makes import listed, table
from pipeline.site.mining.engines import MODES, Engine
from pipeline.site.mining.words import Machine

HOURLY = Quantity("q_{i}", "кг/ч", "удельный усреднённый выброс вещества")
PER_ENERGY = HOURLY.but(unit="г/(кВт·ч)")
POWER = Quantity("H", "кВт", "мощность двигателя")
_MODES = (("хх", "на холостом ходу"), ("чм", "на частичной мощности"), ("мм", "на максимальной мощности"))
_IN_MODES = tuple(
    Quantity(f"q_{{i}}^{{{index}}}", "кг/ч", f"удельный выброс вещества {mode}") for index, mode in _MODES
)
_SHARES = tuple(Quantity(f"τ_{{{index}}}", "", f"доля времени работы {mode}") for index, mode in _MODES)

TRUCKS = (Machine.TRUCK, Machine.TROLLEY_TRUCK)
TRANSPORT = (*TRUCKS, Machine.LOCOMOTIVE)


@formula(COAL_2014, "52", "6.4", gives=HOURLY)
def mean_over_modes(factors: Sequence[Expr] = _IN_MODES, shares: Sequence[Expr] = _SHARES) -> Expr:
    return add(factor * share for factor, share in zip(factors, shares, strict=True))


transport_mean_over_modes = mean_over_modes.cited(COAL_2014, "59", "7.1")


def mode_shares(row: Engine) -> list[Value]:
    """The shares of time in each mode; none where the tables' own mean applies."""
    given = [factors.percent(row, f"{mode}_pct", share) for mode, share in zip(MODES, _SHARES, strict=True)]
    if any(given) or row.machine is not Machine.TROLLEY_TRUCK:
        return [share for share in given if share]
    # The printed means are a plain truck's. These ends give the larger emission and add up to one.
    ends: tuple[End, ...] = ("low", "high", "high")
    found = table("modes_trucks").row(makes=row.machine)
    return [found.value(mode, share, end) for mode, share, end in zip(MODES, _SHARES, ends, strict=True)]


def mean_factor(row: Engine, gas: Gas, shares: Sequence[Value]) -> Value:
    """In kg/h or in g/(kW·h); its unit tells which pair of formulas applies."""
    hourly, per_energy = gas.own(HOURLY), gas.own(PER_ENERGY)
    given = row.value(f"{gas.key}_kg_h", hourly) or row.value(f"{gas.key}_g_kwh", per_energy)
    if given:
        return given

    def mean(found: Row, gives: Quantity) -> Value:
        if not shares:
            return found.value("mean", gives)
        in_modes = [
            found.value(mode, gas.own(quantity).but(unit=gives.unit))
            for mode, quantity in zip(MODES, _IN_MODES, strict=True)
        ]
        averaged = transport_mean_over_modes if row.machine in TRANSPORT else mean_over_modes
        return averaged(factors=in_modes, shares=shares, gives=gives)

    if row.standard is None or row.machine is Machine.LOCOMOTIVE:
        return row.pick(f"{gas.key}_kg_h", hourly, lambda: mean(_domestic(row, gas), hourly))
    return row.pick(f"{gas.key}_g_kwh", per_energy, lambda: mean(_foreign(row, gas), per_energy))


def _domestic(row: Engine, gas: Gas) -> Row:
    if row.machine is not Machine.LOCOMOTIVE:
        source = table("engines_trucks" if row.machine in TRUCKS else "engines_bulldozers")
        return listed(row, "make", source, "standard", gas=gas.key)[0]
    if row.standard is not None:
        en = "the method has no factors by standard for locomotives"
        raise NotInTable(row.fault("standard", en, "для тепловозов в методике нет выбросов по стандартам"))
    return listed(row, "make", table("engines_locomotives"), gas=gas.key)[0]


def _foreign(row: Engine, gas: Gas) -> Row:
    """These tables print their bands of power closed at the bottom."""
    source = table(f"engines_{'trucks' if row.machine in TRUCKS else 'machines'}_{row.standard}")
    power, rows = row.need("power_kw", POWER).number, source.rows(gas=gas.key)
    for band in rows:
        too_high = band.has("below") and power >= band.number("below")
        too_high |= band.has("up_to") and power > band.number("up_to")
        if power >= band.number("from") and not too_high:
            return band
    top = rows[-1]
    extent = f"{rows[0]['from']} ≤ kW" + (
        f" < {top['below']}" if top.has("below") else f" ≤ {top['up_to']}" if top.has("up_to") else ""
    )
    raise NotInTable(
        row.fault(
            "power_kw",
            f"this is outside {source.citation}, which covers {extent}",
            f"мощность вне диапазона {extent.replace('kW', 'кВт')}, который охватывает {source.citation}",
        )
    )
