"""A mine's input tables, one for each process."""

from pipeline.site.record import Record

TABLES: tuple[type[Record], ...] = ()
