"""Matches names however they are typed."""

from __future__ import annotations

import re
import unicodedata

# Each letter's capital looks like the Cyrillic one that replaces it.
_LOOK_ALIKES = str.maketrans("abcehkmoptxyёë", "авсенкмортхуее")
_SEPARATOR = re.compile(r"[^\w.,/+]|_|(?<!\d)[.,]|[.,](?!\d)")


def fold(text: str) -> str:
    """A key that ignores case, spaces, dashes, quotes, ё and Latin look-alikes of Cyrillic letters.

    A decimal comma or point stays, as a point: ЭКГ-4,6 is not ЭКГ-46. The key is not for print.
    """
    lowered = unicodedata.normalize("NFKC", text).casefold().translate(_LOOK_ALIKES)
    return _SEPARATOR.sub("", lowered).replace(",", ".")
