# %% [markdown]
# # The Moore–Penrose inverse is unique
#
# A Moore–Penrose inverse of an operator $a$ is a $b$ with
# $aba = a$, $bab = b$, $(ab)^* = ab$ and $(ba)^* = ba$. We show that two such, $b$ and $c$, are equal.
#
# The adjoints are variables of their own, written `A`, `B` and `C`. An identity that follows in the
# free algebra over ZZ holds in every ring with an involution. Each cell, marked `# %%`, runs in
# Jupyter or an editor, and the whole file as a script.

# %%
from freegbz import ZZ, Element, FreeAlgebra

F = FreeAlgebra(ZZ, "a b c A B C")
a, b, c, A, B, C = F.gens


def penrose(x: Element, X: Element) -> list[Element]:
    """The four equations for an inverse x with adjoint X, and the adjoints of the first two."""
    equations = [a * x * a - a, x * a * x - x, X * A - a * x, A * X - x * a]
    return [*equations, A * X * A - A, X * A * X - X]


assumptions = F.ideal(penrose(b, B), penrose(c, C))
print(assumptions)

# %% [markdown]
# The claim is that $b - c$ lies in the ideal. Only as much of a basis is computed as that takes.

# %%
print(b - c in assumptions)

# %% [markdown]
# A certificate writes $b - c$ in terms of the assumptions $f_i$. Checking it takes only multiplication.

# %%
certificate = assumptions.lift(b - c)
print("b - c =", certificate)

f = assumptions.gens
assert sum(k * left * f[i] * right for k, left, i, right in certificate) == b - c

# %% [markdown]
# The first two equations alone do not suffice, and the engine proves that too: their basis is
# complete, and $b - c$ does not reduce to zero.

# %%
weaker = F.ideal(penrose(b, B)[:2], penrose(c, C)[:2])
print(weaker.basis().is_complete, b - c in weaker)
