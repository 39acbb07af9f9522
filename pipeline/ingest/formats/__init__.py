"""File formats: bytes to rows of cells, with no knowledge of the tables."""
