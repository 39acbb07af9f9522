"""Lesson 4: an open hydrocyclone."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar

from pipeline.engineering.case import Case, Line, shown
from pipeline.faults import Fault, Faults, InputError
from pipeline.formula import Citation, Expr, Quantity, Value, formula
from pipeline.formula.citation import OWN_RULES, VITEBSK_2020
from pipeline.formula.expr import PI, sqrt
from pipeline.site.columns import TableName, number, text

LESSON = "занятие 4"
STOKES_REYNOLDS = 1
#: Open hydrocyclones are meant for particles that settle faster, in m/s.
_SLOWEST = 0.02

_FLOW = Quantity("Q", "м³/с", "максимальный расход сточных вод")
_INLET = Quantity("C_{вх}", "кг/м³", "концентрация твёрдых частиц на входе")
_OUTLET = Quantity("C_{вых}", "кг/м³", "концентрация твёрдых частиц на выходе")
_SIZE = Quantity("d_{ч}", "м", "диаметр частиц")
_SOLID = Quantity("ρ_{ч}", "кг/м³", "плотность частиц")
_LIQUID = Quantity("ρ_{ж}", "кг/м³", "плотность жидкости")
_VISCOSITY = Quantity("μ_{ж}", "Па·с", "динамическая вязкость жидкости")
_SHAPE = Quantity("K", "", "коэффициент формы и состояния поверхности частиц")
_SETTLING = Quantity("W_0", "м/с", "скорость осаждения частиц")
_SETTLING_MM = Quantity("W′_0", "мм/с", "скорость осаждения в миллиметрах в секунду")
_HOURLY_LOAD = Quantity("q′", "м³/(м²·ч)", "часовая удельная гидравлическая нагрузка")
_LOAD = Quantity("q", "м³/(м²·с)", "удельная гидравлическая нагрузка")
_AREA = Quantity("S", "м²", "площадь поперечного сечения")
_DIAMETER = Quantity("D", "м", "диаметр гидроциклона")
_PIPE = Quantity("d_{вх}", "м", "диаметр входного патрубка")
_HEIGHT = Quantity("H_1", "м", "высота цилиндрической части")
_CONE = Quantity("α", "°", "угол конуса")
_COAGULATION = Quantity("A", "", "коэффициент коагуляционной способности частиц")
_TIME = Quantity("τ", "с", "время работы")
_SLUDGE = Quantity("P", "кг", "количество шлама за время работы")
_REYNOLDS = Quantity("Re", "", "число Рейнольдса для частицы")


class HydrocycloneCase(Case):
    table: ClassVar[TableName] = TableName("hydrocyclone", "Гидроциклон", "a stream of waste water")

    flow_m3_s: float = number("Расход", "The highest flow of water", "м³/с", positive=True, required=True)
    inlet_kg_m3: float = number(
        "Концентрация на входе", "Solids in the water", "кг/м³", positive=True, high=2000, required=True
    )
    particle_density_kg_m3: float = number(
        "Плотность частиц", "The particles' density", "кг/м³", low=100, high=23_000, required=True
    )
    liquid_density_kg_m3: float = number(
        "Плотность жидкости", "The liquid's density", "кг/м³", low=500, high=2000, required=True
    )
    particle_size_m: float = number(
        "Диаметр частиц", "The particles' diameter", "м", positive=True, high=0.01, required=True
    )
    shape_factor: float = number("Коэффициент формы", "Their shape factor K", positive=True, required=True)
    viscosity_pa_s: float = number(
        "Вязкость", "The liquid's dynamic viscosity", "Па·с", positive=True, high=0.1, required=True
    )
    coagulation: bool | None = text("Коагуляция", "The particles coagulate")
    coagulation_factor: float | None = number("Коэффициент коагуляции", "A of formula (4.5)", positive=True)
    time_s: float | None = number("Время работы", "The time that sludge is counted for", "с", positive=True)

    def check(self) -> Iterator[Fault]:
        if self.particle_density_kg_m3 <= self.liquid_density_kg_m3:
            yield self.fault(
                "particle_density_kg_m3",
                "particles no denser than the liquid do not settle; check both densities",
                "частицы не плотнее жидкости и не оседают; проверьте обе плотности",
            )


@formula(VITEBSK_2020, "4.1", LESSON, gives=_AREA)
def section(flow: Expr = _FLOW, load: Expr = _LOAD) -> Expr:
    return flow / load


@formula(VITEBSK_2020, "4.2", LESSON, gives=_HOURLY_LOAD, errata=("vitebsk_2020/hydraulic_load",))
def hydraulic_load(shape: Expr = _SHAPE, settling: Expr = _SETTLING_MM) -> Expr:
    return 3.6 * shape * settling


@formula(VITEBSK_2020, "4.3", LESSON, gives=_SETTLING)
def settling_speed(
    size: Expr = _SIZE, solid: Expr = _SOLID, liquid: Expr = _LIQUID, viscosity: Expr = _VISCOSITY
) -> Expr:
    return 9.8 * size**2 / 18 * ((solid - liquid) / viscosity)


@formula(VITEBSK_2020, "4.4", LESSON, gives=_DIAMETER)
def body_diameter(area: Expr = _AREA) -> Expr:
    return sqrt(4 * area / PI)


@formula(VITEBSK_2020, "", LESSON, gives=_PIPE)
def pipe_diameter(diameter: Expr = _DIAMETER) -> Expr:
    return 0.1 * diameter


@formula(VITEBSK_2020, "", LESSON, gives=_HEIGHT)
def cylinder_height(diameter: Expr = _DIAMETER) -> Expr:
    return diameter


@formula(VITEBSK_2020, "4.5", LESSON, gives=_OUTLET, errata=("vitebsk_2020/outlet_concentration",))
def outlet_concentration(factor: Expr = _COAGULATION, load: Expr = _LOAD, height: Expr = _HEIGHT) -> Expr:
    return factor * load / height


@formula(VITEBSK_2020, "4.6", LESSON, gives=_SLUDGE)
def sludge(inlet: Expr = _INLET, outlet: Expr = _OUTLET, flow: Expr = _FLOW, time: Expr = _TIME) -> Expr:
    return (inlet - outlet) * flow * time


@formula(OWN_RULES, "", "перевод м/с в мм/с", gives=_SETTLING_MM)
def in_millimetres(speed: Expr = _SETTLING) -> Expr:
    return 1000 * speed


@formula(OWN_RULES, "", "перевод часовой нагрузки в секундную", gives=_LOAD)
def per_second(load: Expr = _HOURLY_LOAD) -> Expr:
    return load / 3600


@formula(OWN_RULES, "", "проверка закона Стокса", gives=_REYNOLDS)
def reynolds(
    speed: Expr = _SETTLING, size: Expr = _SIZE, liquid: Expr = _LIQUID, viscosity: Expr = _VISCOSITY
) -> Expr:
    return speed * size * liquid / viscosity


@dataclass(frozen=True)
class Hydrocyclone:
    row: HydrocycloneCase
    results: Mapping[str, Value]

    @property
    def obeys_stokes(self) -> bool:
        return self.results["reynolds"].number <= STOKES_REYNOLDS

    def lines(self) -> Mapping[str, Sequence[Line]]:
        return {"hydrocyclone": [self.results]}


def solve(row: HydrocycloneCase, faults: Faults) -> Hydrocyclone:
    flow, size = row.need("flow_m3_s", _FLOW), row.need("particle_size_m", _SIZE)
    liquid, viscosity = row.need("liquid_density_kg_m3", _LIQUID), row.need("viscosity_pa_s", _VISCOSITY)
    solid = row.need("particle_density_kg_m3", _SOLID)
    speed = settling_speed(size=size, solid=solid, liquid=liquid, viscosity=viscosity)
    hourly = hydraulic_load(shape=row.need("shape_factor", _SHAPE), settling=in_millimetres(speed=speed))
    load = per_second(load=hourly)
    area = section(flow=flow, load=load)
    diameter = body_diameter(area=area)
    height = cylinder_height(diameter=diameter)
    outlet = outlet_concentration(factor=_coagulation(row), load=load, height=height)
    if outlet.number >= row.inlet_kg_m3:
        raise _catches_nothing(row, outlet)
    time = row.given("time_s", _TIME.stated(3600, VITEBSK_2020, LESSON, "один час"))
    results = {
        "settling_m_s": speed,
        "reynolds": reynolds(speed=speed, size=size, liquid=liquid, viscosity=viscosity),
        "load_m3_m2_s": load,
        "area_m2": area,
        "diameter_m": diameter,
        "inlet_diameter_m": pipe_diameter(diameter=diameter),
        "cylinder_height_m": height,
        "cone_deg": _CONE.stated(60, VITEBSK_2020, LESSON),
        "outlet_kg_m3": outlet,
        "time_s": time,
        "sludge_kg": sludge(inlet=row.need("inlet_kg_m3", _INLET), outlet=outlet, flow=flow, time=time),
    }
    answer = Hydrocyclone(row, results)
    faults.warn(*_doubts(answer))
    return answer


def _coagulation(row: HydrocycloneCase) -> Value:
    number, note = (0.033, "с коагуляцией") if row.coagulation else (0.075, "без коагуляции")
    if row.coagulation is None:
        return row.given(
            "coagulation_factor", _COAGULATION.default(number, note, Citation(VITEBSK_2020, LESSON))
        )
    return row.given("coagulation_factor", _COAGULATION.stated(number, VITEBSK_2020, LESSON, note))


def _catches_nothing(row: HydrocycloneCase, outlet: Value) -> InputError:
    en, ru = shown(outlet)
    return InputError(
        row.fault(
            "inlet_kg_m3",
            f"formula (4.5) leaves {en} kg/m³ at the outlet, no less than comes in, so no sludge settles; "
            "check the concentration and the particles' size",
            f"по формуле (4.5) на выходе остаётся {ru} кг/м³ — не меньше, чем на входе, и шлам не оседает; "
            "проверьте концентрацию и размер частиц",
        )
    )


def _doubts(answer: Hydrocyclone) -> Iterator[Fault]:
    if not answer.obeys_stokes:
        en, ru = shown(answer.results["reynolds"])
        yield answer.row.fault(
            "particle_size_m",
            f"Re = {en} is above {STOKES_REYNOLDS}, outside Stokes' law: the particles settle slower than "
            "(4.3) says, so the hydrocyclone comes out too small; check it against a measured settling speed",
            f"Re = {ru} больше {STOKES_REYNOLDS}, вне закона Стокса: частицы оседают медленнее, чем "
            "по (4.3), и размеры занижены; проверьте их по измеренной скорости осаждения",
        )
    if answer.results["settling_m_s"].number <= _SLOWEST:
        en, ru = shown(answer.results["settling_m_s"])
        yield answer.row.fault(
            "particle_size_m",
            f"the particles settle at {en} m/s, and open hydrocyclones are meant for over {_SLOWEST}; "
            "consider another device",
            f"частицы оседают со скоростью {ru} м/с, а открытые гидроциклоны применяют при скорости более "
            "0,02 м/с; рассмотрите другой аппарат",
        )
