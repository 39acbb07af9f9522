"""A boiler's amounts: its method, then readings, declared amounts, cleaning, and its fuels put together."""

from math import prod

from tests.audit.boilers.plain import akh, coal, measured, mu, rd, small, tkp
from tests.audit.boilers.plain.case import Basis, ash_code, first, only_if

SOLID = ("0110", "0328", "0703", "2902", "2904", "2908", "2926", "3714")
METHODS = {"mu_1985": mu, "akh_1991": akh, "coal_2014": coal, "tkp_2006": tkp, "small_1999": small}
Q4 = {"mu_1985": mu.q4, "small_1999": mu.q4, "akh_1991": akh.q4, "tkp_2006": tkp.q4}


def basis(burn, peak):
    rated = {"akh_1991": akh.rated, "tkp_2006": tkp.rated}.get(burn.boiler.method)
    return Basis(burn, peak, (lambda: rated(burn)) if rated and not burn.firing.co_fired else None)


def q4(burn):
    return Q4.get(burn.boiler.method, rd.q4)(burn)


def co_fired(case):
    return [burn for burn in case.burns if burn.firing.co_fired]


def formulas(case, burn):
    if case.boiler.method != "rd_1998":
        return METHODS[case.boiler.method].substances(burn)

    def beta1(y):
        """(25), or the main fuel's where it is over 90 %."""
        mix = co_fired(case) if burn.firing.co_fired else [burn]
        heats = [basis(b, y.peak).B * b.mean("heat_mj") for b in mix]
        if max(heats) > 0.9 * sum(heats):
            return rd.fuel_factor(mix[heats.index(max(heats))])
        return sum(rd.fuel_factor(b) * heat for b, heat in zip(mix, heats, strict=True)) / sum(heats)

    return rd.substances(burn, beta1)


def vanadium_caught(case, burn, collectors):
    """РД appendix Ж."""
    only_if(len(collectors) == 1, "the appendix is for one collector")
    device, total = collectors[0], collectors[0].efficiency_pct
    if burn.firing.co_fired and any(other.state == "solid" for other in co_fired(case)):
        dry = {"electrostatic": 0.6, "battery_cyclone": 0.3}.get(device.collector)
        return total * first(0.5 if device.kind == "wet" else dry) / 100
    cyclone = device.kind == "dry" and device.collector != "electrostatic"
    only_if(cyclone and 65 < total < 85, "outside (Ж.1)")
    return (0.076 * total**1.85 - 2.32 * total) / 100


def benzopyrene_capture(device):
    """z of the 2014 method's (26)."""
    return 0.7 + 0.1 * (first(device.gas_temp_c) >= 185) + 0.1 * (device.kind == "wet")


def collected(case, burn, code):
    """The share that the dust collectors catch together."""
    collectors = [device for device in case.cleaning if device.removes == "solids"]
    dust = 1 - prod(1 - device.efficiency_pct / 100 for device in collectors)
    if code == "0330" and any(device.kind == "wet" for device in collectors):
        has_sulphur = burn.worst("sulfur_pct") or burn.fuel.h2s_pct
        by_method = code in formulas(case, burn) and not declared(case, burn, code)
        return first(burn.firing.so2_wet_share, None if has_sulphur else 0) if by_method else 0
    if not collectors or code not in SOLID or (case.boiler.method == "akh_1991" and code in ("0110", "0703")):
        return 0
    if code == "2904":
        return vanadium_caught(case, burn, collectors)
    if code == "0703":
        given = burn.firing.benzopyrene_capture_factor
        return dust * first(given, lambda: min(map(benzopyrene_capture, collectors)))
    return dust


def passing(case, burn, code):
    """The share that gets through every stage. One that stands idle part of the year catches less."""
    turns = [b.hours for b in case.burns if not b.firing.co_fired]
    hours = sum(turns) + max((b.hours for b in co_fired(case)), default=0)
    own = [device for device in case.cleaning if device.removes == code]
    stages = [device.efficiency_pct / 100 * first(device.hours, hours) / hours for device in own]
    return (1 - collected(case, burn, code)) * prod(1 - stage for stage in stages)


def declared(case, burn, code):
    return next(
        (row for row in case.declared if row.code == code and row.fuel in (None, burn.fuel.fuel)), None
    )


def readings(case, y, code):
    """Those that serve on this basis. The year's SO2 stays calculated."""
    burn = y.burn
    if declared(case, burn, code) or (code == "0330" and not y.peak and code in formulas(case, burn)):
        return []
    return [row for row in burn.readings if row.code == code]


def through(amount, share, rows=()):
    """(generated, emitted), from an amount before the cleaning or a reading after it."""
    return (amount / share, amount) if rows and not rows[0].before_cleaning else (amount, amount * share)


def on_one_fuel(case, burn, peak):
    y, given = basis(burn, peak), formulas(case, burn)
    stated = [row.code for row in burn.readings + case.declared if row.code != "solids"]
    found = {}
    for code in dict.fromkeys([*given, *stated]):
        row, rows = declared(case, burn, code), readings(case, y, code)
        if row and (row.fuel or burn is case.burns[0]):
            amount = row.g_s if peak else row.t_year
        elif rows:
            amount = measured.gas(y, rows, q4(burn))
        elif code in given and not row:
            amount = given[code](y)
        else:
            continue
        found[code] = through(amount, passing(case, burn, code), rows)
    dust = [row for row in burn.readings if row.code == "solids"]
    if dust and peak:
        codes = {ash_code(burn), "0328"} & set(found)
        scale = measured.solids(dust) / sum(found[code][not dust[0].before_cleaning] for code in codes)
        found |= {code: (found[code][0] * scale, found[code][1] * scale) for code in codes}
    return found


def mixed(case, code, peak):
    """РД 1.7, where both fuels of the mix have readings."""
    mix = [basis(burn, peak) for burn in co_fired(case)]
    rows = [readings(case, y, code) for y in mix]
    if not mix or not all(rows):
        return None
    amount = measured.together(mix, rows, [q4(y.burn) for y in mix])
    ruled = [y.burn for y in mix if code in formulas(case, y.burn)] or [mix[0].burn]
    return through(amount, max(passing(case, burn, code) for burn in ruled), rows[0])


def on_basis(case, peak):
    fuels = [(burn, on_one_fuel(case, burn, peak)) for burn in case.burns]
    found = {}
    for code in {code for _, amounts in fuels for code in amounts}:
        parts = [(burn, amounts.get(code, (0, 0))) for burn, amounts in fuels]
        mix = [pair for burn, pair in parts if burn.firing.co_fired]
        turns = [pair for burn, pair in parts if not burn.firing.co_fired]
        turns.append(mixed(case, code, peak) or tuple(sum(pair[i] for pair in mix) for i in (0, 1)))
        found[code] = tuple((max if peak else sum)(pair[i] for pair in turns) for i in (0, 1))
    return found


def amounts(case, no2_share=0.8):
    """code → (generated g/s, emitted g/s, generated t, emitted t)."""
    peak, year = on_basis(case, True), on_basis(case, False)
    found = {code: (*peak[code], *year[code]) for code in peak}
    nox = found.pop("NOx")
    no_share = 0.13 if no2_share == 0.8 else (1 - no2_share) * 30 / 46
    found["0301"], found["0304"] = (tuple(share * x for x in nox) for share in (no2_share, no_share))
    return {code: four for code, four in found.items() if any(four)}
