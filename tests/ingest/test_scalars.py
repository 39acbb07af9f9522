"""The readers of numbers and periods."""

from datetime import datetime, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pipeline.ingest.numbers import Convention, read_number
from pipeline.ingest.periods import MONTHS_RU, Calendar, Period, read_period
from pipeline.ingest.problems import Problem
from pipeline.ingest.spelling import four_digits

seeded = settings(derandomize=True, max_examples=150, deadline=None, database=None)
STYLES = [("", "."), ("", ","), (" ", ","), ("\u00a0", ","), ("\u202f", "."), (",", "."), (".", ",")]
NOISE = st.text("0123456789 .,-+eE%:/тгквIянварь²٣", max_size=14)


def written(number, places, style):
    return f"{number:,.{places}f}".translate({ord(","): style[0], ord("."): style[1]})


@seeded
@given(
    st.lists(st.tuples(st.integers(-(10**9), 10**9), st.integers(0, 5)), min_size=1, max_size=4),
    st.sampled_from(STYLES),
)
def test_a_file_s_numbers_are_read_back_or_refused(numbers, style):
    values = [(whole / 10**places, places) for whole, places in numbers]
    texts = [written(number, places, style) for number, places in values]
    convention = Convention.of("\n".join(texts), ";" if style[1] == "," else ",")
    for (number, places), text in zip(values, texts, strict=True):
        if style[0] == "." and not places and convention.point == "decimal":
            continue  # With no comma anywhere in the file, a point is a decimal point.
        try:
            assert read_number(text, convention) == (number, False)
        except Problem as problem:
            assert problem.kind == "ambiguous number"


@seeded
@given(st.floats(1e-12, 1e12), st.sampled_from(".,"))
def test_exponents(number, mark):
    text = f"{number:.5E}"
    assert read_number(text.replace(".", mark), Convention())[0] == float(text)


@pytest.mark.parametrize(
    ("text", "id"),
    [("1", "0001"), ("330.0", "0330"), ("6 001", "6001"), ("6,001E+03", "6001"), ("6E+03", "6E+03")],
)
def test_ids_that_a_spreadsheet_took_for_numbers(text, id):
    assert four_digits(text) == id


@seeded
@given(NOISE)
def test_any_text_is_read_or_refused(text):
    for reader in (
        lambda: read_number(text, Convention())[0],
        lambda: read_period(text, Calendar(2025)).start,
    ):
        try:
            assert reader() is not None
        except Problem as problem:
            assert problem.en and problem.ru


@pytest.mark.parametrize(
    "text",
    ["nan", "inf", "1e999", "1 23", "12 3456", "1,2,3", "10³", "5 т", "1_000", "0x10", "<0,1", "1.2.2025"],
)
def test_not_numbers(text):
    with pytest.raises(Problem):
        read_number(text, Convention("decimal", None))


@seeded
@given(st.integers(2001, 2099), st.integers(1, 12))
def test_every_spelling_of_a_month(year, month):
    name = MONTHS_RU.split()[month - 1]
    expected = Period(datetime(year, month, 1), datetime(year + month // 12, month % 12 + 1, 1))
    texts = (
        f"{year}-{month:02}",
        f"{month:02}.{year}",
        f"{month}/{year}",
        f"{name} {year}",
        f"{name.title()} {year} г.",
    )
    for text in (*texts, f"{name[:3]}.{year % 100:02}", f"{expected.start:%b-%y}", name.upper()):
        assert read_period(text, Calendar(year)) == expected, text


@seeded
@given(st.datetimes(datetime(1990, 1, 1), datetime(2099, 1, 1)))
def test_every_spelling_of_a_time(moment):
    moment = moment.replace(second=0, microsecond=0, fold=0)
    serial = (moment - datetime(1899, 12, 30)) / timedelta(days=1)
    texts = (
        moment.isoformat(),
        f"{moment:%Y-%m-%d %H:%M}",
        f"{moment:%d.%m.%Y} {moment.hour}:{moment:%M:%S}",
    )
    for text in (*texts, f"{serial:.6f}", f"{serial:.6f}".replace(".", ","), f"{moment.isoformat()}+03:00"):
        assert read_period(text, Calendar()) == Period(moment), text


@pytest.mark.parametrize(
    ("text", "first", "last"),
    [
        ("2025", 1, 12),
        ("2025 год", 1, 12),
        ("I кв. 2025", 1, 3),
        ("4 квартал 2025 г.", 10, 12),
        ("2025-Q3", 7, 9),
        ("II полугодие 2025", 7, 12),
        ("январь–март 2025", 1, 3),
        ("01.04.2025 - 30.06.2025", 4, 6),
        ("сент. 2025", 9, 9),
    ],
)
def test_longer_periods(text, first, last):
    end = datetime(2025 + last // 12, last % 12 + 1, 1)
    assert read_period(text, Calendar()) == Period(datetime(2025, first, 1), end)


@pytest.mark.parametrize(
    "text", ["2025-13", "29.02.2025", "V кв. 2025", "01/02/2025", "12", "25.дек", "01.01.2025 25:00"]
)
def test_not_periods(text):
    with pytest.raises(Problem):
        read_period(text, Calendar(2025))


@pytest.mark.parametrize(
    ("other", "expected"), [("13/02/2025", datetime(2025, 2, 1)), ("02/13/2025", datetime(2025, 1, 2))]
)
def test_the_file_settles_slashes(other, expected):
    assert read_period("01/02/2025", Calendar.of(["01/02/2025", other])).start == expected
