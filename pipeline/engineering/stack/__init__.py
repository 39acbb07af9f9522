"""Lesson 2: the common stack of a power plant."""
