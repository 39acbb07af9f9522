import pytest

from pipeline.calculation import check
from pipeline.faults import InputError
from tests.ingest.helpers import CLEAN, save


def changed(folder, table, good, bad):
    assert good in CLEAN[table]
    return save(folder, **{table: CLEAN[table].replace(good, bad)})


def doubts(folder):
    return [
        fault
        for fault in check(folder).warnings
        if "missing" not in fault.en and "requisites" not in fault.en
    ]


def test_a_sound_site_raises_no_doubt(tmp_path):
    assert doubts(save(tmp_path)) == []


@pytest.mark.parametrize(
    ("table", "good", "bad", "file", "words"),
    [
        ("operation", "700.5", "7005", "operation.csv", "its capacity takes"),
        ("operation", "700.5,670", "700.5,300", "operation.csv", "in one period, but"),
        ("firing", "1.25", "12.5", "firing.csv", "the capacity of K1"),
        ("firing", "1.25", "0.5", "firing.csv", "below the 0.8746 an hour burned on average"),
        ("sources", "0.9,7", "0.3,7", "sources.csv", "flue gas volume"),
    ],
)
def test_doubts(table, good, bad, file, words, tmp_path):
    assert [f.file for f in doubts(changed(tmp_path, table, good, bad)) if words in f.en] == [file]


def test_a_stack_that_carries_far_more_than_its_boilers_make(tmp_path):
    save(tmp_path, declared=None, sources=CLEAN["sources"].replace("0.9,7", "4,7"))
    assert ["several times less" in fault.en for fault in doubts(tmp_path)] == [True]


def test_fuels_that_fit_alone_but_not_together(tmp_path):
    firing = (
        "unit,fuel,max_rate,co_fired,q3_pct,q4_pct,k_no2_kg_gj|K1,U,0.6,да,0.5,5,0.2|K1,G,0.3,да,0.5,0,0.1"
    )
    save(
        tmp_path,
        firing=firing,
        operation="unit,fuel,period,amount,hours|K1,U,2025,1200,1000|K1,G,2025,750,1000",
    )
    found = " ".join(fault.en for fault in doubts(tmp_path))
    assert "the fuels of K1 hold 54255 GJ" in found
    assert "below the 54.26 GJ" in found


def test_quality_far_from_the_catalogue(tmp_path):
    fuels = (
        "fuel,catalog,kind,heat_mj,ash_pct,sulfur_pct,ash_code|U,mu-kizel-g,,20,30,0.6,2908|G,,gas,35.7,0,0,"
    )
    assert [(f.column, "6.1" in f.en) for f in doubts(save(tmp_path, fuels=fuels))] == [("sulfur_pct", True)]


@pytest.mark.parametrize(
    ("table", "good", "bad", "words"),
    [
        ("fuels", "22.9", "5.47", "write 22.9"),
        ("fuels", "22.9", "45", "8 to 37"),
        ("fuels", "13.2", "0.132", "write 13.2"),
        ("operation", "400,700", "400000,700", "thousand m³, not m³"),
        ("firing", "1.25", "1250", "t, not kg"),
    ],
)
def test_impossibilities(table, good, bad, words, tmp_path):
    with pytest.raises(InputError) as caught:
        check(changed(tmp_path, table, good, bad))
    assert [(fault.file, words in fault.en) for fault in caught.value.faults] == [(f"{table}.csv", True)]
