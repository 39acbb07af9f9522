"""One boiler's input rows, and the two bases that every method is worked on."""

from dataclasses import dataclass, field
from itertools import pairwise

GASES = ("gas", "blast_furnace_gas")
LIQUIDS = ("fuel_oil", "diesel", "stove_oil", "turbine_oil")
COALS = ("hard_coal", "brown_coal", "anthracite")


class Refused(Exception):
    """The text gives no answer for these inputs."""


class Row(dict):
    """An empty cell reads as None."""

    def __getattr__(self, column):
        return self.get(column)


def first(*values):
    """The first that is not empty. A function is called only when its turn comes."""
    for value in values:
        found = value() if callable(value) else value
        if found is not None:
            return found
    raise Refused("a needed value is missing")


def only_if(condition, reason):
    if not condition:
        raise Refused(reason)


def interpolate(points, x):
    points = sorted(points)
    only_if(points[0][0] <= x <= points[-1][0], "outside the table")
    (x0, y0), (x1, y1) = next(pair for pair in pairwise(points) if x <= pair[1][0])
    return y0 + (y1 - y0) * (x - x0) / (x1 - x0)


@dataclass
class Burn:
    """A boiler on one fuel."""

    boiler: Row
    fuel: Row
    firing: Row
    lots: list
    readings: list = field(default_factory=list)

    @property
    def state(self):
        return "gas" if self.fuel.kind in GASES else "liquid" if self.fuel.kind in LIQUIDS else "solid"

    @property
    def amount(self):
        return sum(lot.amount for lot in self.lots)

    @property
    def hours(self):
        return sum(first(lot.hours) for lot in self.lots)

    @property
    def megawatts(self):
        gcal = self.boiler.capacity_gcal_h
        return self.boiler.capacity_mw or (gcal and gcal * 1.163)

    @property
    def gcal(self):
        return self.boiler.capacity_gcal_h or (self.megawatts and round(self.megawatts / 1.163, 6))

    def mean(self, column):
        return sum(lot.amount * first(lot[column], self.fuel.get(column)) for lot in self.lots) / self.amount

    def worst(self, column):
        return max(first(lot[column], self.fuel.get(column)) for lot in self.lots)


@dataclass
class Basis:
    """The busiest hour, for g/s, or the year, for tonnes."""

    burn: Burn
    peak: bool
    rated: object = None

    @property
    def B(self):
        """t/h or t."""
        return first(self.burn.firing.max_rate, self.rated) if self.peak else self.burn.amount

    @property
    def G(self):
        """g/s or t."""
        return self.B * 1e6 / 3600 if self.peak else self.B

    @property
    def Q(self):
        return self.burn.mean("heat_mj")

    @property
    def A(self):
        return self.burn.worst("ash_pct") if self.peak else self.burn.mean("ash_pct")

    @property
    def S(self):
        return self.burn.worst("sulfur_pct") if self.peak else self.burn.mean("sulfur_pct")

    @property
    def load(self):
        """A share of rated output. The year takes the mean load where there is one."""
        boiler = self.burn.boiler
        return first(None if self.peak else boiler.mean_load_pct, boiler.load_pct, 100) / 100


@dataclass
class Case:
    boiler: Row
    burns: list
    cleaning: list = field(default_factory=list)
    declared: list = field(default_factory=list)


def ash_code(burn):
    """Appendix Б of the 2014 method for coal; 2902 for wood and peat; soot for liquid fuel."""
    fuel = burn.fuel
    if fuel.ash_code:
        return fuel.ash_code
    if burn.state == "liquid":
        return "0328"
    if fuel.kind in ("wood", "peat"):
        return "2902"
    listed = ("Подмосковный", "Печорский", "Кузнецкий", "Экибастузский")
    return "3714" if fuel.kind in COALS and fuel.basin in listed else "2908"
