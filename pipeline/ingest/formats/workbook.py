"""Opens a file by what it holds, not by its extension."""

from __future__ import annotations

import io
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path

from pipeline.ingest import limits
from pipeline.ingest.formats.grid import empty_file
from pipeline.ingest.formats.sheet import Content, Sheet
from pipeline.ingest.problems import Problem

_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def read_bytes(path: Path, count: int = -1) -> bytes:
    try:
        if path.exists() and not path.is_file():
            raise OSError(0, "not an ordinary file")
        limits.check_size(path.stat().st_size, limits.TEXT_BYTES)
        with path.open("rb") as file:
            return file.read(count)
    except OSError as error:
        raise Problem(
            f"the file cannot be read ({error.strerror}); check the path, and close it in other programs",
            f"файл не читается ({error.strerror}); проверьте путь и закройте файл в других программах",
        ) from None


def is_workbook(path: Path) -> bool:
    return read_bytes(path, 4) in (_ZIP, _COMPOUND)


def open_workbook(path: Path) -> list[Sheet]:
    if not read_bytes(path, 1):
        raise empty_file()
    limits.check_size(path.stat().st_size, limits.WORKBOOK_BYTES)
    with _refusing_damage():
        return [replace(s, content=partial(_guarded, s.content)) for s in _sheets(read_bytes(path))]


def _sheets(data: bytes) -> list[Sheet]:
    if data.startswith(_COMPOUND):
        from pipeline.ingest.formats import xls

        if "EncryptedPackage".encode("utf-16-le") in data:
            raise _locked()
        return xls.sheets(data)
    from pipeline.ingest.formats import ods, xlsx

    archive = zipfile.ZipFile(io.BytesIO(data))
    unpacked = sum(part.file_size for part in archive.infolist())
    limits.check_size(unpacked, limits.UNPACKED_BYTES, "the unpacked workbook", "распакованная книга")
    names = archive.namelist()
    if "META-INF/manifest.xml" in names and b"encryption-data" in archive.read("META-INF/manifest.xml"):
        raise _locked()
    return ods.sheets(archive) if "content.xml" in names else xlsx.sheets(data, archive)


def _guarded(content: Callable[[], Content]) -> Content:
    with _refusing_damage():
        return content()


@contextmanager
def _refusing_damage() -> Iterator[None]:
    """The libraries fail on a damaged file in every way, a panic of Rust code among them."""
    try:
        yield
    except (Problem, KeyboardInterrupt, SystemExit, ImportError):
        raise
    except BaseException as error:
        if "encrypted" in str(error) or "password" in str(error):
            raise _locked() from None
        raise Problem(
            "this is not a workbook, or it is damaged or cut off; open it and save it again as XLSX",
            "это не книга Excel, либо она повреждена или обрезана; откройте её и сохраните заново как XLSX",
        ) from error


def _locked() -> Problem:
    return Problem(
        "the workbook is protected by a password; save a copy without one",
        "книга защищена паролем; сохраните копию без пароля",
    )
