"""What the commands share: the language of messages, and how faults are reported."""

from __future__ import annotations

import locale
import os
from collections.abc import Callable, Iterable
from functools import wraps
from typing import Any

import click

from pipeline.faults import Fault, InputError, Language

INPUT_FAULTS = 3


def locale_language() -> Language:
    named = (os.environ.get(name) for name in ("LC_ALL", "LC_MESSAGES", "LANG"))
    setting = next(filter(None, named), None) or locale.getlocale()[0] or ""
    return "ru" if setting.lower().startswith("ru") else "en"


def report(lang: Language, errors: Iterable[Fault] = (), warnings: Iterable[Fault] = ()) -> None:
    labels = ("предупреждение", "ошибка") if lang == "ru" else ("warning", "error")
    for label, faults in zip(labels, (warnings, errors), strict=True):
        for fault in faults:
            click.echo(f"{label}: {fault.text(lang)}", err=True)


def reports_faults(command: Callable[..., None]) -> Callable[..., None]:
    """Add `--lang`, pass it on as `lang`, and turn an InputError into messages and exit status 3."""

    @click.option(
        "--lang", type=click.Choice(["ru", "en"]), help="Language of messages [default: the locale's]."
    )
    @wraps(command)
    def run(lang: Language | None, **options: Any) -> None:
        lang = lang or locale_language()
        try:
            command(lang=lang, **options)
        except InputError as error:
            report(lang, error.faults, error.warnings)
            raise SystemExit(INPUT_FAULTS) from None

    return run
