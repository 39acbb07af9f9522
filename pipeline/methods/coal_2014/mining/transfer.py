"""Section 6.3: dust from transfer points and crushers."""

from __future__ import annotations

from pipeline.formula import Expr, Quantity, Value, formula, rules
from pipeline.formula.citation import COAL_2014
from pipeline.methods.coal_2014.mining import factors
from pipeline.methods.coal_2014.mining.dust import Dust, amounts, apply, cells, raised, wet_note
from pipeline.methods.coal_2014.mining.factors import K1, K2, K2_PEAK, K4, SUPPRESSED
from pipeline.methods.coal_2014.mining.inputs import Split, year_and_peak
from pipeline.methods.coal_2014.mining.makes import listed, table
from pipeline.site.mining.handling import Crusher, TransferPoint
from pipeline.site.profile import Profile

YEAR, PEAK = amounts("п", "пыли при перегрузке")
BRIEF = PEAK.but("M_{20}^п", description="выброс пыли при перегрузке, приведённый к 20 минутам")
CRUSHED_YEAR, CRUSHED_PEAK = amounts("д", "пыли при дроблении")
SPECIFIC = Quantity("q^п", "г/т", "удельное выделение твёрдых частиц при перегрузке")
CRUSHING = Quantity("q^д", "г/т", "удельное выделение твёрдых частиц при дроблении")
AMOUNT = Quantity("П_г", "т/год", "количество материала за год")
HOURLY = Quantity("П_ч", "т/ч", "наибольшее количество материала за час")
BATCH = Quantity("П′", "т", "наибольшее количество материала за время менее 20 минут")
DROP = Quantity("h", "м", "высота пересыпки")
K3 = Quantity("K_3", "", "коэффициент, учитывающий высоту пересыпки")
DROPS, CRUSHERS = table("drop"), table("crushers")


@formula(COAL_2014, "46", "6.3", gives=YEAR)
def transfer_year(
    specific: Expr = SPECIFIC,
    amount: Expr = AMOUNT,
    moisture: Expr = K1,
    wind: Expr = K2,
    drop: Expr = K3,
    shelter: Expr = K4,
    held: Expr = SUPPRESSED,
) -> Expr:
    return specific * amount * moisture * wind * drop * shelter * 1e-6 * (1 - held)


@formula(COAL_2014, "47", "6.3", gives=PEAK)
def transfer_peak(
    specific: Expr = SPECIFIC,
    amount: Expr = HOURLY,
    moisture: Expr = K1,
    wind: Expr = K2_PEAK,
    drop: Expr = K3,
    shelter: Expr = K4,
    held: Expr = SUPPRESSED,
) -> Expr:
    return specific * amount * moisture * wind * drop * shelter * (1 - held) / 3600


@formula(COAL_2014, "48", "6.3", gives=BRIEF)
def brief_transfer_peak(
    specific: Expr = SPECIFIC,
    amount: Expr = BATCH,
    moisture: Expr = K1,
    wind: Expr = K2_PEAK,
    drop: Expr = K3,
    shelter: Expr = K4,
    held: Expr = SUPPRESSED,
) -> Expr:
    return specific * amount * moisture * wind * drop * shelter * (1 - held) / 1200


@formula(COAL_2014, "49", "6.3", gives=CRUSHED_YEAR)
def crushing_year(specific: Expr = CRUSHING, amount: Expr = AMOUNT, moisture: Expr = K1) -> Expr:
    return specific * amount * moisture * 1e-6


@formula(COAL_2014, "50", "6.3", gives=CRUSHED_PEAK)
def crushing_peak(specific: Expr = CRUSHING, amount: Expr = HOURLY, moisture: Expr = K1) -> Expr:
    return specific * amount * moisture / 3600


def transfer_point(row: TransferPoint, profile: Profile) -> Dust:
    def amount() -> Split:
        if row.batch_t is None:
            why = "or batch_t, for a transfer under 20 minutes", "или «Количество за время менее 20 минут»"
            row.require("max_t_h", why_en=why[0], why_ru=why[1])
        return Split(row.need("amount_t", AMOUNT), row.value("max_t_h", HOURLY))

    inputs = year_and_peak(
        specific=lambda: row.value("dust_g_t", SPECIFIC) or SPECIFIC.stated(0.32, COAL_2014, "6.3"),
        amount=amount,
        moisture=lambda: factors.moisture(row),
        wind=lambda: factors.wind(row, profile),
        drop=lambda: row.pick(
            "drop_factor",
            K3,
            lambda: DROPS.interpolate(row.need("drop_height_m", DROP), "height", "factor", K3),
        ),
        shelter=lambda: factors.shelter(row),
        held=lambda: factors.suppression(row),
    )
    peaks = [] if row.max_t_h is None else [apply(transfer_peak, inputs.peak)]
    if batch := row.value("batch_t", BATCH):
        why = "пересыпка длится менее 20 минут"
        peaks.append(apply(brief_transfer_peak, inputs.peak | {"amount": batch}, why=why))
    peak = rules.largest(peaks, PEAK.but("M_{max}"), "заданы и часовое, и разовое количество материала")
    return Dust(apply(transfer_year, inputs.year), peak, wet_note(row), cells(row, drop_height_m=DROP))


def crusher(row: Crusher, profile: Profile) -> Dust:
    def tabled() -> Value:
        found = listed(row, "make", CRUSHERS)[0]
        note = "пылеулавливание не указано" if row.dust_collection is None else ""
        return found.value("collected" if row.dust_collection else "open", CRUSHING, note=note)

    inputs = year_and_peak(
        specific=lambda: row.pick("dust_g_t", CRUSHING, tabled),
        amount=lambda: Split(row.need("amount_t", AMOUNT), row.need("max_t_h", HOURLY)),
        moisture=lambda: factors.moisture(row),
    )
    return raised(row, crushing_year, crushing_peak, inputs)
