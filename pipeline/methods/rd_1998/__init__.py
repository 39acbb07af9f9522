"""РД 34.02.305-98: power-plant boilers from 30 t/h, and gas turbines."""
