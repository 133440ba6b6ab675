# NP lists, beside GBNP
gap> START_TEST("np.tst");

# Each kind of coefficients
gap> AgreesOver([1, -1, 2/3, 5, 2^70, -1/3^50]);
true
gap> ForAll([2, 7, 8, 9, 65537, 2^61 - 1], q -> AgreesOver(List([0 .. 4], i -> Z(q)^i)));
true
gap> AgreesOver([Z(4), Z(8), Z(2)]) and AgreesOver([Z(257, 3), Z(257)]);
true
gap> AgreesOver([1, E(3), E(4) + 1/2, Sqrt(5)]);
true
gap> x := Indeterminate(Rationals, 1);; y := Indeterminate(Rationals, 7);;
gap> a := RootOfDefiningPolynomial(AlgebraicExtension(Rationals, x^3 - x/2 - 1));;
gap> AgreesOver([a^0, a, a^2 - 1/2]);
true
gap> z := Indeterminate(GF(5), 1);;
gap> b := RootOfDefiningPolynomial(AlgebraicExtension(GF(5), z^2 + 2));;
gap> AgreesOver([b^0, b, b + Z(5)]);
true
gap> quantum := q -> [[[[2, 1], [1, 2]], [q^0, -q]], [[[1, 1, 1]], [q]], [[[2, 2], [1, 1]], [q + q^0, q^-2]]];;
gap> ForAll([x, x/2 + y^2, z], q -> AgreesWithGBNP(quantum(q), 2, [q, q^0]));
true

# The group algebra of S4, from inhomogeneous relations
gap> S4 := List([[1, 1], [2, 2, 2], [1, 2, 1, 2, 1, 2, 1, 2]], w -> [[w, []], [1, -1]]);;
gap> AgreesWithGBNP(S4, 2, [1, 2]);
true
gap> G := GbzSGrobner(S4);; GbzDimQA(G, 0); GbzDimQA(G, 3);
24
infinity
gap> ForAll([1 .. 30], most -> GbzBaseQA(G, 2, most) = BaseQA(G, 2, most));
true
gap> ForAll([1, 4, 20], most -> GbzBaseQA(G, 3, most) = BaseQA(G, 3, most));
true
gap> B := Reversed(GbzBaseQA(G, 2, 0));; GbzMatricesQA(2, B, G) = MatricesQA(2, B, G);
true

# Truncation. GBNP may append generators beyond the degree, and leaves tails unreduced.
gap> Within := function(G, degree, weights)
>   G := List(Filtered(G, f -> Sum(weights{f[1][1]}) <= degree), MkMonicNP);
>   return Set([1 .. Length(G)], i -> StrongNormalFormNP(G[i], G{Difference([1 .. Length(G)], [i])}));
> end;;
gap> cusp := [[[[1, 1, 1], [2, 2]], [1, -2]], [[[1, 2, 1, 2], [2, 1, 1, 2], [1, 1, 1, 1, 1]], [1, 1, 3]]];;
gap> ForAll([5, 6, 10, 14, 17], d -> Set(GbzSGrobnerTrunc(cusp, d, [2, 3]))
>   = Within(SGrobnerTrunc(cusp, d, [2, 3]), d, [2, 3]));
true
gap> Set(GbzSGrobnerTrunc(endless, 13, [2, 2, 2])) = Within(SGrobnerTrunc(endless, 6, [1, 1, 1]), 6, [1, 1, 1]);
true
gap> GbzSGrobnerTrunc(cusp, 9, [1, 1]);
false
gap> GbzSGrobnerTrunc([[[[1], [1, 2], [1]], [Z(2), Z(2), Z(2)]]], 2, [1, 1]);
[ [ [ [ 1, 2 ] ], [ Z(2)^0 ] ] ]
gap> GbzSGrobner(endless, 6) = rec(G := GbzSGrobnerTrunc(endless, 6, [1, 1, 1]), completed := false);
true
gap> GbzSGrobner(S4, 20) = rec(G := G, completed := true);
true

# Nothing, everything, and lists in other representations
gap> GbzSGrobner([]); GbzSGrobner([[[], []]]); GbzSGrobner([[[[]], [3]]]);
[  ]
[  ]
[ [ [ [  ] ], [ 1 ] ] ]
gap> GbzDimQA([[[[]], [1]]], 2); GbzBaseQA([[[[]], [1]]], 2, 0); GbzDimQA([], 1); GbzDimQA([], 0);
0
[  ]
infinity
1
gap> packed := [Z(2), Z(2)];; ConvertToVectorRep(packed);;
gap> GbzSGrobner([[[[1 .. 3], ""], packed]]);
[ [ [ [ 1, 2, 3 ], [  ] ], [ Z(2)^0, Z(2)^0 ] ] ]

# The basis that is kept serves only an equal one, and only where it can
gap> H := [[[[1, 1], []], [1, -2]]];;
gap> GbzStrongNormalFormNP([[[1, 1]], [1]], H);
[ [ [  ] ], [ 2 ] ]
gap> H[1][2][2] := -3;; GbzStrongNormalFormNP([[[1, 1]], [1]], H);
[ [ [  ] ], [ 3 ] ]
gap> GbzStrongNormalFormNP([[[1, 1, 5]], [E(3)]], H);
[ [ [ 5 ] ], [ 3*E(3) ] ]
gap> GbzStrongNormalFormNP([[[1, 1, 5]], [Z(3)]], H);
[ [  ], [  ] ]
gap> GbzStrongNormalFormNP([[[1, 1, 5]], [1]], H);
[ [ [ 5 ] ], [ 3 ] ]

#
gap> STOP_TEST("np.tst");
