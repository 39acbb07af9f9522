"""The tables that say where concentrations are assessed, and against what background."""

from __future__ import annotations

from collections.abc import Iterator
from typing import ClassVar

from pipeline.faults import Fault
from pipeline.site.columns import TableName, Word, number, text
from pipeline.site.record import Record
from pipeline.site.sources import FARTHEST

_EAST = "На восток, в тех же координатах, что и ИЗАВ"
_NORTH = "На север, в тех же координатах, что и ИЗАВ"


class Zone(Word):
    HOUSING = "housing", "жилая зона"
    BOUNDARY = "boundary", "граница СЗЗ"
    RECREATION = "recreation", "зона отдыха"


class Receptor(Record):
    table: ClassVar[TableName] = TableName("receptors", "Расчётные точки", "a control point")
    key: ClassVar[tuple[str, ...]] = ("receptor",)

    receptor: str = text("Точка", "The point's id", required=True)
    name: str | None = text("Наименование", "The point's name")
    zone: Zone = text("Зона", "What is there", required=True)
    x_m: float = number("X", "East coordinate", "м", low=-FARTHEST, high=FARTHEST, required=True, hint=_EAST)
    y_m: float = number(
        "Y", "North coordinate", "м", low=-FARTHEST, high=FARTHEST, required=True, hint=_NORTH
    )


class Outline(Word):
    SANITARY_ZONE = "sanitary_zone", "СЗЗ", "санитарно-защитная зона"
    LAND = "land", "промплощадка", "земельный участок"


class Corner(Record):
    table: ClassVar[TableName] = TableName(
        "outlines", "Контуры", "a corner of the sanitary zone or of the site's land, in order round it"
    )

    outline: Outline = text("Контур", "The polygon that this corner belongs to", required=True)
    x_m: float = number("X", "East coordinate", "м", low=-FARTHEST, high=FARTHEST, required=True, hint=_EAST)
    y_m: float = number(
        "Y", "North coordinate", "м", low=-FARTHEST, high=FARTHEST, required=True, hint=_NORTH
    )


class Background(Record):
    table: ClassVar[TableName] = TableName("background", "Фон", "a substance's background concentration")
    key: ClassVar[tuple[str, ...]] = ("code",)

    code: str = text("Код вещества", "The substance's code", required=True, refers="codes")
    background_mg_m3: float | None = number(
        "Фоновая концентрация", "Background for the one-off limit", "мг/м³", hint="По справке Росгидромета"
    )
    long_term_mg_m3: float | None = number(
        "Долгопериодная фоновая концентрация",
        "Background for a substance with only long-term limits",
        "мг/м³",
    )
    post_x_m: float | None = number(
        "X поста",
        "East coordinate of the post, if it measured with the plant running: the plant's share is taken out",
        "м",
        low=-FARTHEST,
        high=FARTHEST,
        hint="Только если фон измерен при работающем объекте и его вклад нужно исключить",
    )
    post_y_m: float | None = number(
        "Y поста", "North coordinate of that post", "м", low=-FARTHEST, high=FARTHEST
    )

    def check(self) -> Iterator[Fault]:
        if self.background_mg_m3 is None and self.long_term_mg_m3 is None:
            yield self.fault(
                "background_mg_m3",
                "the row gives no concentration; fill it in, or remove the row",
                "в строке нет концентрации; заполните её или удалите строку",
            )
        if (self.post_x_m is None) != (self.post_y_m is None):
            yield self.fault(
                "post_x_m" if self.post_x_m is None else "post_y_m",
                "the post needs both coordinates; fill this in, or clear the other",
                "посту нужны обе координаты; заполните эту или очистите другую",
            )


TABLES: tuple[type[Record], ...] = (Receptor, Corner, Background)
