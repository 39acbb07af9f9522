"""Checks across a mine's rows and results: errors that would count something wrongly, and warnings."""

from __future__ import annotations

from collections.abc import Iterator

from pipeline.faults import Fault
from pipeline.methods.coal_2014.mining.engine_factors import TRANSPORT
from pipeline.methods.result import UnitResult
from pipeline.site.cleaning import Cleaning
from pipeline.site.mining import CoalYard, Crusher, Drilling, Engine
from pipeline.site.mining.shared import MiningUnit, Part
from pipeline.site.mining.words import DrillDustControl
from pipeline.site.model import Site

_PER_CENTS = ("suppression_pct", "dust_suppression_pct", "nox_suppression_pct", "co_suppression_pct")


def cleaned_twice(row: MiningUnit, site: Site) -> Iterator[Fault]:
    """A table's factor for a machine with dust control already has its effect in it."""
    drilled = isinstance(row, Drilling) and row.dust_kg_m3 is None
    controlled = drilled and getattr(row, "dust_control", None) not in (None, DrillDustControl.NONE)
    collected = isinstance(row, Crusher) and row.dust_g_t is None and row.dust_collection
    for device in site.of_unit(Cleaning, row.unit) if controlled or collected else ():
        yield device.fault(
            "unit",
            f"the method's factor for {row.unit} already includes its dust control; "
            "remove this row, or describe the machine as having none",
            f"пылеулавливание {row.unit} уже учтено в удельном выделении по методике; "
            "удалите эту строку или укажите, что машина работает без него",
        )


def row_doubts(row: MiningUnit, site: Site) -> Iterator[Fault]:
    for column in _PER_CENTS:
        if 0 < (getattr(row, column, None) or 0) <= 1:
            en = "the efficiency is in per cent, and this looks like a share; check it"
            yield row.fault(column, en, "эффективность задаётся в процентах, а это похоже на долю; проверьте")
    if isinstance(row, Drilling) and row.dust_control is DrillDustControl.NONE:
        yield row.fault(
            "dust_control",
            "the method calls drilling with no dust control inadmissible or an emergency; check it",
            "бурение без пылеподавления методика считает недопустимым или аварийным режимом; проверьте",
        )
    mobile = site.sources[row.source].mobile
    if mobile and not isinstance(row, Engine):
        yield row.fault(
            "source",
            "the source is mobile, so this unit is left out of form 2-ТП and the fee; "
            "put it on a stationary source unless that is meant",
            "ИЗАВ передвижной, и этот выброс не попадёт в форму 2-ТП и в плату; "
            "если это не так, отнесите его к стационарному ИЗАВ",
        )
    if not mobile and isinstance(row, Engine) and row.machine in TRANSPORT:
        yield row.fault(
            "source",
            "the source is not marked mobile, so this transport counts in form 2-ТП and the fee; check it",
            "ИЗАВ не отмечен как передвижной, и этот транспорт попадёт в форму 2-ТП и в плату; проверьте",
        )
    if isinstance(row, Part) and row.part_of is None:
        for yard in (yard for yard in site.rows(CoalYard) if yard.source == row.source):
            yield row.fault(
                "part_of",
                f"this shares a source with yard {yard.unit}, and its g/s are added to the yard's; "
                f"if it unloads or ships the yard's coal, put {yard.unit} here",
                f"у этой работы общий ИЗАВ со складом {yard.unit}, и их г/с сложены; "
                f"если это разгрузка или отгрузка угля на складе, впишите сюда {yard.unit}",
            )


def too_many_tonnes(result: UnitResult, site: Site) -> Iterator[Fault]:
    """The year's amount cannot exceed the peak kept up all year; if it does, an input is in wrong units."""
    emissions = [emission for regime in result.regimes for emission in regime.emissions]
    if any(
        one.t_year and one.g_s and one.t_year.number > 1.02 * one.g_s.number * site.year_hours * 3600 / 1e6
        for one in emissions
    ):
        yield result.record.fault(
            None,
            f"{result.id} emits more in the year than its highest rate gives in a year without a stop; "
            "check the year's amounts against the hourly ones",
            f"годовой выброс {result.id} больше, чем даёт максимальный за год непрерывной работы; "
            "сверьте годовые количества с часовыми",
        )
