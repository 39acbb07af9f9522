"""The catalogue's rows from the fuel table of the 1985 guidelines."""

from __future__ import annotations

from pathlib import Path

from scripts.extract import catalogue, text
from scripts.extract.naming import named
from scripts.extract.output import Register, mark

_NAMES = """
kizel-g; hard; Урал, Кизеловский; ГР, ГМСШ
chelyabinsk-b3; brown; Урал, Челябинский; Б3
bulanash-g; hard; Урал, Буланашское; Г
dalne-bulanash-g; hard; Урал, Дальне-Буланашское; ГР
bogoslovsk-b3; brown; Урал, Веселовское и Богословское; Б3Р
volchansk-b3; brown; Урал, Волчанское; Б3Р
egorshino-t; hard; Урал, Егоршинское; ТР
south-ural-b; brown; Урал, Южно-Уральский; БР
karaganda-kr; hard; Карагандинский; КР, К2Р
karaganda-kssh; hard; Карагандинский; КСШ, К2СШ
karaganda-k; hard; Карагандинский; К, К2
kuu-chek-k; hard; Куучекинское; К2Р
ekibastuz-ss; hard; Экибастузский; ССР
lenger-b3; brown; Ленгерское; Б3Р, Б3СШ
kushmurun-b2; brown; Тургайский, Кушмурунское; Б2
priozernoe-b2; brown; Тургайский, Приозёрное; Б2
kuznetsk-d; hard; Кузнецкий; ДР, ДСШ
kuznetsk-g; hard; Кузнецкий; ГР, ГМ, ГСШ
kuznetsk-g-middlings; hard; Кузнецкий, промпродукт; Г
kuznetsk-ss; hard; Кузнецкий; ССР
kuznetsk-os-middlings; hard; Кузнецкий, промпродукт; ОС
kuznetsk-os-slurry; hard; Кузнецкий, шлам; ОС
- 1 the grade is illegible
kuznetsk-t; hard; Кузнецкий; ТОМСШ
- 1 the next row's name stands against it
gorlovskiy-a; anthracite; Горловский; АР
- 3 the mine's name is illegible
kuznetsk-yaroslavskogo-d; hard; Кузнецкий, шахта им. Ярославского; ДСШ
kuznetsk-kolchuginskoe-d; hard; Кузнецкий, Кольчугинское шахтоуправление; ДР, ДСШ
- 1 the grade is illegible
kuznetsk-polysaevskaya-g; hard; Кузнецкий, шахта Полысаевская; ГМ, ГСШ
kuznetsk-oktyabrskaya-g; hard; Кузнецкий, шахта Октябрьская; ГР, ГМ, ГСШ
kuznetsk-kuznetskaya-gm; hard; Кузнецкий, шахта Кузнецкая; ГМ, ГСШ
kuznetsk-kuznetskaya-gr; hard; Кузнецкий, шахта Кузнецкая; ГР
kuznetsk-pionerka-g; hard; Кузнецкий, шахта «Пионерка»; ГР
kuznetsk-raspadskaya-g; hard; Кузнецкий, шахта Распадская; ГР
kuznetsk-baydaevskaya-g; hard; Кузнецкий, шахта Байдаевская; ГР
kuznetsk-zyryanovskaya-g; hard; Кузнецкий, шахта Зыряновская; ГР
kuznetsk-novokuznetskaya-g; hard; Кузнецкий, шахта Новокузнецкая; ГР
kuznetsk-komsomolets-g; hard; Кузнецкий, ОФ «Комсомолец»; ГР
kuznetsk-kirova-g; hard; Кузнецкий, ОФ им. С. М. Кирова; ГР
kuznetsk-belovskaya; hard; Кузнецкий, ЦОФ Беловская, промпродукт;
kuznetsk-chertinskaya; hard; Кузнецкий, ГОФ Чертинская, промпродукт;
kuznetsk-krasnogorskaya; hard; Кузнецкий, ГОФ Красногорская, промпродукт;
- 1 the plant's name is illegible
kuznetsk-koksovaya-k; hard; Кузнецкий, ГОФ Коксовая, промпродукт; К2
kuznetsk-severnaya-k; hard; Кузнецкий, ГОФ Северная, промпродукт; К2
kuznetsk-taybinskaya-k; hard; Кузнецкий, ОФ Тайбинская, промпродукт; К2
kuznetsk-kiselevskaya-k; hard; Кузнецкий, ЦОФ Киселёвская, промпродукт; К
kuznetsk-sudzhenskaya-k; hard; Кузнецкий, ГОФ Судженская, промпродукт; К2
kuznetsk-tomusinskaya; hard; Кузнецкий, ОФ Томусинская, промпродукт;
kuznetsk-sudzhenskaya-ss; hard; Кузнецкий, шахта Судженская; ССР
kuznetsk-anzherskaya-os; hard; Кузнецкий, ГОФ Анжерская, промпродукт; ОС
kuznetsk-butovskaya-os; hard; Кузнецкий, шахта Бутовская; ОС, 2ССР
kuznetsk-yagunovskaya-ssko; hard; Кузнецкий, шахта Ягуновская; 2ССКО
kuznetsk-yagunovskaya-ssm; hard; Кузнецкий, шахта Ягуновская; 2ССМ
kuznetsk-yagunovskaya-sssh; hard; Кузнецкий, шахта Ягуновская; 2ССШ
kuznetsk-yagunovskaya-t; hard; Кузнецкий, шахта Ягуновская; ТР
- 95 Kuznetsk mines and open pits, where names, grades and numbers come apart
irsha-borodino-b2; brown; Канско-Ачинский, Ирша-Бородинский разрез; Б2Р
nazarovo-b2; brown; Канско-Ачинский, Назаровский разрез; Б2Р
berezovskoe-b2; brown; Канско-Ачинский, Берёзовское; Б2
barandat-b2; brown; Канско-Ачинский, Барандатское; Б2
itat-b1; brown; Канско-Ачинский, Итатское; Б1
bogotol-b1; brown; Канско-Ачинский, Боготольское; Б1
aban-b2; brown; Канско-Ачинский, Абанское; Б2
bolshesyrskoe-b3; brown; Канско-Ачинский, Большесырское; Б3
minusinsk-d; hard; Минусинский; ДР, ДМСШ
chernogorskoe-d; hard; Минусинский, Черногорский разрез; ДР
izykhskoe-d; hard; Минусинский, Изыхское; ДР
askiz-d; hard; Минусинский, Аскизское; Д
beyskoe-d; hard; Минусинский, Бейское; Д
cheremkhovo-d; hard; Иркутский, Черемховское; ДР, ДМСШ
zabituy-d; hard; Иркутский, Забитуйское; ДР
azey-b3; brown; Иркутский, Азейский разрез; Б3Р
tulun-b3; brown; Иркутский, Тулунский разрез; Б3Р
mugun-b3; brown; Иркутский, Мугунское; Б3
kaa-khem-g; hard; Тува, Каа-Хемское; ГР
elegest-zh; hard; Тува, Элегестинское; Ж
gusinoozersk-b3; brown; Бурятия, Гусиноозёрское; Б3Р
kholboldzhin-b3; brown; Бурятия, Холбольджинский разрез; Б3Р
bayangol-b3; brown; Бурятия, Баянгольское; Б3
nikolskoe-d; hard; Бурятия, Никольское; Д, ДГ
sangar-d; hard; Якутия, Сангарское; ДР
dzhebariki-khaya-d; hard; Якутия, Джебарики-Хая; ДР
arkagala-d; hard; Магаданская область, Аркагалинское; ДР
verkhne-arkagala-d; hard; Магаданская область, Верхне-Аркагалинское; Д
erozionnoe-g; hard; Северо-Восточные районы, Эрозионное; Г
buor-kemyus-zh; hard; Якутия, Буор-Кемюсское; Ж
bukhta-ugolnaya-g; hard; Чукотский АО, Бухта Угольная; ГР
neryungri-ss; hard; Якутия, Нерюнгринское; ССР
anadyr-b3; brown; Чукотский АО, Анадырское; Б3Р
kangalassy-b; brown; Якутия, Кангаласское; Б
soginskoe-b; brown; Северо-Восточные районы, Согинское; Б
kular-b; brown; Северо-Восточные районы, Куларское; Б
lankovskoe-b; brown; Северо-Восточные районы, Ланковское; Б
uyandinskoe-b; brown; Северо-Восточные районы, Уяндинское; Б
firewood; wood; Дрова
fuel-oil-low-sulfur; fuel_oil; Мазут малосернистый
fuel-oil-sulfur; fuel_oil; Мазут сернистый
fuel-oil-high-sulfur; fuel_oil; Мазут высокосернистый
stabilized-oil; fuel_oil; Стабилизированная нефть
diesel; diesel; Дизельное топливо
solar-oil; diesel; Соляровое масло
motor-fuel; diesel; Моторное топливо
"""


def _numbers(folder: Path) -> list[list[float | None]]:
    """Moisture, ash, sulphur, heat and volume: the last five cells, wherever the row's label went."""
    rows = []
    for line in text.lines(folder, "mu-1985.md", "Характеристика твердых топлив", "* По данным"):
        last = [text.number(cell) for cell in text.cells(line.rstrip())[-5:]]
        if len(last) == 5 and (last[3] or 0) > 1000:
            rows.append(last)
    return rows


def extract(folder: Path, out: Path) -> None:
    register = Register("fuels_mu", "mu_1985")
    dry = register.add(
        "coal_volume",
        "Таблица «Характеристика твердых топлив», объём дымовых газов у углей",
        "например, 4,62 м³/кг для берёзовского угля",
        None,
        "В приложении 3 МУ АКХ 1991 г. у тех же углей объём больше примерно на объём паров влаги топлива "
        "(5,01 м³/кг для берёзовского угля).",
    )
    register.add(
        "aban_grade",
        "Таблица «Характеристика твердых топлив», Абанское месторождение, марка",
        "БЗ",
        "Б2",
        "Так у того же угля в приложении 3 МУ АКХ 1991 г. и в таблице Е.2 отраслевой методики 2014 г.",
    )
    register.add(
        "kuznetsk_rows",
        "Таблица «Характеристика твердых топлив», шахты и разрезы Кузнецкого бассейна",
        "названия, марки и числа разошлись по разным строкам",
        "строки, которые нельзя назвать с уверенностью, в каталог не включены",
        "Названия месторождений стоят отдельным списком, и их меньше, чем строк с числами.",
    )
    rows = []
    for row, (moisture, ash, sulfur, kcal, volume) in named("mu", _NAMES, _numbers(folder)):
        assert kcal is not None
        row |= {"moisture_pct": moisture, "ash_pct": ash, "sulfur_pct": sulfur, "flue_gas_m3": volume}
        rows.append(row | catalogue.in_mj(kcal))
        if "basin" in row:
            mark(rows[-1], "flue_gas_m3", dry)
    header = {"document": "mu_1985", "table": "таблица «Характеристика твердых топлив»"}
    catalogue.write(out, "mu", header | {"title": "Характеристика топлив"}, rows, from_kcal=True)
    register.write(out)
