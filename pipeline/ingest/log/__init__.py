"""The `operation` table: checked in bulk and folded into each boiler's year on each fuel."""
