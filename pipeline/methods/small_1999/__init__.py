"""The 1999 method for boilers under 30 t/h or 20 Gcal/h."""
