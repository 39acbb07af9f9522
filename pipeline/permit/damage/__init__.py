"""Economic damage from air pollution, by lesson 8 of the ВГТУ workbook."""
