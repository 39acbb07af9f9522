import math

import pytest

from tests.engineering.designs import each_variant, has, numbers, refused, solved, variants

FIRST = variants("hydrocyclone")[0]


@each_variant("hydrocyclone")
def test_variant(tmp_path, variant):
    flow, inlet, solid, size, shape = numbers(
        variant, "flow_m3_s inlet_kg_m3 particle_density_kg_m3 particle_size_m shape_factor"
    )
    speed = 9.8 * size**2 * (solid - 1000) / (18 * 0.00102)
    diameter = 2 * math.sqrt(flow / (shape * speed) / math.pi)
    outlet = 0.075 * shape * speed / diameter

    found = solved(tmp_path, "hydrocyclone", variant)
    (row,) = found["hydrocyclone"]
    has(row, settling_m_s=speed, reynolds=speed * size / 1.02e-6, diameter_m=diameter, cone_deg=60)
    has(row, inlet_diameter_m=diameter / 10, cylinder_height_m=diameter, outlet_kg_m3=outlet)
    has(row, sludge_kg=(inlet - outlet) * flow * 3600)
    assert found["warnings"] == ["particle_size_m"], "every variant is outside Stokes' law"


def test_no_warning_within_stokes_law(tmp_path):
    found = solved(
        tmp_path, "hydrocyclone", FIRST | {"viscosity_pa_s": 0.0022, "particle_density_kg_m3": 9500}
    )
    assert found["hydrocyclone"][0]["reynolds"] < 1 and not found["warnings"]


def test_slow_particles_are_warned_of(tmp_path):
    found = solved(tmp_path, "hydrocyclone", FIRST | {"particle_size_m": 0.00003})
    assert found["hydrocyclone"][0]["reynolds"] < 1 and found["warnings"] == ["particle_size_m"]


def test_coagulation_lowers_the_outlet(tmp_path):
    plain, clotted = solved(tmp_path, "hydrocyclone", FIRST, FIRST | {"name": "2", "coagulation": "да"})[
        "hydrocyclone"
    ]
    has(clotted, outlet_kg_m3=plain["outlet_kg_m3"] * 33 / 75)


@pytest.mark.parametrize(("column", "value"), [("particle_density_kg_m3", 1000), ("inlet_kg_m3", 0.003)])
def test_nothing_settles(tmp_path, column, value):
    (fault,) = refused(tmp_path, "hydrocyclone", FIRST | {column: value})
    assert fault.column == column and "settle" in fault.en
