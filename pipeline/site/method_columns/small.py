"""Columns for the 1991, 1999 and 2006 methods for small boilers."""

from __future__ import annotations

from pipeline.site.record import Record


class BoilerColumns(Record):
    pass


class FiringColumns(Record):
    pass
