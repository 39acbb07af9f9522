"""The one place that lists the methods."""

from __future__ import annotations

from importlib import import_module
from typing import cast

from pipeline.methods.boilers.method import BoilerMethod
from pipeline.site.boiler_words import Method

# Each module has a METHOD, and is imported only when a site names it.
_BOILER_METHODS = {
    Method.RD_1998: "rd_1998.method",
    Method.MU_1985: "mu_1985.method",
    Method.AKH_1991: "akh_1991.method",
    Method.COAL_2014: "coal_2014.boilers.method",
    Method.TKP_2006: "tkp_2006.method",
    Method.SMALL_1999: "small_1999.method",
}


def boiler_method(method: Method) -> BoilerMethod:
    return cast(BoilerMethod, import_module(f"pipeline.methods.{_BOILER_METHODS[method]}").METHOD)
