"""A substance's tonnes set against its permit: within the norm, within a temporary permit, above."""

from __future__ import annotations

from dataclasses import dataclass

from pipeline.formula import Expr, Quantity, Value, formula
from pipeline.formula.citation import OWN_RULES
from pipeline.formula.numbers import fixed
from pipeline.permit import money
from pipeline.site.permit import Permitted

EMITTED = Quantity("M", "т", "выброс стационарных источников")
_LIMIT = Quantity("M_{НДВ}", "т/год", "норматив допустимого выброса")
_TEMPORARY_LIMIT = Quantity("M_{ВРВ}", "т/год", "временно разрешённый выброс")
_TEMPORARY = Quantity("M_{вр}", "т", "выброс сверх норматива в пределах временно разрешённого")
_ABOVE = Quantity("M_{пр}", "т", "выброс сверх разрешённого")
_USED = Quantity("d", "%", "использованная доля разрешённого выброса")


@formula(OWN_RULES, "", "доля разрешённого выброса", gives=_USED)
def used_share(emitted: Expr = EMITTED, permitted: Expr = _LIMIT) -> Expr:
    return emitted / permitted * 100


@dataclass(frozen=True)
class Split:
    """A part that does not exist is None. With no `limit`, the permit does not list the substance.

    `used` is the per cent of the permitted tonnes, the temporary ones where there are any.
    """

    emitted: Value
    limit: Value | None
    temporary_limit: Value | None
    within: Value | None
    temporary: Value | None
    above: Value | None
    used: Value | None

    @property
    def parts(self) -> tuple[Value | None, Value | None, Value | None]:
        return self.within, self.temporary, self.above


def split(code: str, tonnes: Value, permit: Permitted | None) -> Split:
    def of(quantity: Quantity) -> Quantity:
        return quantity.but(description=f"{quantity.description}: код {code}")

    if permit is None:
        return Split(tonnes, None, None, None, None, tonnes, None)
    limit = permit.need("limit_t", of(_LIMIT))
    temporary_limit = permit.value("temporary_t", of(_TEMPORARY_LIMIT))
    ceiling = temporary_limit or limit
    used = used_share(emitted=tonnes, permitted=ceiling, gives=of(_USED)) if ceiling.number else None
    if not _over(tonnes, limit):
        return Split(tonnes, limit, temporary_limit, tonnes, None, None, used)
    temporary = above = None
    if _over(tonnes, ceiling):
        why = f"{tonnes.phrase} > {ceiling.phrase}"
        above = money.excess(tonnes, ceiling, of(_ABOVE), why)
    if ceiling.number > limit.number:
        why = f"{tonnes.phrase} > {limit.phrase}"
        temporary = money.excess(ceiling if above else tonnes, limit, of(_TEMPORARY), why)
    return Split(tonnes, limit, temporary_limit, limit if limit.number else None, temporary, above, used)


def _over(tonnes: Value, permitted: Value) -> bool:
    """Norms are printed with six decimals, so a permit copied from them is not exceeded by the seventh."""
    return tonnes.number > permitted.number and fixed(tonnes.number, 6) != fixed(permitted.number, 6)
