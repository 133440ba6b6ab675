"""Gröbner bases in free associative algebras over the integers and over fields.

>>> A = FreeAlgebra(ZZ, "b a"); b, a = A.gens
>>> I = A.ideal(b*b*a + b*a + a - 1, b**3)
>>> I.basis()
Basis([b + a - 1, a**3 - 3*a**2 + 3*a - 1], complete)
>>> (a - 1)**3 in I
True
"""

from . import _engine
from ._algebras import Algebra, Bimodule, FreeAlgebra, Quotient
from ._bases import Basis
from ._certificates import Ambiguity, Certificate, Claim, Summand
from ._domains import GF, QQ, ZZ, Domain, ExactField, Zmod
from ._elements import Element, Residue
from ._errors import (
    BoundExceeded,
    Cancelled,
    Error,
    InternalError,
    InvalidInput,
    MemoryLimit,
    NotAMember,
    Stopped,
    TimeLimit,
    Undecided,
)
from ._ideals import Ideal, Lifted
from ._maps import Homomorphism
from ._options import Options, Progress, defaults, options
from ._presentations import Presentation, parse
from ._storage import _restore as _restore
from ._structures import (
    AbelianGroup,
    Koszul,
    Matrix,
    Properties,
    Representation,
    Series,
    Span,
    Vertex,
)

__version__ = _engine.VERSION
__all__ = [
    "GF",
    "QQ",
    "ZZ",
    "AbelianGroup",
    "Algebra",
    "Ambiguity",
    "Basis",
    "Bimodule",
    "BoundExceeded",
    "Cancelled",
    "Certificate",
    "Claim",
    "Domain",
    "Element",
    "Error",
    "ExactField",
    "FreeAlgebra",
    "Homomorphism",
    "Ideal",
    "InternalError",
    "InvalidInput",
    "Koszul",
    "Lifted",
    "Matrix",
    "MemoryLimit",
    "NotAMember",
    "Options",
    "Presentation",
    "Progress",
    "Properties",
    "Quotient",
    "Representation",
    "Residue",
    "Series",
    "Span",
    "Stopped",
    "Summand",
    "TimeLimit",
    "Undecided",
    "Vertex",
    "Zmod",
    "defaults",
    "options",
    "parse",
]

# Tracebacks and pickles name these by the package, so its modules are free to change.
for _class in map(globals().get, __all__):
    if isinstance(_class, type) and issubclass(_class, BaseException | tuple | Koszul | Series):
        _class.__module__ = __name__
