"""Fuels: the catalogue, and a certificate laid over it."""
