"""A clean site as rows of text, and ways to save it again in other forms."""

import csv
import io

from pipeline.faults import Faults, InputError
from pipeline.ingest.reader import read_site

CLEAN = {
    "site": "key,value|name,Котельная «Южная»|year,2025|climate_a,160|wind_5pct_m_s,7.5|hot_month_temp_c,25",
    "sources": "source,name,kind,height_m,diameter_m,velocity_m_s,temp_c,x_m,y_m"
    "|0001,Дымовая труба,stack,35,0.9,7,125,1200.5,-30",
    "boilers": "unit,name,source,method,kind,capacity_t_h,furnace"
    "|K1,Котёл паровой,0001,mu_1985,steam,10,spreader_chain_grate",
    "fuels": "fuel,name,kind,heat_mj,ash_pct,sulfur_pct,ash_code"
    "|U,Уголь кузнецкий,hard_coal,22.9,13.2,0.4,3714|G,Природный газ,gas,35.7,0,0,",
    "firing": "unit,fuel,max_rate,q3_pct,q4_pct,k_no2_kg_gj|K1,U,1.25,0.5,5.5,0.2|K1,G,0.75,0.5,0,0.1",
    "operation": "unit,fuel,period,amount,hours|K1,U,2025-01,700.5,670|K1,U,2025-02,600,660"
    "|K1,U,2025-03,300,500|K1,G,2025-12,400,700",
    "cleaning": "unit,device,kind,removes,efficiency_pct|K1,Батарейный циклон,dry,solids,82",
    "declared": "unit,source,code,g_s,t_year,basis|W1,0001,0337,0.000012,0.0002,Расчёт сварки",
}
LOG = "unit,fuel,period,amount,hours"


def rows(text):
    return [line.split(",") for line in text.split("|")]


def as_csv(cells, delimiter=","):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(cells)
    return text.getvalue()


def save(folder, **tables):
    """The clean site with some tables replaced: by text whose lines `|` parts, by bytes, or by None."""
    folder.mkdir(parents=True, exist_ok=True)
    for name, content in (CLEAN | tables).items():
        if content is not None:
            data = content if isinstance(content, bytes) else f"{content}|".replace("|", "\n").encode()
            (folder / f"{name}.csv").write_bytes(data)
    return folder


def read(path, year=None):
    """The site, or None, and its faults."""
    faults = Faults()
    try:
        return read_site(path, faults, year), faults
    except InputError:
        return None, faults


def _rounded(cell):
    return float(f"{cell:.11g}") if isinstance(cell, float) else cell


def content(path, year=None):
    """All that was read, without its origins."""
    site, faults = read(path, year)
    assert not faults.errors, [fault.text() for fault in faults.errors]
    records = [site.profile, *(row for table in site.records.values() for row in table)]
    years = {
        (one.unit, one.fuel): (
            _rounded(one.amount),
            _rounded(one.hours),
            {month: _rounded(amount) for month, amount in one.months.items()},
            {name: (_rounded(lots.mean), _rounded(lots.highest)) for name, lots in one.quality.items()},
        )
        for one in site.operation
    }
    return [{name: _rounded(cell) for name, cell in row if name != "place"} for row in records], years


def errors(folder, year=None, **tables):
    return read(save(folder, **tables), year)[1].errors


def only_error(folder, year=None, **tables):
    found = errors(folder, year, **tables)
    assert len(found) == 1, [fault.text() for fault in found]
    return found[0]


def warned(faults, words):
    return [fault for fault in faults.warnings if words in fault.en]
