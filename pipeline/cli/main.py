"""The `vybros` command. A subcommand's module is light; it imports the calculation when it runs."""

from __future__ import annotations

from importlib import import_module
from typing import Any, cast

import click

from pipeline.cli.common import LANG_KEY, lang_option
from pipeline.cli.terminal import tolerate_any_encoding
from pipeline.version import __version__

# Each is a module of this package with a Click command of the same name.
COMMANDS = (
    *("init", "check", "calc", "build", "explain", "compare"),
    *("fuels", "methods", "design", "verify", "diff", "batch"),
)


class _Commands(click.Group):
    def main(self, *args: Any, **options: Any) -> Any:
        tolerate_any_encoding()
        return super().main(*args, **options)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        return cast(click.Command, getattr(import_module(f"pipeline.cli.{cmd_name}"), cmd_name))


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="vybros")
@lang_option
def main(lang: str | None) -> None:
    """Air-emission inventory, MPE project and form 2-ТП (воздух) from a plant's operating data."""
    click.get_current_context().meta[LANG_KEY] = lang
