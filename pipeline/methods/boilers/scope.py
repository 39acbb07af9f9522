"""Whether a method covers a unit and its fuels, and if not, which methods do."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from pipeline.faults import Fault
from pipeline.methods.boilers.method import BoilerMethod
from pipeline.methods.fuels.spec import FuelSpec
from pipeline.methods.registry import boiler_method
from pipeline.site.boiler_words import Method
from pipeline.site.boilers import Boiler
from pipeline.site.fuels import FuelKind


def covers(method: BoilerMethod, boiler: Boiler, fuels: Sequence[FuelSpec]) -> bool:
    return method.fits(boiler) and all(fuel.kind in method.fuels for fuel in fuels)


def out_of_scope(method: BoilerMethod, boiler: Boiler, fuels: Sequence[FuelSpec]) -> Iterator[Fault]:
    if covers(method, boiler, fuels):
        return
    fitting = [name for name in Method if covers(boiler_method(name), boiler, fuels)]
    others, others_ru = ", ".join(fitting), ", ".join(name.ru for name in fitting)
    en = f"use one that fits: {others}" if others else "no method here fits it: declare its amounts instead"
    ru = (
        f"подходят: {others_ru}"
        if others
        else "подходящей методики нет: заполните таблицу «Заявленные выбросы»"
    )
    if not method.fits(boiler):
        yield boiler.fault(
            "method",
            f"this unit is outside the method, which covers {method.scope_en}; {en}",
            f"агрегат вне области применения методики ({method.scope_ru}); {ru}",
        )
        return
    listed = [kind for kind in FuelKind if kind in method.fuels]
    for kind in dict.fromkeys(fuel.kind for fuel in fuels if fuel.kind not in method.fuels):
        yield boiler.fault(
            "method",
            f"the method does not cover {kind}, only {', '.join(listed)}; {en}",
            f"методика не охватывает топливо «{kind.ru}», только: {', '.join(k.ru for k in listed)}; {ru}",
        )
