"""The register of misprints in the methods: `reference_data/errata/*.toml`."""

from __future__ import annotations

from dataclasses import dataclass

from pipeline import assets
from pipeline.formula.citation import Document
from pipeline.formula.datafile import broken, parse_toml, parsed_once


@dataclass(frozen=True)
class Erratum:
    """`corrected` is false for a doubtful value that is kept as printed. The texts are Russian."""

    id: str
    document: Document
    place: str
    printed: str
    used: str
    evidence: str
    corrected: bool = True


@parsed_once
def _read(name: str, text: str) -> dict[str, Erratum]:
    content = parse_toml(name, text)
    prefix = name.removeprefix("errata/").removesuffix(".toml")
    try:
        document = Document(content.pop("document"))
        return {
            f"{prefix}/{key}": Erratum(f"{prefix}/{key}", document, **entry) for key, entry in content.items()
        }
    except (KeyError, TypeError) as error:
        raise broken(name, f"an entry is malformed ({error})", f"неверная запись ({error})") from None


def erratum(id: str) -> Erratum:
    """The entry `file/key`: the table `[key]` of `errata/file.toml`."""
    name = f"errata/{id.partition('/')[0]}.toml"
    if not assets.find("reference_data", name).is_file() or id not in _read(name):
        raise broken(name, f"there is no entry '{id}'", f"нет записи «{id}»")
    return _read(name)[id]


def all_errata() -> list[Erratum]:
    files = assets.names("reference_data", "errata/*.toml")
    return [entry for name in files for entry in _read(name).values()]
