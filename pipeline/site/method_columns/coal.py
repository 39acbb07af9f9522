"""Columns for the 2014 coal method."""

from __future__ import annotations

from pipeline.site.record import Record


class BoilerColumns(Record):
    pass


class FiringColumns(Record):
    pass
