"""A process's dust, its code by appendix Б, and the unit's result made of it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from pipeline.faults import InputError
from pipeline.formula import Formula, Quantity, Value
from pipeline.formula.citation import COAL_2014
from pipeline.formula.numbers import significant
from pipeline.formula.origin import Cell
from pipeline.formula.trace import walk
from pipeline.methods.coal_2014.mining import factors
from pipeline.methods.coal_2014.mining.inputs import Inputs, own_hours
from pipeline.methods.result import G_S, T_YEAR, Emission, Regime, UnitResult
from pipeline.site.mining.shared import Dusty, Moist, Windy
from pipeline.site.mining.words import Material
from pipeline.site.model import Site
from pipeline.site.record import Record

_CODES = {Material.ROCK: "2908", Material.COAL: "3749"}
_SILICA = Quantity("SiO_2", "%", "содержание диоксида кремния в пыли")
_KEYS = {
    "hardness_f": factors.HARDNESS,
    "moisture_pct": factors.MOISTURE,
    "min_moisture_pct": factors.LEAST_MOISTURE,
    "silica_pct": _SILICA,
}
_WINDS = {"wind_mean_m_s": factors.MEAN_WIND, "wind_5pct_m_s": factors.HIGH_WIND}


def amounts(index: str, of: str) -> tuple[Quantity, Quantity]:
    """The year's and the peak's quantities of one process."""
    return (
        Quantity(f"M^{{{index}}}", T_YEAR, f"валовый выброс {of}"),
        Quantity(f"M_{{max}}^{{{index}}}", G_S, f"максимальный разовый выброс {of}"),
    )


@dataclass(frozen=True)
class Dust:
    """`keys` are inputs that chose a table's row and so stand in no formula."""

    t_year: Value
    g_s: Value
    notes: Sequence[str] = ()
    keys: Sequence[Value] = ()


def raised(row: Dusty, yearly: Formula, peak: Formula, inputs: Inputs, *notes: str, **keys: Quantity) -> Dust:
    """Apply a process's two formulas. `keys` names the further columns that choose table rows."""
    t_year, g_s = apply(yearly, inputs.year), apply(peak, inputs.peak)
    return Dust(t_year, g_s, [*filter(None, notes), *wet_note(row)], cells(row, **keys))


def apply(formula: Formula, inputs: dict[str, Value], gives: Quantity | None = None, why: str = "") -> Value:
    return formula(gives=gives, why=why, **inputs)


def cells(row: Record, **keys: Quantity) -> list[Value]:
    """The row's filled cells among these and the keys common to all processes."""
    columns = type(row).model_fields
    found = (row.value(column, quantity) for column, quantity in (_KEYS | keys).items() if column in columns)
    return [value for value in found if value]


def wet_note(row: Dusty) -> list[str]:
    if not isinstance(row, Moist) or row.moisture_pct is None or row.moisture_factor is not None:
        return []
    mean, least = factors.moisture(row)
    if mean and mean.number:
        return []
    peak = " Максимальный разовый выброс найден при наименьшей влажности." if least and least.number else ""
    return [
        f"Средняя влажность материала ({row.unit}) {significant(row.moisture_pct)} % больше 20 %, "
        f"а при такой влажности пыль не выделяется (примечание к таблице 4.2).{peak}"
    ]


def make_note(row: Dusty) -> list[str]:
    makes = (getattr(row, column, None) for column in ("make", "rig", "truck", "vehicle"))
    return [f"Марка: {make}." for make in makes if make]


def material(row: Dusty, usual: Material | None = None) -> Material:
    """`usual` is the material of a process that handles one unless told otherwise."""
    found = row.material or usual
    if found is None:
        raise row.missing("material")
    return found


def dust_code(row: Dusty, site: Site, usual: Material | None = None) -> tuple[str, str]:
    """The code, and the sentence that says why."""
    if row.dust_code is not None:
        if not row.dust_code.isdigit() or not site.substance(row.dust_code).is_solid:
            en, ru = "give the code of a solid substance", "укажите код твёрдого вещества"
            raise InputError(row.fault("dust_code", en, ru))
        return row.dust_code, f"Код пыли {row.dust_code} задан в исходных данных."
    if row.silica_pct is not None:
        code = "2907" if row.silica_pct > 70 else "2908" if row.silica_pct >= 20 else "2909"
        cited = "" if code == "2907" else " (приложение Б)"  # The appendix has only the other two.
        return code, f"Код пыли {code} выбран по содержанию диоксида кремния{cited}."
    found = material(row, usual)
    return _CODES[found], f"Материал — {found.ru}; пыль учтена под кодом {_CODES[found]}."


def untraced(keys: Iterable[Value], results: Iterable[Value]) -> list[Value]:
    """The keys that the results do not already lead back to."""
    seen = {value.origin for value in walk(results) if isinstance(value.origin, Cell)}
    return list({key.origin: key for key in keys if key.origin not in seen}.values())


def dust_result(row: Dusty, site: Site, process: str, dust: Dust, code: tuple[str, str]) -> UnitResult:
    keys = [*dust.keys, *(cells(site.profile, **_WINDS) if isinstance(row, Windy) else ())]
    hours = own_hours(row)
    emission = Emission(code[0], dust.g_s, dust.t_year)
    return UnitResult(
        row,
        process,
        COAL_2014,
        [Regime(process, [emission], hours, untraced(keys, (dust.t_year, dust.g_s)))],
        list(dict.fromkeys([*make_note(row), *dust.notes, code[1]])),
        hours,
        count=getattr(row, "count", None) or 1,
    )
