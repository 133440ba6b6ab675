"""Importing this module makes the ideals and quotients of Sage's free algebras use the engine."""

from sage.algebras.free_algebra import FreeAlgebra_generic

from . import _quotients
from ._ideals import FreeAlgebraIdeal

__all__ = ["FreeAlgebraIdeal"]

FreeAlgebra_generic._ideal_class_ = lambda self, n=0: FreeAlgebraIdeal
_quotients.install()

try:
    from . import _letterplace
except ImportError as error:
    # A modular installation of Sage may be without Singular.
    if not (error.name or "").startswith("sage."):
        raise
else:
    _letterplace.install()
