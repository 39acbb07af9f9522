"""Sections 4 to 9 of the 2014 coal method, worked from its text with none of the product's code."""
