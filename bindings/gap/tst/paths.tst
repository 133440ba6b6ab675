# Path algebras, beside QPA's own methods
gap> START_TEST("paths.tst");

# The preprojective algebra of a Dynkin diagram has the dimension n h (h + 1) / 6.
gap> E6 := [[1, 2], [2, 3], [3, 4], [4, 5], [3, 6]];;
gap> P := Preprojective(Rationals, E6, [0, 0, 0, 0, 0, 0]);;
gap> Set(GbzGroebnerBasis(P.relations, P.A)) = Set(GBNPGroebnerBasis(P.relations, P.A));
true
gap> ideal := Ideal(P.A, P.relations);;
gap> NontipSize(GroebnerBasis(ideal, GbzGroebnerBasis(P.relations, P.A))) = 6 * 12 * 13 / 6;
true
gap> P := Preprojective(GF(9), [[1, 2], [2, 3], [2, 4]], [0, 0, 0, 0]);;
gap> quotient := P.A / P.relations;;
gap> Dimension(quotient) = 4 * 6 * 7 / 6 and IsSelfinjectiveAlgebra(quotient);
true

# Deformed by a weight that is orthogonal to just one root, it is the matrices of the root's height.
gap> P := Preprojective(Rationals, [[1, 2], [2, 3]], [1, 2, -3]);;
gap> Dimension(P.A / P.relations);
9

# Here the third vertex lies in the ideal.
gap> P := Preprojective(Rationals, [[1, 2], [2, 3]], [1, -1, 5]);;
gap> G := GbzGroebnerBasis(P.relations, P.A);; GeneratorsOfAlgebra(P.A)[3] in G;
true
gap> Set(G) = ByIdempotents(P.relations, P.A);
true
gap> Dimension(P.A / P.relations);
4

# Random relations that are neither uniform nor homogeneous, with vertices and without
gap> Q := Quiver(3, [[1, 1], [1, 2], [1, 2], [2, 3], [3, 1], [2, 1]]);;
gap> Relations := function(A, lengths, count)
>   local paths;
>   paths := Paths(A, lengths);
>   return Concatenation(Paths(A, [5]), List([1 .. count], i ->
>     Sum([1 .. 9], k -> Random(source, [1, 2, -1]) * One(LeftActingDomain(A)) * Random(source, paths))));
> end;;
gap> A := PathAlgebra(GF(5), Q);;
gap> ForAll([1 .. 10], function(i)
>   local relations;
>   relations := Relations(A, [2, 3], 1);
>   return Set(GbzGroebnerBasis(relations, A)) = Set(GBNPGroebnerBasis(relations, A));
> end);
true
gap> ForAll([1 .. 20], function(i)
>   local relations;
>   relations := Relations(A, [0 .. 3], 1);
>   return Set(GbzGroebnerBasis(relations, A)) = ByIdempotents(relations, A);
> end);
true

# Other orderings, beside the method of QPA that heeds them
gap> arrows := ArrowsOfQuiver(Q);;
gap> ForAll([LengthOrdering(Q, LeftLexicographicOrdering(Q, Reversed(arrows))),
>   LengthOrdering(Q, RightLexicographicOrdering(Q, arrows{[2, 1, 6, 4, 3, 5]})),
>   WeightOrdering(Q, [1, 4, 1, 2, 3, 1], LeftLexicographicOrdering(Q)),
>   WeightOrdering(Q, [3, 1, 2, 2, 1, 1], LengthOrdering(Q, RightLexicographicOrdering(Q)))],
> function(ordering)
>   local A, relations;
>   A := PathAlgebra(GF(5), OrderedBy(Q, ordering));
>   relations := Relations(A, [2, 3], 2);
>   return Set(GbzGroebnerBasis(relations, A))
>     = Set(HighLevelGroebnerBasis(relations, A), f -> f / TipCoefficient(f));
> end);
true
gap> GbzGroebnerBasis([], A); GbzGroebnerBasis([Zero(A)], A);
[  ]
[  ]
gap> GbzGroebnerBasis([], PathAlgebra(GF(5), OrderedBy(Q, LengthOrdering(Q, LeftVectorOrdering(Q, arrows, LeftLexicographicOrdering(Q))))));
Error, freegbz: paths must be ordered by length or positive weights, and then lexicographically
gap> GbzGroebnerBasis(P.relations, A);
Error, freegbz: the first argument must be a list of elements of the path algebra
gap> GbzGroebnerBasis([], Rationals);
Error, freegbz: the second argument must be a path algebra of QPA

#
gap> STOP_TEST("paths.tst");
