"""One type of cyclone, sized for a stream."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from pipeline.engineering.case import shown
from pipeline.engineering.cyclone import formulas as law
from pipeline.engineering.cyclone.row import CycloneCase, CycloneType, Layout, Outlet
from pipeline.faults import InputError, gather
from pipeline.formula import Citation, Quantity, Table, Value
from pipeline.formula.citation import VITEBSK_2020

TYPES = Table("vitebsk_2020/cyclone_types")
DIAMETERS = Table("vitebsk_2020/cyclone_diameters")
LAYOUTS = Table("vitebsk_2020/cyclone_layouts")
K1 = Table("vitebsk_2020/cyclone_k1")
K2 = Table("vitebsk_2020/cyclone_k2")
CURVES = Table("vitebsk_2020/cyclone_efficiency")

TOLERANCE_PCT = 15
#: Enough for the slowest type to take the 230 000 m³/h that the workbook gives to groups.
MOST_CYCLONES = 20
_ONE_SIZE = law.DUST_SPREAD.default(
    0,
    "разброс не задан: эффективность взята для частиц медианного размера",
    Citation(VITEBSK_2020, law.LESSON),
)


@dataclass(frozen=True)
class Body:
    """How many cyclones, of what diameter. `size` is the standard one in metres."""

    count: Value
    needed: Value
    size_mm: Value
    size: Value
    speed: Value
    deviation: Value

    @property
    def fits(self) -> bool:
        return abs(self.deviation.number) <= TOLERANCE_PCT


@dataclass(frozen=True)
class Sized:
    type: CycloneType
    body: Body
    results: Mapping[str, Value]

    @property
    def efficiency(self) -> Value:
        return self.results["efficiency_pct"]

    @property
    def drop(self) -> Value:
        return self.results["pressure_drop_pa"]


def sized(row: CycloneCase, type: CycloneType) -> Sized:
    body = _body(row, type)
    found = gather(
        drop=lambda: _drop(row, type, body),
        cut=lambda: _cut(row, type, body),
        spread=lambda: _curve(row, type, "lg_sigma", law.SPREAD),
    )
    x = law.argument(
        median=row.need("median_um", law.MEDIAN),
        cut=found["cut"],
        spread=found["spread"],
        dust=row.given("dust_lg_sigma", _ONE_SIZE),
    )
    caught = law.efficiency(x=x)
    results = {
        "count": body.count,
        "calculated_diameter_m": body.needed,
        "diameter_mm": body.size_mm,
        "speed_m_s": body.speed,
        "deviation_pct": body.deviation,
        "pressure_drop_pa": found["drop"],
        "d50_um": found["cut"],
        "efficiency_pct": caught,
        "outlet_dust_g_m3": law.dust_left(dust=row.need("dust_g_m3", law.DUST), caught=caught),
        "outlet_mm": law.outlet_size(size=body.size_mm),
        "inlet_height_mm": law.inlet_height(size=body.size_mm),
        "inlet_width_mm": law.inlet_width(size=body.size_mm),
        "height_mm": law.total_height(size=body.size_mm),
    }
    return Sized(type, body, results)


def _body(row: CycloneCase, type: CycloneType) -> Body:
    """With no count given, the fewest cyclones that pass the speed check."""
    best = row.pick(
        "speed_m_s", law.BEST_SPEED, lambda: TYPES.row(type=type).value("speed_m_s", law.BEST_SPEED)
    )
    area = law.section(flow=row.need("flow_m3_h", law.FLOW), speed=best)
    if count := row.value("count", law.COUNT):
        if body := _with_count(row, best, area, count):
            return body
        en, ru = shown(law.diameter(area=area, count=count))
        raise InputError(
            row.fault(
                "count",
                f"each {type.ru} would be {en} m across, above every standard size; "
                "give more cyclones, or clear the cell",
                f"диаметр каждого {type.ru} составил бы {ru} м — больше любого стандартного; "
                "увеличьте число циклонов или очистите ячейку",
            )
        )
    why = (
        f"наименьшее число, при котором скорость отличается от оптимальной не более чем на {TOLERANCE_PCT} %"
    )
    for number in range(1, MOST_CYCLONES + 1):
        if (body := _with_count(row, best, area, law.COUNT.fact(number, why))) and body.fits:
            return body
    raise InputError(
        row.fault(
            "flow_m3_h",
            f"no 1 to {MOST_CYCLONES} cyclones {type.ru} take this flow within {TOLERANCE_PCT} % of their "
            "best speed; check that it is in m³/h, or give count",
            f"от 1 до {MOST_CYCLONES} циклонов {type.ru} не пропускают такой расход со скоростью в пределах "
            f"{TOLERANCE_PCT} % от оптимальной; проверьте, что он в м³/ч, или задайте число циклонов",
        )
    )


def _with_count(row: CycloneCase, best: Value, area: Value, count: Value) -> Body | None:
    needed = law.diameter(area=area, count=count)
    larger = (
        one.value("diameter_mm", law.STANDARD_MM, note="ближайший больший")
        for one in sorted(DIAMETERS.rows(), key=lambda one: one.number("diameter_mm"))
        if one.number("diameter_mm") >= round(1000 * needed.number, 6)
    )
    size_mm = row.value("diameter_mm", law.STANDARD_MM) or next(larger, None)
    if size_mm is None:
        return None
    size = law.in_metres(size=size_mm)
    speed = law.actual_speed(flow=row.need("flow_m3_h", law.FLOW), count=count, size=size)
    return Body(count, needed, size_mm, size, speed, law.deviation(best=best, speed=speed))


def _drop(row: CycloneCase, type: CycloneType, body: Body) -> Value:
    dust = row.need("dust_g_m3", law.DUST)
    factors = gather(
        k1=lambda: row.pick("k1", law.K1, lambda: _k1(type, body.size_mm)),
        k2=lambda: row.pick("k2", law.K2, lambda: K2.interpolate(dust, "dust_g_m3", "k2", law.K2, type=type)),
        base=lambda: row.pick("resistance", law.BASE_RESISTANCE, lambda: _base(row, type)),
        extra=lambda: row.pick("extra_resistance", law.EXTRA_RESISTANCE, lambda: _extra(row, body)),
    )
    air = law.GAS_DENSITY.stated(1.293, VITEBSK_2020, "пояснение к формуле (5.6)", "воздух при 0 °C")
    resistance = law.resistance(gives=None, why="", **factors)
    return law.pressure_drop(
        resistance=resistance, density=row.given("gas_density_kg_m3", air), speed=body.speed
    )


def _k1(type: CycloneType, size: Value) -> Value:
    last = K1.rows(type=type)[-1]
    if size.number >= last.number("diameter_mm"):
        return last.value("k1", law.K1)
    return K1.interpolate(size, "diameter_mm", "k1", law.K1, type=type)


def _base(row: CycloneCase, type: CycloneType) -> Value:
    listed = TYPES.row(type=type).value(row.outlet or Outlet.ATMOSPHERE, law.BASE_RESISTANCE)
    if row.outlet:
        return listed
    return listed.quantity.default(listed.number, f"{type.ru} с выбросом в атмосферу", listed.citation)


def _extra(row: CycloneCase, body: Body) -> Value:
    if body.count.number == 1:
        return law.EXTRA_RESISTANCE.fact(0, "одиночный циклон")
    usual = Layout.SCROLLS if row.outlet is Outlet.SCROLL else Layout.COLLECTOR
    listed = LAYOUTS.row(layout=row.layout or usual).value("extra_resistance", law.EXTRA_RESISTANCE)
    return listed if row.layout else listed.quantity.default(listed.number, usual.ru, listed.citation)


def _cut(row: CycloneCase, type: CycloneType, body: Body) -> Value:
    viscosity = law.air_viscosity(temperature=row.need("temp_c", law.TEMP))
    return law.cut_size(
        listed=_curve(row, type, "d50_um", law.LISTED_CUT),
        size=body.size,
        density=row.need("dust_density_kg_m3", law.DUST_DENSITY),
        viscosity=row.given("viscosity_pa_s", viscosity),
        speed=body.speed,
    )


def _curve(row: CycloneCase, type: CycloneType, column: str, quantity: Quantity) -> Value:
    return row.pick(column, quantity, lambda: CURVES.row(type=type).value(column, quantity))
