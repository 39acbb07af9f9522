"""The cyclone that was named, or all that reach the required efficiency."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from pipeline.engineering.case import Line, share_for_percent, shown, yes_no
from pipeline.engineering.cyclone.row import CycloneCase, CycloneType
from pipeline.engineering.cyclone.sizing import CURVES, TOLERANCE_PCT, Sized, sized
from pipeline.faults import Fault, Faults, InputError
from pipeline.formula.numbers import significant


@dataclass(frozen=True)
class Cyclones:
    """`ranked` go by rising pressure drop. `rejected` has each other type with its reason, in Russian."""

    row: CycloneCase
    ranked: Sequence[Sized]
    rejected: Sequence[tuple[CycloneType, str]] = ()

    def lines(self) -> Mapping[str, Sequence[Line]]:
        lines: list[Line] = [
            {
                "rank": rank,
                "type": one.type.value,
                **one.results,
                "speed_ok": yes_no(one.body.fits),
                "efficiency_ok": yes_no(None if self.row.required_pct is None else _reaches(self.row, one)),
            }
            for rank, one in enumerate(self.ranked, 1)
        ]
        return {"cyclone": lines}


def solve(row: CycloneCase, faults: Faults) -> Cyclones:
    faults.warn(*share_for_percent(row, "required_pct"))
    answer = Cyclones(row, [sized(row, row.type)]) if row.type else _ranking(row)
    faults.warn(*_doubts(row, answer.ranked[0]))
    return answer


def _reaches(row: CycloneCase, one: Sized) -> bool:
    return one.efficiency.number >= (row.required_pct or 0)


def _ranking(row: CycloneCase) -> Cyclones:
    fitting, rejected, errors = [], [], []
    for type in (type for type in CycloneType if CURVES.row(type=type).has("d50_um")):
        try:
            one = sized(row, type)
        except InputError as error:
            errors.append(error)
            rejected.append((type, error.faults[0].ru.partition("; ")[0]))
            continue
        if not one.body.fits:
            off = significant(abs(one.body.deviation.number), 3)
            rejected.append((type, f"скорость отличается от оптимальной на {off} %"))
            continue
        fitting.append(one)
        if not _reaches(row, one):
            rejected.append((type, f"эффективность {shown(one.efficiency)[1]} % ниже требуемой"))
    if ranked := sorted((one for one in fitting if _reaches(row, one)), key=lambda one: one.drop.number):
        return Cyclones(row, ranked, rejected)
    if fitting:
        raise _out_of_reach(row, max(fitting, key=lambda one: one.efficiency.number))
    if len(errors) == len(rejected):
        raise errors[0]
    raise InputError(
        row.fault(
            "count",
            f"with so many cyclones no type keeps within {TOLERANCE_PCT} % of its best speed; clear the cell",
            f"при таком числе циклонов скорость ни у одного типа не лежит в пределах {TOLERANCE_PCT} % "
            "от оптимальной; очистите ячейку",
        )
    )


def _out_of_reach(row: CycloneCase, best: Sized) -> InputError:
    en, ru = shown(best.efficiency)
    return InputError(
        row.fault(
            "required_pct",
            f"no type reaches this: the best, {best.type.ru}, catches {en} %; "
            "try more and smaller cyclones in count, or another kind of collector",
            f"такой эффективности не даёт ни один тип: лучший, {best.type.ru}, улавливает {ru} %; "
            "задайте большее число циклонов меньшего диаметра или выберите другой аппарат",
        )
    )


def _doubts(row: CycloneCase, one: Sized) -> Iterator[Fault]:
    if not one.body.fits:
        en, ru = (number.lstrip("-−") for number in shown(one.body.deviation))
        yield row.fault(
            "count",
            f"the speed is {en} % off the best, with {TOLERANCE_PCT} % allowed; change or clear the count",
            f"скорость отличается от оптимальной на {ru} % при допустимых {TOLERANCE_PCT} %; "
            "измените число циклонов или очистите ячейку",
        )
    if not _reaches(row, one):
        en, ru = shown(one.efficiency)
        yield row.fault(
            "required_pct",
            f"{one.type.ru} catches only {en} %; clear the type to rank those that reach this",
            f"{one.type.ru} улавливает только {ru} %; очистите тип, чтобы подобрать подходящий",
        )
    if row.dust_lg_sigma is None:
        yield row.fault(
            "dust_lg_sigma",
            "the efficiency is that for particles of the median size; where it is over 50 %, a real dust is "
            "caught less well, so give the spread of its sizes",
            "эффективность найдена для частиц медианного размера; если она выше 50 %, настоящая пыль "
            "улавливается хуже, поэтому задайте разброс её размеров",
        )
