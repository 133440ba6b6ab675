"""Homomorphisms of algebras."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Unpack

from . import _engine
from ._elements import Element
from ._errors import InvalidInput
from ._ideals import Ideal
from ._options import Options, proved, run
from ._storage import Reduced, reads, store

if TYPE_CHECKING:
    from ._algebras import Algebra, Source


class Homomorphism:
    """The map from `source` to `target` that sends the variables to `images`.

    From a free algebra, the kernel holds the relations among the images, and `express` decides
    membership in the subalgebra that they generate.

    >>> from freegbz import FreeAlgebra, ZZ
    >>> A, T = FreeAlgebra(ZZ, "a b"), FreeAlgebra(ZZ, "t")
    >>> cusp = A.hom(["t^2", "t^3"], T)
    >>> cusp.kernel(), cusp.express("t^5"), cusp("a*b + 1")
    (Ideal(a*b - b*a, a**3 - b**2), b*a, t**5 + 1)
    """

    def __init__(self, source: Algebra, target: Algebra, images: Iterable[Source]) -> None:
        raws = target._unwrap_all(images)
        self.source, self.target, self.images = source, target, tuple(target._wrap_all(raws))
        self._raw = _engine.Homomorphism(source._raw, target._raw, raws)
        for relation in source._free._wrap_all(source._relations):
            if self(relation):
                raise InvalidInput(f"the images do not satisfy the relation {relation}")

    def __call__(self, f: Source) -> Element:
        source, target = self.source, self.target
        images = []
        for c, word in source._raw.terms(source._unwrap(f)):
            image = target._raw.polynomial([(c, ())])
            for x in word:
                image = target._product(image, self.images[x]._raw)
            images.append(image)
        return target._wrap(target._raw.sum(images))

    def kernel(self, **options: Unpack[Options]) -> Ideal:
        """The preimage of zero."""
        return self.preimage(self.target.ideal(), **options)

    def preimage(self, ideal: Ideal, **options: Unpack[Options]) -> Ideal:
        """The preimage of a two-sided ideal of the target."""
        if (ideal.algebra, ideal.side) != (self.target, "twosided"):
            raise InvalidInput(f"this needs a two-sided ideal of {self.target}")
        answer = run(self._raw.preimage, ideal._generators, given=options)
        return Ideal(self.source, proved(answer, "the preimage", options))

    def express(self, f: Source, **options: Unpack[Options]) -> Element:
        """An element that maps to `f`. Raises `NotAMember` or `Undecided`."""
        return self.source._wrap(run(self._raw.express, [self.target._unwrap(f)], given=options)[0])

    def __repr__(self) -> str:
        return f"{self.source}.hom({list(self.images)}, {self.target})"

    def __reduce__(self) -> Reduced:
        return store("homomorphism", self.source, self.target, self.images)


reads("homomorphism")(Homomorphism)
