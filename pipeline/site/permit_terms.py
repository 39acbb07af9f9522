"""The keys of `site` that norms and the fee need."""

from __future__ import annotations

from pipeline.site.columns import text
from pipeline.site.record import Record


class PermitTerms(Record):
    protected_area: bool | None = text("Особо охраняемая территория", "The object is in a protected area")
