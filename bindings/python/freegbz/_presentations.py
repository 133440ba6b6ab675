"""The input files of the command line."""

from typing import Any, NamedTuple

from . import _engine
from ._algebras import Algebra, Bimodule, FreeAlgebra, Order
from ._domains import Domain
from ._ideals import Ideal
from ._options import Options


class Presentation(NamedTuple):
    """An ideal, the options that its file sets, and a note on each statement that was not run."""

    ideal: Ideal
    options: Options
    notes: list[str]


def parse(text: str | bytes, over: Domain | str | None = None) -> Presentation:
    """Reads a Singular script or an msolve-style file; with `over`, in other coefficients.

    The generators of a module are named `e1`, `e2` and so on.

    >>> script = "ring r = 0,(x,y),Dp; ring R = freeAlgebra(r,6); ideal I = 2*x*y - y*x;"
    >>> ideal, options, _ = parse(script, over="GF(5)")
    >>> ideal.algebra, options
    (FreeAlgebra(GF(5), 'x y'), {'bound': 6})
    """
    source = text.encode() if isinstance(text, str) else text
    read = _engine.read_presentation(source, None if over is None else str(over))
    (
        raw,
        (weights, from_right),
        (places, module_order),
        (relations, generators),
        side,
        settings,
        notes,
    ) = read
    order: Order = "degrightlex" if from_right else "deglex"
    algebra: Algebra = FreeAlgebra(raw.domain, raw.names, order, weights)
    if relations:
        algebra = algebra.quotient(algebra._wrap_all(relations))
    if places:
        stem, taken = "e", algebra.names + algebra.domain.parameters
        while any(name.startswith(stem) for name in taken):
            stem += "_"
        names = [f"{stem}{i + 1}" for i in range(len(places))]
        algebra = Bimodule(algebra, names, module_order, places)
    options: Any = {name: value for name, value in settings.items() if value is not None}
    return Presentation(Ideal(algebra, generators, *side), options, notes)
