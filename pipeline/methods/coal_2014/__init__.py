"""The 2014 method of МНИИЭКО ТЭК: coal-fired boilers and mining."""
