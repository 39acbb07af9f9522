"""ТКП 17.08-01-2006, as lesson 3 of the 2020 ВГТУ workbook sets it out."""
