"""Sums of products as Python expressions and as LaTeX."""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import groupby
from typing import Any

_GREEK = frozenset(
    [
        "alpha",
        "beta",
        "gamma",
        "delta",
        "epsilon",
        "zeta",
        "eta",
        "theta",
        "iota",
        "kappa",
        "lambda",
        "mu",
        "nu",
        "xi",
        "pi",
        "rho",
        "sigma",
        "tau",
        "upsilon",
        "phi",
        "chi",
        "psi",
        "omega",
        "Gamma",
        "Delta",
        "Theta",
        "Lambda",
        "Xi",
        "Pi",
        "Sigma",
        "Upsilon",
        "Phi",
        "Psi",
        "Omega",
    ]
)


def decimal(n: int) -> str:
    """`str` refuses integers of more than some thousand digits."""
    return f"{Decimal(n):f}"


class Text:
    """Writes the engine's coefficients, and words that are given as names."""

    times = "*"

    def __init__(self, parameters: Sequence[str], is_foreign: bool) -> None:
        self._parameters, self._is_foreign = parameters, is_foreign

    def name(self, name: str) -> str:
        return name

    def power(self, name: str, exponent: int) -> str:
        return f"{self.name(name)}**{exponent}"

    def group(self, text: str) -> str:
        return f"({text})"

    def rational(self, c: Fraction) -> str:
        return f"{decimal(c.numerator)}/{decimal(c.denominator)}"

    def quotient(self, numerator: list[str], denominator: list[str]) -> str:
        above, below = self._factor(numerator), self._factor(denominator)
        is_product = len(denominator) == 1 and "*" in below.replace("**", "")
        return f"{above}/{self.group(below) if is_product else below}"

    def foreign(self, c: object) -> str:
        return str(c)

    def sum(self, terms: Iterable[tuple[Any, Iterable[str]]]) -> str:
        listed = [(c, [(x, len(list(run))) for x, run in groupby(word)]) for c, word in terms]
        if len(listed) == 1 and not listed[0][1]:
            return self._constant(listed[0][0])
        return self._join([self._term(self._coefficient(c), word) for c, word in listed])

    def _constant(self, c: Any) -> str:
        """On its own, a polynomial in the parameters needs no parentheses."""
        if not self._is_foreign and isinstance(c, tuple) and self._polynomial(c[1], 1) == ["1"]:
            return self._join(self._polynomial(c[0], 1))
        return self._coefficient(c)

    def _polynomial(self, terms: Iterable[tuple[int, Sequence[int]]], sign: int) -> list[str]:
        names = self._parameters
        return [self._term(decimal(sign * n), zip(names, e, strict=True)) for n, e in terms]

    def _join(self, terms: list[str]) -> str:
        rest = (f" - {term[1:]}" if term[0] == "-" else f" + {term}" for term in terms[1:])
        return terms[0] + "".join(rest) if terms else "0"

    def _factor(self, terms: list[str]) -> str:
        return terms[0] if len(terms) == 1 else self.group(self._join(terms))

    def _term(self, coefficient: str, powers: Iterable[tuple[str, int]]) -> str:
        factors = [self.name(x) if e == 1 else self.power(x, e) for x, e in powers if e]
        if factors and coefficient in ("1", "-1"):
            return coefficient[:-1] + self.times.join(factors)
        return self.times.join([coefficient, *factors])

    def _coefficient(self, c: Any) -> str:
        if self._is_foreign:
            text = self.foreign(c)
            return text if re.fullmatch(r"-?\d+", text) else self.group(text)
        if isinstance(c, int):
            return decimal(c)
        if isinstance(c, Fraction):
            return "-" * (c < 0) + self.rational(abs(c))
        sign = -1 if c[0][0][0] < 0 else 1
        numerator, denominator = self._polynomial(c[0], sign), self._polynomial(c[1], 1)
        is_whole = denominator == ["1"]
        text = self._factor(numerator) if is_whole else self.quotient(numerator, denominator)
        return "-" * (sign < 0) + text


class Latex(Text):
    times = " "

    def name(self, name: str) -> str:
        return name_latex(name)

    def power(self, name: str, exponent: int) -> str:
        return f"{self.name(name)}^{{{exponent}}}"

    def group(self, text: str) -> str:
        return rf"\left({text}\right)"

    def rational(self, c: Fraction) -> str:
        return self.quotient([decimal(c.numerator)], [decimal(c.denominator)])

    def quotient(self, numerator: list[str], denominator: list[str]) -> str:
        return rf"\frac{{{self._join(numerator)}}}{{{self._join(denominator)}}}"


def name_latex(name: str) -> str:
    """`x1`, `x_1`, `x(1)` and `x[1]` get a subscript."""
    parts = re.fullmatch(r"([^\W\d_]+)(.*)", name)
    stem, rest = parts.groups() if parts else (name.replace("_", r"\_"), "")
    if stem in _GREEK:
        stem = "\\" + stem
    elif len(stem) > 1:
        stem = rf"\mathit{{{stem}}}"
    indices = ",".join(re.findall(r"-?[^\W_]+", rest))
    return stem + (f"_{{{indices}}}" if indices else "") + "'" * rest.count("'")


def domain_latex(name: str) -> str:
    name = re.sub(r"\^(\d+)", r"^{\1}", name.replace("*", " "))
    name = re.sub(r"^GF\((\d+)\)", r"\\mathbb{F}_{\1}", name)
    return re.sub(r"^(Z|Q)\1", r"\\mathbb{\1}", name)
