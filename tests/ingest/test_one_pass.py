"""Every fault is found in one pass, with no false ones after it."""

from typing import ClassVar

import pytest

from pipeline.calculation import check
from pipeline.faults import Faults, InputError
from pipeline.ingest.reader import read_table
from pipeline.site.columns import TableName, number, text
from pipeline.site.record import Record
from tests.ingest.helpers import CLEAN, only_error, read, save, warned


def places(folder, **tables):
    with pytest.raises(InputError) as caught:
        check(save(folder, **tables))
    return sorted((fault.file, fault.row, fault.column) for fault in caught.value.faults)


@pytest.mark.parametrize(
    ("table", "good", "bad", "row", "column"),
    [
        ("site", "year,2025", "year,20x5", 3, "year"),
        ("sources", ",35,", ",-35,", 2, "height_m"),
        ("sources", "|0001", "|", 2, "source"),
        ("boilers", "steam", "stem", 2, "kind"),
        ("boilers", ",0001", ",0002", 2, "source"),
        ("fuels", "22.9", "5470", 2, "heat_mj"),
        ("fuels", "3714", "NOx", 2, "ash_code"),
        ("fuels", "fuel,name", "fule,name", 1, "fuel"),
        ("firing", "1.25", "inf", 2, "max_rate"),
        ("firing", "K1,U", "K11,U", 2, "unit"),
        ("firing", "K1,U", "K1,Y", 2, "fuel"),
        ("firing", "unit,fuel", "unit,fule", 1, "fuel"),
        ("operation", "K1,G", "K7,G", 5, "unit"),
        ("operation", "K1,G", ",G", 5, "unit"),
        ("operation", "700.5", "x", 2, "amount"),
        ("cleaning", ",82", ",182", 2, "efficiency_pct"),
        ("declared", "0337", "9999", 2, "code"),
    ],
)
def test_one_fault_gives_one_error(table, good, bad, row, column, tmp_path):
    assert places(tmp_path, **{table: CLEAN[table].replace(good, bad)}) == [(f"{table}.csv", row, column)]


def test_a_faulty_key_is_not_asked_for_again(tmp_path):
    site = CLEAN["site"].replace("160", "x")
    assert places(tmp_path, site=site, receptors="receptor,zone,x_m,y_m|1,housing,0,0") == [
        ("site.csv", 4, "climate_a")
    ]


def test_the_methods_add_their_faults_for_the_sound_units(tmp_path):
    found = places(
        tmp_path,
        boilers=CLEAN["boilers"] + "|K2,Второй,0001,mu_1985,steam,10,spreader_chain_grate",
        cleaning=CLEAN["cleaning"].replace("dry", "dyr"),
        declared=CLEAN["declared"].replace("0.0002", "-1"),
    )
    assert found == [("boilers.csv", 3, "unit"), ("cleaning.csv", 2, "kind"), ("declared.csv", 2, "t_year")]


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"boilers": CLEAN["boilers"].replace("steam", "паравой")}, "did you mean 'паровой'"),
        ({"cleaning": CLEAN["cleaning"].replace("K1", "K12")}, "did you mean 'K1'"),
        ({"sources": CLEAN["sources"] + "|1,Вторая,stack,3,1,1,1,0,0"}, "duplicate: row 2"),
        ({"site": CLEAN["site"] + "|Отчётный год,2024"}, "duplicate of the key in row 3"),
        ({"site": "key,value|name,X"}, "'year' is missing"),
        ({"site": CLEAN["site"] + "|category,2.5"}, "whole number"),
        ({"site": CLEAN["site"] + '|inn,"7,7E+09"'}, "format the cell as text"),
        ({"site": CLEAN["site"] + "|okved,05.10.2011"}, "format the cell as text"),
        ({"sources": None}, "'sources' is missing"),
        ({"sources": "source,kind"}, "no rows"),
        (
            {"coal_yards": "unit,source,area_m2,moisture_pct,shelter|K1,1,80,7,open_4"},
            "has a unit with this id",
        ),
        ({"declared": "unit,source,code,g_s,t_year,basis,hours|W1,1,337,1,1,x,8770"}, "only 8760 hours"),
        ({"substances": "code,name|7777,Новое"}, "the substance is new"),
        ({"firing": "unit,fuel,co_fired|K1,U,иногда"}, "yes or no"),
    ],
)
def test_messages(tables, words, tmp_path):
    fault = only_error(tmp_path, **tables)
    assert words in fault.en
    assert fault.ru != fault.en


def test_unknown_columns_and_keys_warn_with_the_nearest(tmp_path):
    _, faults = read(
        save(
            tmp_path, firing=CLEAN["firing"].replace("q4_pct", "q4_ptc"), site=CLEAN["site"] + "|no2_shar,0.5"
        )
    )
    assert not faults.errors
    assert [f.file for name in ("q4_pct", "no2_share") for f in warned(faults, f"'{name}'")] == [
        "firing.csv",
        "site.csv",
    ]


def test_requisites(tmp_path):
    site, faults = read(
        save(tmp_path, site=CLEAN["site"] + "|ИНН,274051582|ОКПО,105638|category,II|date,15.01.2026")
    )
    profile = site.profile
    assert (profile.inn, profile.okpo, profile.category, str(profile.date)) == (
        "0274051582",
        "00105638",
        2,
        "2026-01-15",
    )
    assert len(warned(faults, "digits")) == 2
    (missing,) = warned(faults, "requisites")
    assert "ogrn" in missing.en and "okpo" not in missing.en


def test_codes_and_a_declared_row_of_a_boiler(tmp_path):
    declared = "unit,source,code,g_s,t_year,basis|к1,1,nox,1,1,x|к1,1,330,1,1,x|K1,1,777,1,1,x"
    site, faults = read(save(tmp_path, declared=declared, substances="code,name,group|777,Новое,твёрдое"))
    assert not faults.errors
    rows = [row for table in site.records.values() for row in table if hasattr(row, "basis")]
    assert [(row.unit, row.code) for row in rows] == [("K1", "NOx"), ("K1", "0330"), ("K1", "0777")]


class Pipe(Record):
    table: ClassVar[TableName] = TableName("pipes", "Трубы", "a pipe")

    name: str = text("Вариант", "Its name", required=True)
    length_m: float = number("Длина", "Its length", "м", required=True)


def test_a_stand_alone_table(tmp_path):
    (tmp_path / "any.csv").write_bytes("Вариант;Длина, км\nА;1,5\nБ;-1\n".encode("cp1251"))
    faults = Faults()
    assert [(row.name, row.length_m) for row in read_table(tmp_path / "any.csv", Pipe, faults)] == [
        ("А", 1500)
    ]
    assert read_table(tmp_path / "none.csv", Pipe, faults) == []
    assert [(fault.file, fault.row) for fault in faults.errors] == [("any.csv", 3), ("none.csv", None)]
