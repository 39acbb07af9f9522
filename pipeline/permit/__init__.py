"""Norms, cuts, the control schedule, the fee and damage."""
