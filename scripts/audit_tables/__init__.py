"""A second reading of the published tables, compared cell by cell with reference_data."""
