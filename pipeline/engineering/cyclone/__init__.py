"""Lesson 5: a dry cyclone."""
