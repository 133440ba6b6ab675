# Bad input and limits
gap> START_TEST("errors.tst");
gap> GbzSGrobner();
Error, usage: GbzSGrobner([<A>, ]<polys>[, <bound>])
gap> GbzSGrobner(1);
Error, freegbz: expected a list of polynomials
gap> GbzSGrobner([[[[1]], [1, 2]]]);
Error, freegbz: an NP list is a pair [words, coefficients] of lists of one length
gap> GbzSGrobner([[[[-1, 2]], [1]]]);
Error, freegbz: a word is a list of positive integers
gap> GbzSGrobner([[[[70000]], [1]]]);
Error, freegbz: 70000 variables and bimodule generators are more than the limit of 65534
gap> GbzSGrobner([[[[2^70]], [1]]]);
Error, freegbz: a number is out of range
gap> GbzSGrobner([[[[1]], [0.5]]]);
Error, freegbz: there is no exact arithmetic for the coefficient 0.5
gap> GbzSGrobner([[[[1], [2]], [Z(2), Z(3)]]]);
Error, freegbz: the coefficients lie in different rings
gap> GbzSGrobner(endless, -1);
Error, freegbz: the bound must be a small integer that is not negative
gap> GbzSGrobner(endless, 2);
Error, freegbz: a generator has length 3, which is more than the bound 2
gap> GbzSGrobnerTrunc(endless, 5, [1, 1]);
Error, freegbz: each variable needs a weight, which is a positive integer
gap> GbzSGrobnerTrunc(endless, 5, [2^40, 2^40, 2^40, 1]);
Error, freegbz: a weight is out of range
gap> GbzBaseQA([], 2, 0);
Error, freegbz: the dimension is infinite; give the number of words to find
gap> GbzDimQA(endless, 2);
Error, freegbz: the variable 3 occurs, but there are 2
gap> GbzMatricesQA(1, [[[[]], [1]]], [[[[1, 1]], [1]]]);
Error, freegbz: the basis of the quotient lacks the word [ 1 ]
gap> A := FreeAssociativeAlgebraWithOne(Integers, "a");; B := FreeAssociativeAlgebraWithOne(Integers, "a");;
gap> GbzSGrobner([A.1]);
Error, freegbz: give the algebra of these elements as the first argument
gap> GbzSGrobner(A, [B.1]);
Error, freegbz: a polynomial does not lie in the algebra
gap> GbzDimQA(A, [A.1]);; GbzDimQA(B, [A.1]);
Error, freegbz: a polynomial does not lie in the algebra
gap> GbzSGrobner(GroupRing(Rationals, FreeGroup(2)), []);
Error, freegbz: the algebra must be a free associative one
gap> GbzSGrobner(FreeAlgebraWithOne(Rationals, 2), []);
Error, freegbz: the algebra must be a free associative one
gap> GbzSet("colour", 1);
Error, freegbz: the settings are checkpoint, megabytes, seconds, threads

# The kernel trusts nothing that it is given.
gap> problem := rec(domain := "QQ(t)", variables := 1);; settings := rec();;
gap> junk := [1, "a", 2^80, Z(2), [,1], [[]], [[[[0]], [1]]], [[[[1]], []]], [[[[1]], [[1]]]],
>   [[[[1]], [[[[[-1], 1]], []]]]], [[[[1]], [[[[[1], 1]], [[[1], 0]]]]]], [[[[1]], [E(3)]]]];;
gap> ForAll(junk, x -> Fails(FREEGBZ_COMPLETE, problem, x, settings)
>   and Fails(FREEGBZ_COMPLETE, x, [], settings) and Fails(FREEGBZ_ASSUME, problem, [], x)
>   and Fails(FREEGBZ_DIMENSION, x, settings));
true
gap> handle := FREEGBZ_ASSUME(problem, [], settings);; FREEGBZ_RELEASE(handle); FREEGBZ_RELEASE(handle);
gap> FREEGBZ_DIMENSION(handle, settings);
Error, freegbz: the basis has been released

# Limits
gap> GbzSet("seconds", 1); GbzSet("threads", 1); GbzGet("seconds");
1
gap> Fails(GbzSGrobner, endless);
true
gap> GbzSet("seconds", 0); GbzSet("megabytes", 20);
gap> Fails(GbzSGrobner, endless);
true
gap> GbzSet("megabytes", 0); GbzSet("threads", 0);

# Each of these calls gives the engine 2 MB, and none of that stays.
gap> long := [[[[1]], [2^(2^24)]]];; bad := Concatenation(long, [[[[2]], [1]]]);;
gap> problem := rec(domain := "ZZ", variables := 1);; before := ResidentMegabytes();;
gap> ForAll([1 .. 200], i -> Fails(FREEGBZ_COMPLETE, problem, bad, settings));
true
gap> for i in [1 .. 200] do FREEGBZ_COMPLETE(problem, long, settings); GASMAN("partial"); od;
gap> for i in [1 .. 100] do FREEGBZ_ASSUME(problem, long, settings); GASMAN("partial"); od;
gap> ResidentMegabytes() - before < 100;
true

#
gap> STOP_TEST("errors.tst");
