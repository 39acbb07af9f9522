"""Air-emission documents from a plant's operating data."""
