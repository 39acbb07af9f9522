"""Section 8.2: gases from burning waste dumps."""

from __future__ import annotations

from functools import partial

from pipeline.faults import InputError, gather, nearest
from pipeline.formula import Expr, Quantity, Value, formula
from pipeline.formula.citation import COAL_2014, OWN_RULES, Citation
from pipeline.methods.coal_2014.mining import gases
from pipeline.methods.coal_2014.mining.dust import apply, cells
from pipeline.methods.coal_2014.mining.gases import PEAK, YEAR
from pipeline.methods.coal_2014.mining.heaps import CLOSED_FOR
from pipeline.methods.coal_2014.mining.makes import table
from pipeline.methods.fuels import catalogue
from pipeline.methods.result import HOURS, Emission, Regime, UnitResult
from pipeline.site.mining.heaps import BurningDump
from pipeline.site.mining.words import MineKind
from pipeline.site.profile import Profile

FORMED = Quantity("δ_{i}", "т/т", "образование вещества при сгорании 1 т горючего элемента")
SPENT = Quantity("d_{i}", "%", "средний расход горючего элемента на образование вещества")
ROCK = Quantity("V_п", "т/год", "количество породы, поступающей на отвал")
ALL_ROCK = Quantity("V_{по}", "т/год", "количество породы, поступившей во все отвалы")
IN_COAL = Quantity("f_i", "%", "содержание горючего элемента в угле")
IN_ROCK = Quantity("α_i", "%", "содержание горючего элемента в отвальной массе")
COAL_IN_ROCK = Quantity("k_у", "%", "содержание угля в породной массе отвала")
MINED = Quantity("A", "т/год", "добыча угля")
LOSS = Quantity("k_п", "%", "потери угля при добыче")
CLOSURE = Quantity("K_г", "", "коэффициент снижения выбросов после прекращения эксплуатации")
DURATION = Quantity("K_в", "", "коэффициент, учитывающий продолжительность горения")
DAYS = Quantity("T_г", "сут", "продолжительность горения в течение года")
_ELEMENTS = {"carbon": ("C", "углерода"), "sulfur": ("S", "серы"), "nitrogen": ("N", "азота")}
YIELDS, CLOSED = table("burning"), table("closed_burning_dumps")


@formula(COAL_2014, "76", "8.2", gives=YEAR)
def mine_fire_year(
    formed: Expr = FORMED,
    rock: Expr = ROCK,
    content: Expr = IN_ROCK,
    spent: Expr = SPENT,
    closure: Expr = CLOSURE,
    duration: Expr = DURATION,
) -> Expr:
    return 1.1 * formed * rock * content * spent * closure * duration * 1e-4


@formula(COAL_2014, "77", "8.2", gives=IN_ROCK)
def element_in_rock(content: Expr = IN_COAL, coal: Expr = COAL_IN_ROCK) -> Expr:
    return content * coal * 1e-2


@formula(COAL_2014, "78", "8.2", gives=DURATION)
def burning_share(days: Expr = DAYS) -> Expr:
    return days / 365


@formula(COAL_2014, "79", "8.2", gives=YEAR)
def pit_fire_year(
    formed: Expr = FORMED,
    content: Expr = IN_COAL,
    mined: Expr = MINED,
    loss: Expr = LOSS,
    rock: Expr = ROCK,
    spent: Expr = SPENT,
    all_rock: Expr = ALL_ROCK,
    closure: Expr = CLOSURE,
    duration: Expr = DURATION,
) -> Expr:
    return 1.1 * formed * content * mined * loss * (rock * spent / all_rock) * closure * duration * 1e-6


@formula(OWN_RULES, "", "равномерное горение отвала", gives=PEAK, errata=("coal_2014_mining/burning_rate",))
def fire_rate(amount: Expr = YEAR, days: Expr = DAYS) -> Expr:
    return amount * 1e6 / (days * 24 * 3600)


@formula(OWN_RULES, "", "перевод суток в часы", gives=HOURS.but(description="время горения за год"))
def burning_hours(days: Expr = DAYS) -> Expr:
    return 24 * days


def burning_dump(row: BurningDump, profile: Profile) -> UnitResult:
    underground = row.kind is MineKind.UNDERGROUND
    own = {"mined": ("mined_t", MINED), "loss": ("loss_pct", LOSS), "all_rock": ("all_rock_t", ALL_ROCK)}
    own = {"coal": ("coal_in_rock_pct", COAL_IN_ROCK)} if underground else own
    days = row.need("burning_days", DAYS)
    found = gather(
        **{name: partial(row.need, *column) for name, column in own.items()},
        **{element: partial(_content, row, element) for element in _ELEMENTS},
        rock=lambda: row.need("rock_t", ROCK),
        closure=lambda: row.pick("closure_factor", CLOSURE, lambda: _closure(row)),
        duration=lambda: burning_share(days=days),
    )
    for element, (symbol, of) in _ELEMENTS.items() if underground else ():
        gives = IN_ROCK.but(f"α_{symbol}", description=f"содержание {of} в отвальной массе")
        found[element] = element_in_rock(content=found[element], coal=found["coal"], gives=gives)
    chosen, emissions = mine_fire_year if underground else pit_fire_year, []
    for gas in (gases.CO, gases.SO2, gases.H2S, gases.NOX):
        tabled = YIELDS.row(gas=gas.key)
        known = found | {
            "content": found[tabled["element"]],
            "formed": tabled.value("yield", gas.own(FORMED)),
            "spent": row.value(f"{gas.key}_spent_pct", gas.own(SPENT))
            or tabled.value("spent", gas.own(SPENT)),
        }
        t_year = apply(chosen, {name: known[name] for name in chosen.parameters}, gas.own(YEAR))
        emissions.append(Emission(gas.code, fire_rate(amount=t_year, days=days, gives=gas.own(PEAK)), t_year))
    process = f"Горение породного отвала {'шахты' if underground else 'разреза'}"
    hours = row.value("hours", HOURS) or burning_hours(days=days)
    regime = Regime(process, gases.reported(emissions, profile), hours, cells(row, closed_years=CLOSED_FOR))
    note = "В методике нет формулы для г/с: годовой выброс равномерно распределён по времени горения."
    return UnitResult(row, process, COAL_2014, [regime], [note], hours)


def _closure(row: BurningDump) -> Value:
    if years := row.value("closed_years", CLOSED_FOR):
        return CLOSED.band(years).value("factor", CLOSURE)
    return CLOSURE.fact(1, "отвал действующий", Citation(COAL_2014, "8.2"))


def _content(row: BurningDump, element: str) -> Value:
    symbol, of = _ELEMENTS[element]
    column, gives = f"{element}_pct", IN_COAL.but(f"{symbol}^р", description=f"содержание {of} в угле")
    if row.catalog is None or getattr(row, column) is not None:
        return row.need(column, gives, "or name a coal in catalog", "или укажите уголь по справочнику")
    coal = catalogue.entry(row.catalog)
    if coal is None:
        ids = (entry["id"] for source in catalogue.tables() for entry in source.rows())
        closest = ", ".join(nearest(row.catalog, ids, count=3, cutoff=0))
        raise InputError(
            row.fault(
                "catalog",
                f"`vybros fuels` has no such entry; the nearest are: {closest}",
                f"такой записи нет в `vybros fuels`; ближайшие: {closest}",
            )
        )
    if not coal.has(column):
        raise row.missing(column, "the catalogue does not give it", "в справочнике его нет")
    return coal.value(column, gives, "high")
