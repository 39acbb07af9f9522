"""Units through their cleaning to sources and the site; form 2-ТП (воздух)."""
