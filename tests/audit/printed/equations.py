"""Word equations as trees, and their value. Only the school rules of arithmetic are known here."""

import math
import operator
import re
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import pairwise

M = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
_NUMBER = re.compile(r"\d+(,\d+)?")
_OPERATIONS = {
    "+": operator.add,
    "-": operator.sub,
    "·": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
    "neg": operator.neg,
    "abs": abs,
    "ln": math.log,
    "lg": math.log10,
    "max": max,
    "min": min,
}
_CONSTANTS = {("π", "", ""): math.pi, ("e", "", ""): math.e}


@dataclass(frozen=True)
class Node:
    """A `number`, a `symbol` (base, lower, upper), or an operation. A raised script may be an exponent or a
    part of the symbol, so such a node is both."""

    name: str = ""
    parts: tuple = ()
    number: Decimal | None = None
    symbol: tuple | None = None


def _text(element):
    return "" if element is None else "".join(element.itertext()).replace(" ", "")


def tokens(element):
    found = []
    for child in element:
        tag, part = child.tag.removeprefix(M), lambda name, child=child: child.find(M + name)
        if tag == "r":
            found += _run("".join(child.itertext()))
        elif tag == "f":
            found.append(Node("/", (parse(tokens(part("num"))), parse(tokens(part("den"))))))
        elif tag == "rad":
            degree = Node(number=1 / Decimal(_text(part("deg")) or 2))
            found.append(Node("^", (parse(tokens(part("e"))), degree)))
        elif tag == "d":
            bars = part("dPr").find(M + "begChr").get(M + "val") == "|"
            found += ["abs"] * bars + ["(", *tokens(part("e")), ")"]
        elif tag in ("sSub", "sSup", "sSubSup"):
            found += _scripted(part("e"), part("sub"), part("sup"), found)
    return ["·" if token == "e" else token for token in found]


def _run(text):
    if text.startswith("\u00a0"):  # the unit
        return []
    if text == "·":  # unspaced, it may join a mantissa to its power of ten
        return ["e"]
    text = text.strip().replace("−", "-").replace("×", "·")
    if re.fullmatch(r"\d+/\d+", text):
        return [token for part in text.partition("/") for token in _run(part)]
    if _NUMBER.fullmatch(text):
        return [Node(number=Decimal(text.replace(",", ".")))]
    return [text if text in (*_OPERATIONS, *"=;()|") else Node(symbol=(text, "", ""))]


def _scripted(base, lower, upper, before):
    inner = tokens(base)
    if _text(base) == "10" and re.fullmatch(r"[−-]?\d+", _text(upper)):
        mantissa = Decimal(1)
        if before[-1:] == ["e"]:
            mantissa = before[-2].number
            del before[-2:]
        return [Node(number=mantissa.scaleb(int(_text(upper).replace("−", "-"))))]
    named = inner[0].symbol if len(inner) == 1 and isinstance(inner[0], Node) else None
    if not named:
        return [*inner, "^", "(", *tokens(upper), ")"]
    symbol = (named[0], named[1] + _text(lower), named[2] + _text(upper))
    if lower is None:
        try:
            return [Node("^", (inner[0], parse(tokens(upper))), symbol=symbol)]
        except ValueError:
            pass
    return [Node(symbol=symbol)]


def sides(rows):
    """The sides of an equation printed in several rows. A row repeats the sign that ended the last one."""
    whole = []
    for row in map(tokens, rows):
        if whole and whole[-1] != ";":
            assert whole.pop() == row[0], "a broken formula repeats its operator"
        whole += row
    cuts = [-1, *(index for index, token in enumerate(whole) if token == "="), len(whole)]
    return [parse(whole[start + 1 : end]) for start, end in pairwise(cuts)]


def parse(line):
    left = list(reversed(line))

    def take(*signs):
        return left.pop() if left and isinstance(left[-1], str) and left[-1] in signs else None

    def chain(operand, *signs):
        node = operand()
        while sign := take(*signs):
            node = Node(sign, (node, operand()))
        return node

    def total():
        return chain(lambda: chain(factor, "·", "/"), "+", "-")

    def factor():
        return Node("neg", (factor(),)) if take("-") else chain(atom, "^")

    def atom():
        function = take("abs", "ln", "lg", "max", "min")
        if take("("):
            parts = [total()]
            while take(";"):
                parts.append(total())
            if take(")") and (function or len(parts) == 1):
                return Node(function, tuple(parts)) if function else parts[0]
        elif left and isinstance(left[-1], Node) and not function:
            return left.pop()
        raise ValueError(f"cannot read {line}")

    node = total()
    if left:
        raise ValueError(f"cannot read {line}")
    return node


def value(node):
    """Raises KeyError if a symbol is left in it."""
    if node.number is not None:
        return float(node.number)
    if not node.name:
        return _CONSTANTS[node.symbol]
    return _OPERATIONS[node.name](*map(value, node.parts))


def literal(node):
    """The number that the node is, with its sign; None for anything else."""
    if node.name == "neg" and node.parts[0].number is not None:
        return -node.parts[0].number
    return node.number


def substitutions(symbolic, substituted):
    """The (symbol, number) pairs that turn one side into the other, which must have the same shape."""
    if symbolic == substituted:
        return []
    if symbolic.symbol and literal(substituted) is not None:
        return [(symbolic.symbol, literal(substituted))]
    if not symbolic.name or symbolic.name != substituted.name:
        raise ValueError(f"{symbolic} became {substituted}")
    pairs = zip(symbolic.parts, substituted.parts, strict=True)
    return [found for pair in pairs for found in substitutions(*pair)]


def filled(node, numbers):
    """A side with numbers in place of its symbols."""
    if node.symbol in numbers:
        return Node(number=numbers[node.symbol])
    return replace(node, parts=tuple(filled(part, numbers) for part in node.parts))


def numbers(node):
    return [node.number] if node.number is not None else [one for part in node.parts for one in numbers(part)]
