"""The tables `permit` and `measures`."""

from __future__ import annotations

from typing import ClassVar

from pipeline.site.columns import TableName, number, text
from pipeline.site.record import Record


class Permitted(Record):
    table: ClassVar[TableName] = TableName("permit", "Разрешение", "a substance's permitted tonnes")
    key: ClassVar[tuple[str, ...]] = ("code",)

    code: str = text("Код вещества", "The substance's code", required=True, refers="codes")
    limit_t: float = number("Норматив", "Tonnes a year within the permit (НДВ)", "т/год", required=True)
    temporary_t: float | None = number(
        "Временно разрешённый выброс", "Tonnes a year in all under a temporary permit (ВРВ)", "т/год"
    )


class Measure(Record):
    table: ClassVar[TableName] = TableName("measures", "Мероприятия", "a measure that cuts emissions")

    name: str = text("Мероприятие", "What is done", required=True)
    source: str = text("ИЗАВ", "The source it acts on", required=True, refers="sources")
    year: int = number("Год завершения", "The year it is finished", low=1990, high=2100, required=True)
    code: str | None = text("Код вещества", "The substance it cuts, or NOx, or solids", refers="codes")
    cut_pct: float | None = number("Снижение", "The cut in that source's emission", "%", high=100)
    equipment: str | None = text("Оборудование", "The process and equipment, for form 2-ТП")
    group: str | None = text("Группа мероприятия", "The measure's group in form 2-ТП")
    done: bool | None = text("Выполнено", "It was carried out")
    spent_thousand_rub: float | None = number("Затраты за отчётный год", "Spent this year", "тыс. руб.")
    spent_before_thousand_rub: float | None = number("Затраты за прошлый год", "Spent last year", "тыс. руб.")
    expected_cut_t: float | None = number("Ожидаемое снижение", "The expected cut", "т/год")
    actual_cut_t: float | None = number("Фактическое снижение", "The actual cut", "т/год")


TABLES: tuple[type[Record], ...] = (Permitted, Measure)
