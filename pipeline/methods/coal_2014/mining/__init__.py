"""Sections 4 to 9 of the 2014 coal method: a mine's dust and gases."""
