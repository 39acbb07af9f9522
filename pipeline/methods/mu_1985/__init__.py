"""The 1985 guidelines of Госкомгидромет for boilers up to 30 t/h."""
