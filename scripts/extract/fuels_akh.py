"""The catalogue's rows from appendix 3 of the 1991 guidelines."""

from __future__ import annotations

import re
from pathlib import Path

from scripts.extract import catalogue, text
from scripts.extract.naming import named
from scripts.extract.output import Register, Row, mark

_SOLID_AND_LIQUID = """
donetsk-d; hard; Донецкий; Д
donetsk-d-2; hard; Донецкий; Д
donetsk-g; hard; Донецкий; Г
donetsk-g-2; hard; Донецкий; Г
donetsk-g-3; hard; Донецкий; Г
donetsk-t; hard; Донецкий; Т
donetsk-a; anthracite; Донецкий; А
- 2 Donetsk coals by their sulphur, under the next basin's name
kuznetsk-d; hard; Кузнецкий; Д
kuznetsk-g; hard; Кузнецкий; Г
- 2 the grade is illegible
kuznetsk-t; hard; Кузнецкий; Т
- 1 the page number stands in place of its name
vorkuta; hard; Печорский, Воркутинское;
inta-d; hard; Печорский, Интинское; Д
volyn-g; hard; Львовско-Волынский, Волынское; Г
mezhrechenskoe-g; hard; Львовско-Волынский, Межреченское; Г
babaevo-b1; brown; Урал, Бабаевское; Б1
kizel-g; hard; Урал, Кизеловский; ГР
kizel-g-2; hard; Урал, Кизеловский; Г
chelyabinsk-b3; brown; Урал, Челябинский; Б3
egorshino-pa; hard; Урал, Егоршинское; ПА
volchansk-b3; brown; Урал, Волчанское; Б3
bogoslovsk-b3; brown; Урал, Веселовское и Богословское; Б3
tkvarcheli; hard; Ткварчельское;
tkibuli-g; hard; Ткибульское; Г
angren-b; brown; Ангренское; Б
kok-yangak-d; hard; Кок-Янгак; Д
tash-kumyr-d; hard; Таш-Кумыр; Д
sulyukta-b3; brown; Сулюкта; Б3
kyzyl-kiya-b3; brown; Кызыл-Кия; Б3
kara-kiche-b3; brown; Кара-Киче; Б3
shurab-b2; brown; Шураб, шахта № 8; Б2
shurab-b3; brown; Шураб, шахта № 1/2; Б3
irsha-borodino-b2; brown; Канско-Ачинский, Ирша-Бородинское; Б2
nazarovo-b2; brown; Канско-Ачинский, Назаровское; Б2
berezovskoe-b2; brown; Канско-Ачинский, Берёзовское; Б2
bogotol-b1; brown; Канско-Ачинский, Боготольское; Б1
aban-b2; brown; Канско-Ачинский, Абанское; Б2
chernogorskoe-d; hard; Минусинский, Черногорское; Д
itat-b1; brown; Канско-Ачинский, Итатское; Б1
barandat-b2; brown; Канско-Ачинский, Барандатское; Б2
cheremkhovo-d; hard; Иркутский, Черемховское; Д
azey-b3; brown; Иркутский, Азейское; Б3
mugun-b3; brown; Иркутский, Мугунское; Б3
gusinoozersk-b3; brown; Бурятия, Гусиноозёрское; Б3
kholboldzhin-b3; brown; Бурятия, Холбольджинское; Б3
- 1 graded as a hard coal here, and as a brown one in two other sources
bukachacha-g; hard; Читинская область, Букачачинское; Г
chernovskoe-b2; brown; Читинская область, Черновское; Б2
tataurovo-b2; brown; Читинская область, Татауровское; Б2
kharanor-b1; brown; Читинская область, Харанорское; Б1
raychikhinsk-b2; brown; Хабаровский край, Райчихинское; Б2
raychikhinsk-b1; brown; Хабаровский край, Райчихинское; Б1
urgal-g; hard; Хабаровский край, Ургальское; Г
lipovtsy-d; hard; Приморский край, Липовецкое; Д
suchan-g; hard; Приморский край, Сучанское; Г6
suchan-zh; hard; Приморский край, Сучанское; Ж6
- 3 the names are a row off
tavrichanka-b3; brown; Приморский край, Тавричанское; Б3
rettikhovka-b1; brown; Приморский край, Реттиховское; Б1
chikhez-b1; brown; Приморский край, Чихезское; Б1
bikin-b2; brown; Приморский край, Бикинское; Б2
dzhebariki-khaya-d; hard; Якутия, Джебарики-Хая; Д
neryungri-ss; hard; Якутия, Нерюнгринское; СС
sangar-d; hard; Якутия, Сангарское; Д
chulmakan-zh; hard; Якутия, Чульмаканское; Ж
nizhne-arkagala-d; hard; Магаданская область, Нижне-Аркагалинское; Д
verkhne-arkagala-d; hard; Магаданская область, Верхне-Аркагалинское; Д
anadyr-b3; brown; Магаданская область, Анадырское; Б3
- 1 named Chukotka here, and Sakhalin in the 2014 method
sakhalin-g; hard; Сахалин; Г
sakhalin-b3; brown; Сахалин; Б3
shale-estonia; shale; Сланец эстонский, шахты и разрез
shale-estonia-open; shale; Сланец эстонский, разрезы
shale-leningrad; shale; Сланец ленинградский
shale-kashpir; shale; Сланец кашпирский
peat-milled; peat; Торф фрезерный; фрезерный
firewood; wood; Дрова
fuel-oil-low-sulfur; fuel_oil; Мазут малосернистый
fuel-oil-sulfur; fuel_oil; Мазут сернистый
fuel-oil-high-sulfur; fuel_oil; Мазут высокосернистый
stabilized-oil; fuel_oil; Стабилизированная нефть
"""
_GASES = """
gas-saratov-moscow; gas; Газ природный, Саратов — Москва
gas-pervomaysk-storozhovka; gas; Газ природный, Первомайск — Сторожовка
gas-saratov-gorky; gas; Газ природный, Саратов — Горький
gas-stavropol-moscow-1; gas; Газ природный, Ставрополь — Москва, I нитка
gas-stavropol-moscow-2; gas; Газ природный, Ставрополь — Москва, II нитка
gas-stavropol-moscow-3; gas; Газ природный, Ставрополь — Москва, III нитка
gas-serpukhov-leningrad; gas; Газ природный, Серпухов — Ленинград
gas-gogolevo-poltava; gas; Газ природный, Гоголево — Полтава
gas-dashava-kiev; gas; Газ природный, Дашава — Киев
gas-rudki-minsk-vilnius; gas; Газ природный, Рудки — Минск — Вильнюс
gas-ugersko-lvov; gas; Газ природный, Угерско — Львов
gas-bryansk-moscow; gas; Газ природный, Брянск — Москва
gas-shebelinka-kharkov; gas; Газ природный, Шебелинка — Днепропетровск, Шебелинка — Харьков
gas-shebelinka-bryansk-moscow; gas; Газ природный, Шебелинка — Брянск — Москва
gas-kumertau-magnitogorsk; gas; Газ природный, Кумертау — Магнитогорск
gas-gazli-kogan; gas; Газ природный, Газли — Коган
- 2 the pipeline's name is illegible
gas-dzharkak-tashkent; gas; Газ природный, Джаркак — Ташкент
"""
_VOLUMES = ("air_m3", "ro2_m3", "n2_m3", "water_vapour_m3", "flue_gas_m3")
_BY_SUM = "Таковы сумма объёмов и первое слагаемое в графе 13."
_BY_MU = "Так в таблице топлив МУ 1985 г."
#: id, column, printed, used, evidence
_MISPRINTS = (
    ("akh-fuel-oil-low-sulfur", "flue_gas_m3", 11.18, 11.48, _BY_SUM),
    ("akh-nazarovo-b2", "flue_gas_m3", 4.99, 4.39, _BY_SUM),
    ("akh-sakhalin-b3", "sulfur_pct", 10.4, 0.2, "Так в соседней графе и в Отраслевой методике 2014 г."),
    ("akh-firewood", "ash_pct", 10.6, 0.6, _BY_MU),
)
_WORDS = {
    "heat_mj": "теплота сгорания",
    "flue_gas_m3": "объём дымовых газов",
    "sulfur_pct": "сера",
    "ash_pct": "зольность",
}


def _rows(folder: Path, start: str, end: str) -> list[list[str]]:
    """The cells of each row of numbers, up to its last one, the formula for the whole volume."""
    rows = []
    for line in text.lines(folder, "akh-1991.md", start, end):
        cells = [cell for cell in text.cells(line) if cell]
        if cells and re.match(r"[\d,]+ ?\+ ?[\d,]+ ?\(", cells[-1]):
            rows.append(cells[:-1])
    return rows


def _solid(row: Row, cells: list[str]) -> Row:
    """Two cells give the pyritic and the organic sulphur; a merged cell, the total, was recognised twice.

    A shale's ash is followed by the CO2 of its carbonates, which is not ash.
    """
    ash, *sulfur = cells[-9:-6]
    parts = set(text.numbers(sulfur))
    row |= {"ash_pct": text.numbers(re.findall(r"[\d,]+", ash))[0]}
    row |= {"sulfur_pct": round(sum(parts), 2) if parts else None}
    *volumes, kcal = text.numbers(cells[-6:])
    return row | dict(zip(_VOLUMES, volumes, strict=True)) | catalogue.in_mj(kcal)


def _gas(row: Row, cells: list[str], register: Register) -> Row:
    kcal, density, *volumes = text.numbers(cells[-7:])
    row |= {"density_kg_m3": density, **dict(zip(_VOLUMES, volumes, strict=True)), **catalogue.in_mj(kcal)}
    if not 885 <= kcal / row["air_m3"] <= 915:
        evidence = f"На 1 м³ воздуха выходит {kcal / row['air_m3']:.0f} ккал, у остальных газов 890–910."
        place = f"Приложение 3, таблица 2, «{row['name']}», теплота сгорания"
        mark(row, "heat_mj", register.add(f"{row['id']}_heat", place, f"{kcal:g} ккал/м³", None, evidence))
    return row


def _correct(rows: dict[str, Row], register: Register) -> None:
    def enter(id: str, column: str, printed: str, used: str | None, evidence: str) -> None:
        place = f"Приложение 3, таблица 1, «{rows[id]['name']}», {_WORDS[column]}"
        mark(rows[id], column, register.add(f"{id}_{column}", place, printed, used, evidence))

    for id, column, printed, used, evidence in _MISPRINTS:
        assert rows[id][column] == printed
        rows[id][column] = used
        enter(
            id, column, "10,2 и 0,2" if column == "sulfur_pct" else text.ru(printed), text.ru(used), evidence
        )
    rows["akh-donetsk-d"]["sulfur_pct"] = 3.0
    enter(
        "akh-donetsk-d",
        "sulfur_pct",
        "1,5 и 1,5",
        "3,0",
        "Это два слагаемых: у донецких углей Д серы 2,9–3,9 %.",
    )
    enter(
        "akh-fuel-oil-low-sulfur",
        "heat_mj",
        "9520 ккал/кг",
        None,
        "В МУ 1985 г. у этого мазута 9620 ккал/кг.",
    )
    register.add(
        "sulfur_columns",
        "Приложение 3, таблица 1, графы 5 и 6",
        "у большинства топлив в обеих графах серы одно и то же число",
        "разные числа (колчеданная и органическая сера) сложены, одинаковые взяты один раз",
        "Одинаковые числа — одна ячейка: у кизеловского угля 6,1 и 6,1, а в МУ 1985 г. всего 6,1.",
    )
    register.add(
        "shale_ash",
        "Приложение 3, таблица 1, зольность сланцев",
        "два слагаемых, например 40 + 14,4",
        "первое слагаемое",
        "Второе принято за диоксид углерода карбонатов: в МУ ВГТУ зольность эстонского сланца 44,4 %.",
    )
    register.add(
        "shale_rows",
        "Приложение 3, таблица 1, эстонские сланцы",
        "строки сдвинуты на одну графу влево",
        "графы отсчитаны от конца строки",
        "Тогда объёмы в сумме дают полный объём дымовых газов.",
    )


def extract(folder: Path, out: Path) -> None:
    register = Register("fuels_akh", "akh_1991")
    printed = _rows(folder, "Таблица I", "Т а б л и ц а 2")
    solid = [_solid(row, cells) for row, cells in named("akh", _SOLID_AND_LIQUID, printed)]
    _correct({row["id"]: row for row in solid}, register)
    printed = _rows(folder, "Т а б л и ц а 2", "## Приложение 4")
    gases = [_gas(row, cells, register) for row, cells in named("akh", _GASES, printed)]
    for name, number, title, rows in (
        ("akh", 1, "твёрдых и жидких", solid),
        ("akh_gas", 2, "газообразных", gases),
    ):
        header = {"document": "akh_1991", "table": f"приложение 3, таблица {number}"}
        header["title"] = f"Расчётные характеристики {title} топлив"
        catalogue.write(out, name, header, rows, from_kcal=True)
    register.write(out)
