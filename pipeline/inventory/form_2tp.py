"""Form 2-ТП (воздух). Each substance is rounded once and every other figure is a sum of those, so
that the form's controls hold on the printed figures."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

from pipeline.formula import Document, Expr, Level, Quantity, Table, Value, formula
from pipeline.formula.numbers import to_places
from pipeline.inventory.amounts import NOTHING, Amounts, added
from pipeline.inventory.model import Inventory
from pipeline.methods.nitrogen import DIOXIDE, MONOXIDE
from pipeline.methods.result import T_YEAR
from pipeline.site.model import Site
from pipeline.site.permit import Measure, Permitted
from pipeline.site.substances import CO, CO2, METHANE, NO, NO2, SO2, Group
from pipeline.tabular import DataTable

FORM = Document("form_2tp")
ROWS = Table("in_force/form_2tp_rows")
OWN_ROW = Table("in_force/form_2tp_specific")
OTHER_CODE = "8888"

_ROW_OF_CODE = {SO2: 104, CO: 105, NO2: 106}
_ROW_OF_GROUP = {Group.SOLID: 102, Group.HYDROCARBON: 107, Group.VOC: 108, Group.OTHER_GAS: 109}
_MEMBERS = {101: range(102, 110), 103: range(104, 110), 501: [102], 502: [104], 503: [105], 504: [106]}
_AS_NO2 = Quantity("M_{NO_x}", T_YEAR, "оксиды азота в пересчёте на диоксид")
_BURNED = Quantity("M_{сж}", T_YEAR, "выброшено от сжигания топлива")
_PERMITTED = Quantity("M_{разр}", T_YEAR, "разрешённый выброс")

Figure = Decimal | int | str | None


@formula(FORM, "", "раздел 1, строка 106", gives=_AS_NO2, level=Level.UNVERIFIED)
def as_dioxide(dioxide: Expr = DIOXIDE, monoxide: Expr = MONOXIDE) -> Expr:
    return dioxide + 1.53 * monoxide


@dataclass(frozen=True)
class FormRow:
    """`cells` is by the form's own column number or letter; None is a blank for the user to fill.
    `members` are the codes of the substances behind the row."""

    row: int
    code: str
    name: str
    cells: Mapping[str, Figure]
    members: Sequence[str] = ()


@dataclass(frozen=True)
class Form2tp:
    """`required` says whether the site's tonnes oblige it to file. `basis` has the unrounded Values."""

    sections: Mapping[int, Sequence[FormRow]]
    required: bool
    basis: Sequence[Value]

    def row(self, number: int) -> FormRow:
        return next(row for rows in self.sections.values() for row in rows if row.row == number)

    def values(self) -> Iterator[Value]:
        return iter(self.basis)

    def data_tables(self) -> list[DataTable]:
        rows = [
            (section, row.row, row.code, column, float(cell) if isinstance(cell, Decimal) else cell)
            for section, lines in self.sections.items()
            for row in lines
            for column, cell in row.cells.items()
            if isinstance(cell, Decimal | int)
        ]
        return [DataTable("2tp", ("section", "row", "code", "column", "value"), rows)]


@dataclass(frozen=True)
class _Line:
    """One substance as printed: columns 2 to 7 of section 1, and the part of 7 from fuel burned."""

    codes: Sequence[str]
    row: int
    cells: Mapping[str, Decimal]
    burned: Decimal


def fill_form(site: Site, inventory: Inventory) -> Form2tp:
    basis: list[Value] = []
    emitted = [code for code, amounts in inventory.stationary.items() if amounts.generated_t.number]
    lines = [_line(site, inventory, codes, basis) for codes in _grouped(emitted)]
    first = [_summed(number, _under(number, lines)) for number in range(101, 110)]
    total = first[0].cells["7"]
    assert isinstance(total, Decimal)
    hazardous = any(site.substance(code).hazard_class in (1, 2) for line in lines for code in line.codes)
    sections = {
        1: first,
        2: _specific(site, lines),
        3: _sources(site, inventory, lines, basis),
        4: _measures(site),
        5: [_by_origin(number, lines) for number in range(501, 506)],
    }
    return Form2tp(sections, total > 10 or (total >= 5 and hazardous), basis)


def _grouped(codes: Iterable[str]) -> list[tuple[str, ...]]:
    return list(dict.fromkeys((NO2, NO) if code in (NO2, NO) else (code,) for code in codes if code != CO2))


def _printed(values: Sequence[Value], basis: list[Value]) -> Decimal:
    """One substance's amount, or the two nitrogen oxides' as NO2, to the form's three decimals."""
    value = values[0]
    if len(values) == 2 and any(part.number for part in values):
        value = as_dioxide(dioxide=values[0], monoxide=values[1])
    basis.append(value)
    return to_places(value.number, 3)


def _line(site: Site, inventory: Inventory, codes: Sequence[str], basis: list[Value]) -> _Line:
    def printed(level: Mapping[str, Amounts], name: str) -> Decimal:
        return _printed([getattr(level[code], name) if code in level else NOTHING for code in codes], basis)

    uncleaned, emitted = (printed(inventory.stationary, name) for name in ("uncleaned_t", "emitted_t"))
    # The emission is rounded as it is; the catch takes up the rounding of the other columns.
    entered = max(printed(inventory.stationary, "to_cleaning_t"), emitted - uncleaned)
    caught = uncleaned + entered - emitted
    cells = {
        "2": uncleaned,
        "3": min(printed(inventory.organised, "uncleaned_t"), uncleaned),
        "4": entered,
        "5": caught,
        "6": min(printed(inventory.stationary, "utilized_t"), caught),
        "7": emitted,
    }
    burners = [unit.amounts for unit in inventory.units if unit.result.combustion and not unit.source.mobile]
    burned = [added([of[code].emitted_t for of in burners if code in of], _BURNED) for code in codes]
    row = _ROW_OF_CODE.get(codes[0]) or _ROW_OF_GROUP[site.substance(codes[0]).group]
    return _Line(codes, row, cells, min(_printed(burned, basis), emitted))


def _under(number: int, lines: Sequence[_Line]) -> list[_Line]:
    if number == 505:
        return [line for line in lines if line.row in (107, 108) and METHANE not in line.codes]
    return [line for line in lines if line.row in _MEMBERS.get(number, [number])]


def _tonnes(figures: Iterable[Decimal]) -> Decimal:
    return sum(figures, Decimal("0.000"))


def _named(number: int, cells: Mapping[str, Figure], lines: Sequence[_Line]) -> FormRow:
    listed = ROWS.row(row=str(number))
    return FormRow(number, listed["code"], listed["name"], cells, _codes(lines))


def _codes(lines: Sequence[_Line]) -> list[str]:
    return [code for line in lines for code in line.codes]


def _summed(number: int, lines: Sequence[_Line]) -> FormRow:
    return _named(number, {c: _tonnes(line.cells[c] for line in lines) for c in "234567"}, lines)


def _by_origin(number: int, lines: Sequence[_Line]) -> FormRow:
    own = _under(number, lines)
    burned = _tonnes(line.burned for line in own)
    return _named(number, {"3": burned, "4": _tonnes(line.cells["7"] for line in own) - burned}, own)


def _specific(site: Site, lines: Sequence[_Line]) -> list[FormRow]:
    groups: dict[str, list[_Line]] = {}
    for line in lines:
        if line.row not in _ROW_OF_CODE.values():
            groups.setdefault(line.codes[0] if OWN_ROW.get(line.codes[0]) else OTHER_CODE, []).append(line)
    return [
        FormRow(
            number,
            code,
            "Прочие вещества" if code == OTHER_CODE else site.substance(code).name,
            {"2": _tonnes(line.cells["7"] for line in groups[code])},
            _codes(groups[code]),
        )
        for number, code in enumerate(sorted(groups), 201)
    ]


def _sources(site: Site, inventory: Inventory, lines: Sequence[_Line], basis: list[Value]) -> list[FormRow]:
    """A substance is under a temporary permit (row 303) or a norm (302); a source goes with the
    first of those that it emits. With no `permit` table, what rests on it is blank."""
    permits = {row.code: row for row in site.rows(Permitted) if row.code != CO2}
    families = _grouped(permits)
    temporary = {
        code
        for family in families
        if any(permits[code].temporary_t is not None for code in family if code in permits)
        for code in family
    }
    normed = {code for family in families for code in family} - temporary
    stationary = [source for source in inventory.sources if not source.source.mobile]

    def allowed(code: str) -> Value:
        row = permits.get(code)
        return (row.value("temporary_t", _PERMITTED) or row.need("limit_t", _PERMITTED)) if row else NOTHING

    tonnes = {family: _printed([allowed(code) for code in family], basis) for family in families}

    def row(number: int, codes: set[str] | None, but: set[str]) -> FormRow:
        own = [line for line in lines if codes is None or line.codes[0] in codes]
        emitting = [(s.source, {c for c, of in s.amounts.items() if not of.is_zero}) for s in stationary]
        sources = [source for source, of in emitting if codes is None or (of & codes and not of & but)]
        cells: dict[str, Figure] = {
            "1": len(sources),
            "2": sum(source.is_organised for source in sources),
            "3": _tonnes(t for family, t in tonnes.items() if codes is None or family[0] in codes),
            "4": _tonnes(line.cells["7"] for line in own),
        }
        if not permits:
            cells |= dict.fromkeys("3" if codes is None else cells)
        return _named(number, cells, own)

    return [row(301, None, set()), row(302, normed, temporary), row(303, temporary, set())]


def _measures(site: Site) -> list[FormRow]:
    """The measures due in the reporting year, or paid for in it."""

    def figure(number: float | None, places: int) -> Decimal | None:
        return None if number is None else to_places(number, places)

    due = [row for row in site.rows(Measure) if row.year == site.profile.year or row.spent_thousand_rub]
    return [
        FormRow(
            number,
            "",
            row.name,
            {
                "Б": row.equipment or site.sources[row.source].name,
                "В": row.name,
                "1": row.group,
                "2": None if row.done is None else int(row.done),
                "3": figure(row.spent_thousand_rub, 1),
                "4": figure(row.spent_before_thousand_rub, 1),
                "5": figure(row.expected_cut_t, 3),
                "6": figure(row.actual_cut_t, 3),
            },
        )
        for number, row in enumerate(due, 401)
    ]
