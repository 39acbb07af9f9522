"""Output that suits where it goes: any encoding, a terminal or a log."""

from __future__ import annotations

import codecs
import io
import json
import sys
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import click

_HANDLER = "vybros-spell"
_LATIN = "a b v g d e zh z i j k l m n o p r s t u f kh ts ch sh shch ' y ' e yu ya"
_SPELLINGS = {
    **dict(zip("абвгдежзийклмнопрстуфхцчшщъыьэюя", _LATIN.split(), strict=True)),
    **dict.fromkeys("«»“”„″", '"'),
    **dict.fromkeys("−–—⁻", "-"),
    **dict.fromkeys("·×", "*"),
    **{
        "ё": "yo",
        "′": "'",
        "≤": "<=",
        "≥": ">=",
        "≈": "~",
        "√": "sqrt",
        "∛": "cbrt",
        "∜": "root4",
        "°": "deg",
    },
}


def tolerate_any_encoding() -> None:
    """Spell out what the terminal cannot show, instead of failing on it."""
    codecs.register_error(_HANDLER, _spell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_HANDLER)


def print_json(content: object) -> None:
    """In ASCII, which is the same JSON in every encoding."""
    click.echo(json.dumps(content, indent=2))


@contextmanager
def progress(total: int | None, *, shown: bool) -> Iterator[Callable[..., None]]:
    """Yields `update(description=…, advance=…)`. Off a terminal nothing is drawn."""
    if not (shown and sys.stderr.isatty()):
        yield lambda **_: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

    counted = (BarColumn(), MofNCompleteColumn()) if total else ()
    columns = (TextColumn("{task.description}", markup=False), *counted, TimeElapsedColumn())
    with Progress(*columns, console=Console(stderr=True), transient=True) as display:
        task = display.add_task("", total=total)
        yield lambda **changes: display.update(task, **changes)


def _spell(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    text, start = error.object, error.start
    is_power = [
        "SUPERSCRIPT" in unicodedata.name(sign, "") for sign in (text[start - 1 : start] or " ", text[start])
    ]
    # Without the caret 10⁻⁵ would read as 10-5.
    return "^" * (is_power == [False, True]) + _spelt(text[start]), start + 1


def _spelt(sign: str) -> str:
    if spelling := _SPELLINGS.get(sign.lower()):
        return spelling.capitalize() if sign.isupper() else spelling
    name = unicodedata.name(sign, "")
    if name.startswith("GREEK"):
        return name.split()[-1].capitalize() if sign.isupper() else name.split()[-1].lower()
    simple = unicodedata.normalize("NFKD", sign).encode("ascii", "ignore")
    return (simple or sign.encode("ascii", "backslashreplace")).decode()
