"""Tables 3.1–3.12 of the 2014 coal method, as one row for each coal and furnace."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path

from scripts.extract import text
from scripts.extract.output import Row, mark, write_table

SOURCE = "coal-2014.md"
ERRATA = "coal_2014_boilers"
FURNACES = {
    "manual_grate": "ручной заброс",
    "spreader_fixed_grate": "забрасыватель, неподвижная решётка",
    "spreader_chain_grate": "цепная решётка прямого хода",
    "spreader_reverse_chain_grate": "цепная решётка обратного хода",
    "chain_grate": "цепная решётка",
    "chamber": "камерная топка",
    "shaft_chain": "шахтно-цепная топка",
    "shaft": "шахтная топка",
    "fluidized_bed": "кипящий слой",
}
_GRATES = ("manual_grate", "spreader_fixed_grate")
_OF_COAL = (*_GRATES, "spreader_chain_grate", "spreader_reverse_chain_grate", "fluidized_bed")
FURNACES_OF = {
    "hard_coal": _OF_COAL,
    "brown_coal": _OF_COAL,
    "anthracite": (*_GRATES, "chain_grate", "fluidized_bed"),
    "peat": ("chamber", "shaft_chain", "shaft", "fluidized_bed"),
}
KINDS = {"hard_coal": "каменный уголь", "brown_coal": "бурый уголь", "anthracite": "антрацит", "peat": "торф"}
#: The tables word one basin in several ways.
BASINS = (
    *("Донецкий", "Печорский", "Урал", "Кузнецкий", "Минусинский", "Иркутский", "Читинская область"),
    *("Красноярский край", "Тува", "Магаданская область", "Якутия", "Амурская область", "Хабаровский край"),
    *("Сахалин", "Приморский край", "Чукотский АО", "Подмосковный", "Канско-Ачинский", "Бурятия"),
    *("Дальневосточные районы", "Бикинское месторождение", "Фрезерный", "Кусковой"),
)
_RETURN = "при остром дутье и возврате уноса"
COLUMNS = {
    "kind": ("вид топлива", None),
    "basin": ("бассейн, район или вид торфа", None),
    "grades": ("марки", None),
    "furnace": ("топка", None),
    "nox": ("оксиды азота, множитель при Q", "кг/ГДж"),
    "co": ("оксид углерода, множитель при Q", "кг/ГДж"),
    "co_return": (f"оксид углерода {_RETURN}, множитель при Q", "кг/ГДж"),
    "ash": ("летучая зола, множитель при A", "кг/(т·%)"),
    "coke": ("коксовые остатки, множитель при Q", "кг/ГДж"),
    "coke_return": (f"коксовые остатки {_RETURN}, множитель при Q", "кг/ГДж"),
}
_NOX, _CO, _SOLIDS = ("nox",), ("co",), ("ash", "coke")
_TITLES = {_NOX: "оксидов азота", _CO: "оксида углерода", _SOLIDS: "летучей золы и коксовых остатков"}
_FOR = {"": "каменных и бурых углей", "anthracite": "антрацитов", "peat": "торфа"}
#: By the number after "3.": the kind of fuel, where there is only one, and the substances.
LAYOUT = {
    first + index: (kind, substances)
    for first, substances in ((2, _NOX), (6, _CO), (9, _SOLIDS))
    for index, kind in enumerate(_FOR)
}
Tables = dict[int, list[Row]]


def _rows(folder: Path, number: int) -> list[list[str]]:
    end = f"Таблица 3.{number + 1} " if number < 12 else "### 3.2"
    return [text.cells(line) for line in text.lines(folder, SOURCE, f"Таблица 3.{number} ", end)]


def _factors(cell: str) -> list[float]:
    return text.numbers(re.findall(r"\d+,\d+", cell.replace("2/098", "2,098")))


def basin_of(label: str) -> str | None:
    return next((basin for basin in BASINS if label.lstrip("- ").startswith(basin[:4])), None)


def _labelled(rows: list[list[str]], kind: str) -> Iterator[tuple[Row, list[str]]]:
    """Each row of factors with its kind, basin and grades, which headings above it may give."""
    basin = None
    for index, (label, *cells) in enumerate(rows):
        kind = {"КАМЕННЫЕ УГЛИ": "hard_coal", "БУРЫЕ УГЛИ": "brown_coal"}.get(label, kind)
        basin = basin_of(label) or basin
        if label.startswith("Якутия:"):  # Its factors stand one line above their grade.
            label = rows[index + 1][0]
        if any(map(_factors, cells)):
            grades = re.findall(r"[А-Я]+", label.partition("марки")[2])
            named = "Приморский край" if "остальные" in label else basin
            yield {"kind": kind, "basin": named, "grades": "|".join(grades)}, cells


def _factor_table(folder: Path, number: int) -> list[Row]:
    kind, substances = LAYOUT[number]
    table = []
    for coal, cells in _labelled(_rows(folder, number), kind):
        for index, furnace in enumerate(FURNACES_OF[coal["kind"]]):
            row = coal | {"furnace": furnace}
            for offset, substance in enumerate(substances):
                found = _factors(cells[index * len(substances) + offset])
                row |= dict(zip((substance, f"{substance}_return"), found, strict=False))
            if substances[0] in row:
                table.append(row)
    return table


def _correct(tables: Tables) -> None:
    """The corrections that `errata/coal_2014_boilers.toml` gives the evidence for."""

    def hard(number: int, basin: str, grades: str) -> list[Row]:
        wanted = ("hard_coal", basin, grades)
        return [row for row in tables[number] if (row["kind"], row["basin"], row["grades"]) == wanted]

    for gas, lean in zip(hard(9, "Донецкий", "Д|Г")[1:4], hard(9, "Донецкий", "Т")[1:4], strict=True):
        for column in ("coke", "coke_return"):
            gas[column], lean[column] = lean[column], gas[column]
            mark(gas, column, f"{ERRATA}/donetsk_coke")
            mark(lean, column, f"{ERRATA}/donetsk_coke")
    for number, basin in ((9, "Донецкий"), (6, "Приморский край")):
        for row in hard(number, basin, "Д|Г"):
            marks = f"{row.get('errata', '')} {ERRATA}/grade_zh".strip()
            tables[number].append(row | {"grades": "Ж", "errata": marks})
    for row in tables[6]:
        if (row["kind"], row["basin"], row["furnace"]) == ("brown_coal", "Хабаровский край", "manual_grate"):
            mark(row, "co_return", f"{ERRATA}/khabarovsk_co")


def _benzopyrene(folder: Path) -> list[Row]:
    blocks = [row for row in _rows(folder, 12) if "котлы" in row[0]]
    furnaces = (*_OF_COAL[:4], "chain_grate", "chamber|shaft_chain|shaft", "fluidized_bed")
    table = []
    for furnace, steam, water in zip(furnaces, blocks[::2], blocks[1::2], strict=True):
        for index, kind in enumerate(KINDS):
            if volume := _factors(steam[1 + 2 * index]):
                slope, base = _factors(steam[2 + 2 * index])
                row: Row = {"kind": kind, "furnace": furnace, "volume": volume[0], "slope": slope}
                hot = _factors(water[2 + 2 * index])
                assert not hot or hot[0] == slope
                table.append(row | {"steam": base, "hot_water": hot[1] if hot else None})
    grates, bed = (row for row in table if row["kind"] == "peat")
    grates["hot_water"] = bed["hot_water"]
    mark(grates, "hot_water", f"{ERRATA}/peat_hot_water")
    mark(grates, "volume", f"{ERRATA}/peat_volume")
    return table


def _sulfur(folder: Path) -> list[Row]:
    """The rows for brown coal are split as the erratum `brown_coal_so2` explains."""
    hard, dry, liquid, anthracite, peat = (f[0] for row in _rows(folder, 5) if (f := _factors(row[-1])))
    split = {"kind": "brown_coal", "errata": f"{ERRATA}/brown_coal_so2"}
    return [
        {"kind": "hard_coal", "so2": hard, "label": "каменные угли"},
        {"kind": "brown_coal", "origin": "berezovsky", "so2": dry, "so2_liquid": liquid}
        | {"label": "бурые угли: берёзовские"},
        split
        | {"origin": "kansk_achinsk", "so2": 16.0, "so2_liquid": 19.0}
        | {"label": "бурые угли: другие канско-ачинские"},
        split | {"so2": 18.0, "label": "бурые угли: прочие"},
        {"kind": "anthracite", "so2": anthracite, "label": "антрациты"},
        {"kind": "peat", "so2": peat, "label": "торф"},
    ]


def _load(folder: Path) -> list[Row]:
    rows = [text.numbers(row) for row in _rows(folder, 1)[1:5]]
    pairs = zip(rows[0] + rows[2], rows[1] + rows[3], strict=True)
    return [{"load_pct": load, "factor": factor, "label": f"{load:g} %"} for load, factor in pairs]


def read(folder: Path) -> Tables:
    tables = {number: _factor_table(folder, number) for number in LAYOUT}
    _correct(tables)
    for number in LAYOUT:
        for row in tables[number]:
            grades = f", марки {row['grades'].replace('|', ', ')}" if row["grades"] else ""
            row["label"] = f"{row['basin']}, {KINDS[row['kind']]}{grades}; {FURNACES[row['furnace']]}"
    tables |= {1: _load(folder), 5: _sulfur(folder), 12: _benzopyrene(folder)}
    for row in tables[12]:
        row["label"] = (
            f"{KINDS[row['kind']]}; {', '.join(map(FURNACES.__getitem__, row['furnace'].split('|')))}"
        )
    return tables


def write(tables: Tables, out: Path) -> None:
    def one(number: int, title: str, key: list[str], columns: dict[str, tuple[str, str | None]]) -> None:
        header = {"document": "coal_2014", "table": f"таблица 3.{number}", "title": title, "key": key}
        write_table(
            out / f"coal_2014/boilers/table_3_{number}.csv", header, COLUMNS | columns, tables[number]
        )

    for number, (kind, substances) in LAYOUT.items():
        title = f"Расчёт удельных выделений {_TITLES[substances]} для {_FOR[kind]}"
        one(number, title, ["kind", "basin", "grades", "furnace"], {})
    load = {"load_pct": ("нагрузка котла", "%"), "factor": ("коэффициент нагрузки", "")}
    one(1, "Коэффициент, учитывающий нагрузку котла", ["load_pct"], dict(load))
    sulfur = {
        "origin": ("происхождение угля", None),
        "so2": ("множитель при S", "кг/(т·%)"),
        "so2_liquid": ("множитель при S, жидкое шлакоудаление", "кг/(т·%)"),
    }
    one(5, "Расчёт удельных выделений диоксида серы", ["kind", "origin"], sulfur)
    benzopyrene = {
        "volume": ("объём дымовых газов, множитель при Q", "м³/МДж"),
        "slope": ("концентрация, множитель при Q", "мг·кг/(м³·МДж)"),
        "steam": ("концентрация, слагаемое для паровых котлов", "мг/м³"),
        "hot_water": ("концентрация, слагаемое для водогрейных котлов", "мг/м³"),
    }
    one(
        12,
        "Расчёт объёмов дымовых газов и концентрации бенз(а)пирена",
        ["kind", "furnace"],
        dict(benzopyrene),
    )
