"""The emission fee of the reporting year, and its forecast for the years that have rates."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from pipeline.faults import Fault, Faults, InputError
from pipeline.formula import Document, Expr, Quantity, Value, formula
from pipeline.inventory.model import Inventory
from pipeline.permit import fee_rates, money
from pipeline.permit.emitted import months_covered
from pipeline.permit.fee_rates import FACTOR, PROTECTED, RATE, Factors, Rate
from pipeline.permit.fee_split import EMITTED, Split, split
from pipeline.site.model import Site
from pipeline.site.permit import Permitted
from pipeline.site.substances import CO2
from pipeline.tabular import DataTable, Datum

EXEMPT_CATEGORY = 4
_OWN_RATE, _CHARGED_AS = Permitted.titled("rate_rub_t"), Permitted.titled("charged_as")
_FEE = Quantity("П", money.ROUBLES, "плата за выброс")
_PARTS = (
    _FEE.but("П_{нд}", description="плата в пределах норматива"),
    _FEE.but("П_{вр}", description="плата в пределах временно разрешённого выброса"),
    _FEE.but("П_{пр}", description="плата сверх разрешённого выброса"),
)


@formula(Document("fee_rules"), "", "статья 16.3", gives=_FEE)
def fee(
    tonnes: Expr = EMITTED, rate: Expr = RATE, factor: Expr = FACTOR, protected: Expr = PROTECTED
) -> Expr:
    return tonnes * rate * factor * protected


@dataclass(frozen=True)
class Charge:
    """A substance's fee in a year. `parts` match those of its `Split`. An exempt object has no `rate`."""

    rate: Rate | None
    parts: Sequence[Value | None]
    total: Value


@dataclass(frozen=True)
class FeeYear:
    """`unrated` are the substances with no known rate: `total` leaves them out, and is None if all are."""

    year: int
    charges: Mapping[str, Charge]
    unrated: Sequence[str]
    parts: Sequence[Value | None]
    total: Value | None


@dataclass(frozen=True)
class Fee:
    """`months` is how far into the year the operating data reach. An exempt object has no `factors`."""

    splits: Mapping[str, Split]
    months: int
    factors: Factors | None
    reporting: FeeYear
    forecast: Sequence[FeeYear] = field(default_factory=list)

    @property
    def total(self) -> Value | None:
        return self.reporting.total

    @property
    def exceeded(self) -> bool:
        """Some substance is emitted above what is permitted, or with no permit at all."""
        return any(tonnes.above for tonnes in self.splits.values())

    def values(self) -> Iterator[Value]:
        yield from (tonnes.used for tonnes in self.splits.values() if tonnes.used)
        for year in (self.reporting, *self.forecast):
            yield from (charged.total for charged in year.charges.values())
            yield from filter(None, (*year.parts, year.total))

    def data_tables(self) -> list[DataTable]:
        columns = (
            *("code", "fee_rub", "emitted_t", "limit_t", "temporary_limit_t", "used_pct"),
            *("within_t", "temporary_t", "above_t", "within_rub", "temporary_rub", "above_rub"),
            *("rate_rub_t", "charged_as", "status"),
        )
        forecast = [
            (year.year, code, *_fee_and_rate(year.charges.get(code)))
            for year in (self.reporting, *self.forecast)
            for code in self.splits
        ]
        return [
            DataTable("fee", columns, [self._row(code) for code in self.splits]),
            DataTable("fee_forecast", ("year", "code", "fee_rub", "rate_rub_t"), forecast),
        ]

    def status(self, code: str) -> str:
        tonnes = self.splits[code]
        if code in self.reporting.unrated:
            return "no_rate"
        if self.factors is None:
            return "exempt"
        if tonnes.limit is None:
            return "no_permit"
        return "above" if tonnes.above else "temporary" if tonnes.temporary else "within"

    def _row(self, code: str) -> list[Datum]:
        tonnes, charged = self.splits[code], self.reporting.charges.get(code)
        total, rate = _fee_and_rate(charged)
        given = (tonnes.emitted, tonnes.limit, tonnes.temporary_limit, tonnes.used)
        return [
            code,
            total,
            *(value.number if value else None for value in given),
            *(part.number if part else 0.0 for part in tonnes.parts),
            *([part.number if part else 0.0 for part in charged.parts] if charged else [None] * 3),
            rate,
            charged.rate.code if charged and charged.rate else None,
            self.status(code),
        ]


def _fee_and_rate(charged: Charge | None) -> tuple[float | None, float | None]:
    if charged is None:
        return None, None
    return charged.total.number, charged.rate.value.number if charged.rate else None


def charge(site: Site, inventory: Inventory, faults: Faults) -> Fee | None:
    """The fee for stationary sources; None for a site with no `permit` table."""
    permits = {row.code: row for row in site.rows(Permitted)}
    if not permits:
        return None
    splits = {
        code: split(code, amounts.emitted_t, permits.get(code))
        for code, amounts in inventory.stationary.items()
        if amounts.emitted_t.number and code != CO2
    }
    months, year = months_covered(site), site.profile.year
    if site.profile.category == EXEMPT_CATEGORY:
        nothing = _FEE.fact(0, "за объекты IV категории плата не вносится")
        charges = dict.fromkeys(splits, Charge(None, [None] * 3, nothing))
        # Such an object needs no permit, so only the substances that have one are set against it.
        splits |= {c: Split(t.emitted, *[None] * 6) for c, t in splits.items() if t.limit is None}
        return Fee(splits, months, None, FeeYear(year, charges, [], [None] * 3, nothing))
    factors, known = fee_rates.factors(site.profile), fee_rates.years()
    reporting = _year(year, splits, permits, factors, reporting=True)
    if year not in known and reporting.unrated:
        raise _no_rates(site, known, reporting.unrated)
    forecast = [_year(later, splits, permits, factors, reporting=False) for later in known if later > year]
    found = Fee(splits, months, factors, reporting, forecast)
    faults.warn(*_warnings(site, found))
    return found


def _year(
    year: int,
    splits: Mapping[str, Split],
    permits: Mapping[str, Permitted],
    factors: Factors,
    *,
    reporting: bool,
) -> FeeYear:
    def named(quantity: Quantity, of: str) -> Quantity:
        return quantity.but(description=f"{quantity.description}: {of}, {year} год")

    charges = {}
    for code, tonnes in splits.items():
        rate = fee_rates.rate(code, year, permits.get(code), reporting=reporting)
        if rate is None:
            continue
        why = (
            ""
            if tonnes.limit
            else "вещества нет в разрешении, поэтому весь выброс считается сверхнормативным"
        )
        common = {"rate": rate.value, "protected": factors.protected}
        parts = [
            part
            and money.in_kopecks(
                fee(tonnes=part, factor=factor, gives=named(gives, f"код {code}"), why=why, **common)
            )
            for part, factor, gives in zip(
                tonnes.parts, (factors.within, factors.temporary, factors.above), _PARTS, strict=True
            )
        ]
        charges[code] = Charge(
            rate, parts, money.total(list(filter(None, parts)), named(_FEE, f"код {code}"))
        )

    def summed(amounts: Sequence[Value | None], gives: Quantity) -> Value | None:
        present = list(filter(None, amounts))
        return money.total(present, named(gives, "всего")) if present else None

    by_part = [
        summed([c.parts[index] for c in charges.values()], gives) for index, gives in enumerate(_PARTS)
    ]
    total = summed([charged.total for charged in charges.values()], _FEE)
    if not splits:
        total = _FEE.fact(0, "выбросов стационарных источников нет")
    return FeeYear(year, charges, [code for code in splits if code not in charges], by_part, total)


def _no_rates(site: Site, known: Sequence[int], codes: Sequence[str]) -> InputError:
    year, file, listed = site.profile.year, site.file(Permitted), ", ".join(codes)
    years = ", ".join(map(str, known))
    return InputError(
        site.profile.fault(
            "year",
            f"no fee rates are known for {year} (only for {years}); give rate_rub_t for {listed} in {file}, "
            f"add the year to your own {fee_rates.RATES.file} (--reference-data), "
            f"or remove {file} to leave the fee out",
            f"ставок платы на {year} год нет (есть на {years}); "
            f"задайте {_OWN_RATE} для {listed} в {file}, "
            f"добавьте год в свой файл {fee_rates.RATES.file} (--reference-data) "
            f"или уберите {file}, чтобы не считать плату",
        )
    )


def _warnings(site: Site, found: Fee) -> Iterator[Fault]:
    file = site.file(Permitted)
    for code, tonnes in found.splits.items():
        charged = found.reporting.charges.get(code)
        if tonnes.limit is None:
            yield Fault(
                f"{code} is emitted but has no row, so all of it counts as above the permit; "
                "add its permitted tonnes",
                f"для выбрасываемого вещества {code} нет строки, и весь его выброс считается "
                "сверхнормативным; добавьте его разрешённый выброс",
                file,
            )
        if charged is None:
            yield Fault(
                f"no fee rate is known for {code}, so the fee leaves it out; give rate_rub_t or charged_as",
                f"ставки платы для {code} нет, и в плату оно не вошло; задайте {_OWN_RATE} или {_CHARGED_AS}",
                file,
            )
        elif charged.rate and charged.rate.among:
            among, chosen = charged.rate.among, charged.rate.code
            yield Fault(
                f"{code} may be charged as {' or '.join(among)}; the larger rate, that of {chosen}, "
                "is taken; choose in charged_as",
                f"плата за {code} возможна по ставке {' или '.join(among)}; взята наибольшая, {chosen}; "
                f"выберите в столбце {_CHARGED_AS}",
                file,
            )
    if site.profile.category is None:
        yield site.profile.fault(
            "category",
            "the fee depends on the object's category and is worked out as for I or II; give the category",
            "плата зависит от категории объекта и рассчитана как для I или II; укажите категорию",
        )
