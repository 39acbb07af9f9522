"""The catalogue's rows from appendix А of the 2020 workbook, which reprints ТКП 17.08-01-2006."""

from __future__ import annotations

from pathlib import Path

from scripts.extract import catalogue, text
from scripts.extract.naming import named
from scripts.extract.output import Register, Row, mark

_SOURCE = "vitebsk-2020.md"
_FUEL_OILS = "\n".join(
    f"fuel-oil-{id}-{number}; fuel_oil; Мазут {name}, вид {roman}; 40 или 100"
    for id, name in (("low-ash", "малозольный"), ("ash", "зольный"))
    for number, roman in enumerate(("I", "II", "III", "IV", "V", "VI"), 1)
)
_NAMES = f"""
donetsk-d; hard; Донецкий; Д
donetsk-g; hard; Донецкий; Г
donetsk-zh; hard; Донецкий; Ж
donetsk-t; hard; Донецкий; Т
donetsk-a; anthracite; Донецкий; АСШ
kuznetsk-d; hard; Кузнецкий; Д
kuznetsk-g; hard; Кузнецкий; Г
kuznetsk-t; hard; Кузнецкий; Т
kuznetsk-a; anthracite; Кузнецкий; АР
dnieper-b1; brown; Днепровский; 1Б
kizel-zh; hard; Урал, Кизеловский; Ж
kizel-g; hard; Урал, Кизеловский; Г
irsha-borodino-b2; brown; Канско-Ачинский, Ирша-Бородинское; 2Б
nazarovo-b2; brown; Канско-Ачинский, Назаровское; 2Б
berezovskoe-b2; brown; Канско-Ачинский, Берёзовское; 2Б
bogotol-b1; brown; Канско-Ачинский, Боготольское; 1Б
bolshesyrskoe-b3; brown; Канско-Ачинский, Большесырское; 3Б
cheremkhovo-d; hard; Иркутский, Черемховское; Д
azey-b3; brown; Иркутский, Азейское; 3Б
partizansk-g; hard; Приморский край, Партизанский; Г
partizansk-zh; hard; Приморский край, Партизанский; Ж
partizansk-t; hard; Приморский край, Партизанский; Т
inta-d; hard; Печорский, Интинское; Д
vorkuta-zh; hard; Печорский, Воркутинское; Ж
shale-estonia; shale; Сланец эстонский
shale-leningrad; shale; Сланец ленинградский
shale-kashpir; shale; Сланец кашпирский
{_FUEL_OILS}
diesel-1; diesel; Дизельное топливо, вид I
diesel-2; diesel; Дизельное топливо, вид II
stove-oil-a; stove_oil; Печное бытовое топливо, вид А
stove-oil-b; stove_oil; Печное бытовое топливо, вид В
stove-oil-c; stove_oil; Печное бытовое топливо, вид С
stove-oil-s04; stove_oil; Печное бытовое топливо, серы 0,4 %
stove-oil-s10; stove_oil; Печное бытовое топливо, серы 1,0 %
peat-briquette-high; peat; Брикеты из верхового торфа
peat-briquette-low; peat; Брикеты из низинного торфа
peat-briquette-buckwheat; peat; Брикеты из низинного торфа с гречишными отходами
peat-briquette-sawdust; peat; Брикеты из низинного торфа с опилками
peat-briquette-lignin; peat; Брикеты из низинного торфа с лигнином
peat-lump-high; peat; Торф кусковой верховой; кусковой
peat-milled-high; peat; Торф фрезерный верховой; фрезерный
peat-milled-low; peat; Торф фрезерный низинный; фрезерный
wood-bark; wood; Кора и кородревесные остатки
wood-chips-light; wood; Щепа из малоплотной древесины
wood-chips-medium; wood; Щепа из среднеплотной древесины
wood-offcuts; wood; Древесные отходы, обрезки
wood-fast-growing; wood; Топливо из быстрорастущей древесины
firewood-conifer; wood; Дрова хвойные
firewood-leafy-light; wood; Дрова лиственные малоплотные
firewood-leafy-medium; wood; Дрова лиственные среднеплотные
firewood-mixed; wood; Дрова смешанные
wood-sawdust; wood; Древесные стружки и опилки
- 2 flax shives and straw: no method here has such a kind of fuel
wood-sleepers; wood; Деревянные шпалы
- 3 lignin: no method here has such a kind of fuel
"""
_GASES = """
gas-torzhok-minsk; gas; Газ природный, Торжок — Минск — Ивацевичи
gas-torzhok-dolina; gas; Газ природный, Торжок — Долина
"""
_VOLUMES = ("air_m3", "ro2_m3", "n2_m3", None, "dry_gas_m3")

_READINGS = (
    (
        "shale_composition",
        "Таблица А1, сланцы, углерод, водород, азот и кислород",
        "например, 19,9; 2,6; 0,1 и 2,9 % у эстонского сланца",
        "состав сланцев в каталог не включён",
        "С влагой, золой и серой он даёт 83–92 %, а не 100 %.",
    ),
    ("peat_name", "Таблица А1, торф", "«Горф»", "торф", "Ошибка распознавания."),
    (
        "gas_volume_unit",
        "Таблица А2, объёмы воздуха и продуктов сгорания",
        "м³/кг",
        "м³/м³",
        "9,54 м³ воздуха нужно на 1 м³ метана; теплота сгорания в той же таблице дана на 1 м³.",
    ),
)


def _volumes(cells: list[str]) -> Row:
    return {name: text.number(cell) for name, cell in zip(_VOLUMES, cells, strict=False) if name}


def _solid_and_liquid(folder: Path) -> list[Row]:
    """The table prints each page twice: compositions in 11 cells, then volumes in 12."""
    printed = [text.cells(line) for line in text.lines(folder, _SOURCE, "Таблица А1", "Таблица А2")]
    printed = [cells for cells in printed if len(text.numbers(cells)) >= 5]
    compositions = [cells[3:] for cells in printed if len(cells) == 11]
    volumes = [cells[3:] for cells in printed if len(cells) == 12]
    rows = []
    for row, (cells, of_gas) in named("tkp", _NAMES, list(zip(compositions, volumes, strict=True))):
        row |= dict(zip((*catalogue.COMPOSITION, "heat_mj"), map(text.number, cells), strict=True))
        if abs(catalogue.shortfall(row)) > 0.5:  # A shale's carbonate CO2 is not printed.
            catalogue.drop_elements(row)
        rows.append(row | _volumes(of_gas))
    return rows


def _gases(folder: Path) -> list[Row]:
    printed = [text.cells(line) for line in text.lines(folder, _SOURCE, "Таблица А2", "## Приложение Б")]
    printed = [cells for cells in printed if cells[0].startswith("Торжок")]
    columns = ("gas_moisture_g_m3", "density_kg_m3", "heat_mj", *catalogue.GASES, "nitrogen_pct")
    return [
        row | dict(zip(columns, text.numbers(cells), strict=True)) | _volumes(volumes[3:])
        for row, (cells, volumes) in named("tkp", _GASES, list(zip(printed[:2], printed[2:], strict=True)))
    ]


def _correct(rows: dict[str, Row], register: Register) -> None:
    dnieper = rows["tkp-dnieper-b1"]
    assert (dnieper["ro2_m3"], dnieper["dry_gas_m3"]) == (1.38, 3.82)
    dnieper |= {"ro2_m3": 0.38, "dry_gas_m3": 2.82}
    place = f"Таблица А1, «{dnieper['name']}», объёмы трёхатомных и сухих газов"
    id = register.add(
        "dnieper_volumes", place, "1,38 и 3,82", "0,38 и 2,82", "По формуле (А.4) РД 34.02.305-98."
    )
    mark(dnieper, "ro2_m3", id)
    mark(dnieper, "dry_gas_m3", id)
    id = register.add(
        "milled_peat_heat",
        "Таблица А1, торф фрезерный, теплота сгорания",
        "15,31 и 15,45 МДж/кг при влажности 45 %",
        None,
        "Водорода 8 %, втрое больше обычного; два других источника дают 8,12 МДж/кг (влаги 50 %).",
    )
    for peat in ("tkp-peat-milled-high", "tkp-peat-milled-low"):
        mark(rows[peat], "heat_mj", id)
    for row in rows.values():
        catalogue.doubt_heat(row, "Таблица А1", register)


def extract(folder: Path, out: Path) -> None:
    register = Register("fuels_tkp", "vitebsk_2020")
    solid = _solid_and_liquid(folder)
    _correct({row["id"]: row for row in solid}, register)
    for entry in _READINGS:
        register.add(*entry)
    for name, number, title, rows in (
        ("tkp", 1, "твёрдых и жидких", solid),
        ("tkp_gas", 2, "газообразных", _gases(folder)),
    ):
        header = {"document": "vitebsk_2020", "table": f"таблица А{number}"}
        if number == 1:
            header["note"] = (
                "For liquid fuels one figure stands under nitrogen and oxygen; it is oxygen here."
            )
        catalogue.write(out, name, header | {"title": f"Расчётные характеристики {title} топлив"}, rows)
    register.write(out)
