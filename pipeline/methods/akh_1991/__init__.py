"""The 1991 guidelines of АКХ им. Памфилова for heating boiler houses."""
