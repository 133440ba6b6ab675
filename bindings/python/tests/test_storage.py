"""Pickles, other processes, saved bases and checkpoints."""

import multiprocessing
import operator
import pickle
from fractions import Fraction
from pathlib import Path

import freegbz
import pytest
from freegbz import (
    QQ,
    ZZ,
    Cancelled,
    ExactField,
    FreeAlgebra,
    InvalidInput,
    NotAMember,
    TimeLimit,
    Undecided,
)


def objects():
    """One of each kind. `stored/1.pickle` holds these, in version 1 of the format."""
    A = FreeAlgebra("QQ(q)", "x y", "degrightlex", [[2, 1]])
    B, F = FreeAlgebra(ZZ, "a b"), FreeAlgebra(ExactField(Fraction), "u v")
    Q = B.quotient("a*b - b*a - 1")
    return {
        "element": A("(q + 1)/(2*q)*x*y - 1/3*y + 2^70"),
        "residue": Q("a^2*b"),
        "vector": B.bimodule("e f", "position, descending")("a*e - f*b"),
        "ideal": Q.ideal("a^2", side="left"),
        "certificate": B.ideal("a*a - b").lift("a*b - b*a"),
        "homomorphism": B.hom(["b", "a*b"], Q),
        "complete": B.ideal("2*a", "3*b").basis(),
        "truncated": A.ideal("x*y*x - q*y*x*y + y").basis(bound=5),
        "assumed": B.ideal("a*a - b").assume_basis(bound=2),
        "foreign": F.ideal(F.gens[0] ** 2 - F.gens[1] / 2).basis(),
        "series": B.ideal("a*a").basis().hilbert_series(),
        "group": B.ideal("6*a").basis().additive_group(1),
    }


@pytest.mark.parametrize("is_stored", [False, True])
def test_pickles_give_the_objects_back(is_stored):
    made = objects()
    stored = Path(__file__).with_name("stored") / "1.pickle"
    read = pickle.loads(stored.read_bytes() if is_stored else pickle.dumps(made))
    assert repr(read) == repr(made)
    for name in "element", "residue", "vector", "ideal", "series", "group":
        assert read[name] == made[name]
    assert read["certificate"].expand() == made["certificate"].ideal.algebra("a*b - b*a")
    assert read["complete"].reduce("5*a + a*b") == made["complete"].algebra("a")
    with pytest.raises(Undecided):
        read["truncated"].dimension()
    for side in read, made:
        side["truncated"].extend(bound=7)
    assert read["truncated"] == made["truncated"] != made["complete"]


def test_a_newer_pickle_is_refused():
    class Newer:
        def __reduce__(self):
            return freegbz._restore, (2, "element")

    with pytest.raises(InvalidInput, match="format version 2"):
        pickle.loads(pickle.dumps(Newer()))


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_multiprocessing(endless, method):
    expected = list(endless.basis(bound=6))
    with multiprocessing.get_context(method).Pool(1) as pool:
        assert list(pool.apply(endless.basis, (), {"bound": 6})) == expected
        assert pool.starmap(operator.mul, [expected[:2]]) == [expected[0] * expected[1]]
        with pytest.raises(NotAMember):
            pool.apply(endless.lift, ("x",))
        for seconds in 0, 0.2:
            with pytest.raises(TimeLimit) as stop:
                pool.apply(endless.basis, (), {"time_limit": seconds})
            stop.value.partial.extend(bound=6)
            assert [f for f in stop.value.partial if f.length <= 6] == expected


def test_a_saved_basis_belongs_to_its_algebra(tmp_path):
    A, path = FreeAlgebra(ZZ, "x y"), tmp_path / "basis"
    A.ideal("2*x*y - y", side="right").basis().save(path)
    G = A.load_basis(str(path))
    assert G.side == "right" and G.is_member("2*x*y*x - y*x") and not G.is_member("2*x*x*y - x*y")
    with pytest.raises(InvalidInput):
        FreeAlgebra(QQ, "x y").load_basis(path)
    with pytest.raises(freegbz.Error, match="absent"):
        A.load_basis(tmp_path / "absent")


def test_a_checkpoint_resumes(endless, tmp_path):
    path, first, second = tmp_path / "work", [], []
    with pytest.raises(Cancelled):
        endless.basis(
            checkpoint=path, progress=first.append, cancel=lambda: first and first[-1].length > 6
        )
    partial = endless.algebra.load_basis(path)
    assert partial.is_partial and partial.bound >= 6
    G = endless.basis(checkpoint=path, bound=partial.bound + 1, progress=second.append)
    assert second[0].length > 6 and list(G) == list(endless.basis(bound=G.bound))
    with freegbz.options(checkpoint=path), pytest.raises(InvalidInput, match="one computation"):
        endless.basis()
