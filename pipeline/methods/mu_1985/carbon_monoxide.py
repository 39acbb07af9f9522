"""Clause 3: carbon monoxide."""

from __future__ import annotations

from pipeline.faults import gather
from pipeline.formula import Expr, Quantity, Table, Value, formula
from pipeline.formula.citation import MU_1985
from pipeline.methods.boilers import quantities as q
from pipeline.methods.boilers.burning import Basis, Burning, once
from pipeline.methods.mu_1985.furnaces import TABLE_1, chemical_loss, has_losses, listed
from pipeline.site.fuels import FuelKind

LOSS_SHARES = Table("mu_1985/co_loss_share")
YIELD = Quantity("C_{CO}", "кг/т", "выход оксида углерода при сжигании топлива")
LOSS_SHARE = Quantity("R", "", "доля потерь от химического недожога, вызванная оксидом углерода")
PER_HEAT = Quantity("K_{CO}", "кг/ГДж", "выход оксида углерода на единицу тепла")


@formula(MU_1985, "4", "3", gives=q.CO_OUT)
def monoxide(specific: Expr = YIELD, fuel: Expr = q.FUEL, unburnt: Expr = q.Q4) -> Expr:
    return 0.001 * specific * fuel * (1 - unburnt / 100)


@formula(MU_1985, "5", "3", gives=YIELD)
def monoxide_yield(loss: Expr = q.Q3, share: Expr = LOSS_SHARE, heat: Expr = q.HEAT) -> Expr:
    return loss * share * heat


@formula(MU_1985, "6", "3", gives=q.CO_OUT)
def monoxide_estimate(
    fuel: Expr = q.FUEL, heat: Expr = q.HEAT, specific: Expr = PER_HEAT, unburnt: Expr = q.Q4
) -> Expr:
    return 0.001 * fuel * heat * specific * (1 - unburnt / 100)


def monoxide_amount(basis: Basis) -> Value:
    """Formula (4) wherever q3 is known; the estimate (6) where it is not, or where K_CO is given."""
    burning, firing, gives = basis.burning, basis.burning.firing, basis.result(q.CO_OUT)
    common = {"fuel": lambda: basis.flow, "unburnt": lambda: burning.unburnt}
    if firing.k_co_kg_gj is None and (firing.q3_pct is not None or has_losses(burning)):
        return monoxide(gives=gives, why="", **gather(specific=lambda: _yield(burning), **common))
    found = gather(
        heat=lambda: burning.heat,
        specific=lambda: firing.pick(
            "k_co_kg_gj", PER_HEAT, lambda: listed(burning, TABLE_1, "k_co", PER_HEAT)
        ),
        **common,
    )
    why = "⟦q_3⟧ не задано и в таблице 2 его нет" if firing.k_co_kg_gj is None else "задан ⟦K_{CO}⟧"
    return monoxide_estimate(gives=gives, why=why, **found)


def loss_share(burning: Burning) -> Value:
    kind = burning.fuel.kind
    fuel = "solid" if kind.is_solid else "gas" if kind.is_gas else kind
    return burning.firing.pick(
        "co_loss_share", LOSS_SHARE, lambda: listed_share(LOSS_SHARES, "share", kind, fuel)
    )


def listed_share(table: Table, column: str, kind: FuelKind, key: str) -> Value:
    """R. The tables name no liquid fuel but fuel oil, whose value ТКП gives for them all."""
    if not kind.is_liquid or kind is FuelKind.FUEL_OIL:
        return table.row(fuel=key).value(column, LOSS_SHARE)
    of_oil = table.row(fuel=FuelKind.FUEL_OIL).value(column, LOSS_SHARE)
    reason = f"для топлива «{kind.ru}» взято значение мазута; по ТКП оно едино для жидкого топлива"
    return LOSS_SHARE.default(of_oil.number, reason, of_oil.citation)


@once
def _yield(burning: Burning) -> Value:
    found = gather(
        loss=lambda: chemical_loss(burning), share=lambda: loss_share(burning), heat=lambda: burning.heat
    )
    return monoxide_yield(gives=YIELD.but(unit=f"кг/{burning.fuel.bulk}"), why="", **found)
