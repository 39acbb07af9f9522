"""Section 3 of the 2014 coal method: boilers under 30 t/h or 30 Gcal/h on coal and peat."""
