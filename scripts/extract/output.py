"""Writes tables and registers of misprints in the project's formats."""

from __future__ import annotations

import csv
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

Row = dict[str, Any]
#: A column's label and unit; the unit is None for text.
Columns = Mapping[str, tuple[str, str | None]]


def _toml(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def write_table(path: Path, header: Mapping[str, object], columns: Columns, rows: Sequence[Row]) -> None:
    """Columns that no row fills are left out."""
    used = [name for name in (*columns, "label", "errata") if any(row.get(name) is not None for row in rows)]
    comments = [f"{key} = {_toml(value)}" for key, value in {**header, "level": "text"}.items()]
    comments.append("[columns]")
    for name, (label, unit) in columns.items():
        if name in used:
            declared = "" if unit is None else f", unit = {_toml(unit)}"
            comments.append(f"{name} = {{ label = {_toml(label)}{declared} }}")
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", encoding="utf-8", newline="") as file:
        file.writelines(f"# {comment}\n" for comment in comments)
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(used)
        for row in rows:
            values = (row.get(name) for name in used)
            writer.writerow(f"{value:.6g}" if isinstance(value, float) else value for value in values)


def mark(row: Row, column: str, erratum: str) -> None:
    marks = [*row.get("errata", "").split(), f"{column}:{erratum}"]
    row["errata"] = " ".join(dict.fromkeys(marks))


@dataclass
class Register:
    """The file `errata/<name>.toml`."""

    name: str
    document: str
    entries: dict[str, dict[str, object]] = field(default_factory=dict)

    def add(self, key: str, place: str, printed: str, used: str | None, evidence: str) -> str:
        """Returns the entry's id. `used` is None for a doubtful value that is kept as printed."""
        if key in self.entries:
            raise ValueError(f"{self.name}: {key} is entered twice")
        entry: dict[str, object] = {"place": place, "printed": printed, "used": used or "как напечатано"}
        self.entries[key] = entry | {"evidence": evidence} | ({} if used else {"corrected": False})
        return f"{self.name}/{key}"

    def write(self, folder: Path) -> None:
        parts = [f"# Written by scripts/extract.\ndocument = {_toml(self.document)}\n"]
        for key, entry in self.entries.items():
            parts.append(f"[{key}]\n" + "".join(f"{name} = {_toml(text)}\n" for name, text in entry.items()))
        (folder / "errata").mkdir(parents=True, exist_ok=True)
        (folder / "errata" / f"{self.name}.toml").write_text("\n".join(parts), encoding="utf-8")
