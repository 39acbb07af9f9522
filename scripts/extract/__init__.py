"""Turns the methods' recognised texts into the tables under `reference_data/`."""
