"""The engineering calculations of the Vitebsk workbook."""
