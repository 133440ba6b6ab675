# GAP's free associative algebras
gap> START_TEST("algebras.tst");

# Over fields, as GBNP has it after its own conversion
gap> Agrees := function(field)
>   local A, a, b, relations, G, B;
>   A := FreeAssociativeAlgebraWithOne(field, "a", "b");
>   a := A.1; b := A.2;
>   relations := [a^2 - One(A), b^3 - PrimitiveElement(field) * One(A), (a*b)^2 - One(A)];
>   G := SGrobner(GP2NPList(relations));
>   B := BaseQA(G, 2, 0);
>   return GP2NPList(GbzSGrobner(A, relations)) = G
>     and GbzDimQA(A, NP2GPList(G, A)) = Length(B)
>     and GbzBaseQA(A, NP2GPList(G, A), 0) = NP2GPList(B, A)
>     and GbzMatricesQA(A, NP2GPList(B, A), NP2GPList(G, A)) = MatricesQA(2, B, G)
>     and GP2NP(GbzStrongNormalFormNP(A, (a + b)^5, NP2GPList(G, A)))
>       = StrongNormalFormNP(GP2NP((a + b)^5), G);
> end;;
gap> ForAll([Rationals, GF(2), GF(3)], Agrees);
true

# The ring decides. Over the integers, neither 2 nor 3 can be divided by.
gap> Over := function(ring)
>   local A;
>   A := FreeAssociativeAlgebraWithOne(ring, "x", "y");
>   return GbzSGrobner(A, [A.1 + A.1, A.2 + A.2 + A.2], 2).G;
> end;;
gap> Over(Rationals);
[ (1)*x, (1)*y ]
gap> Over(Integers);
[ (2)*x, (3)*y, (1)*x*y, (1)*y*x ]
gap> Over(Integers mod 4);
[ (ZmodnZObj( 2, 4 ))*x, (ZmodnZObj( 1, 4 ))*y ]

# Without a one, the empty word does not count.
gap> A := FreeAssociativeAlgebra(Rationals, "x", "y");; x := A.1;; y := A.2;;
gap> G := GbzSGrobner(A, [x^2, y^2, x*y + y*x]);;
gap> GbzDimQA(A, G); GbzBaseQA(A, G, 0);
3
[ (1)*x, (1)*y, (1)*x*y ]
gap> GbzStrongNormalFormNP(A, (x + y)^2, G) = Zero(A);
true
gap> GbzSGrobnerTrunc(A, [x^2 - y, y^3], 4, [1, 2]);
[ (-1)*y+(1)*x^2, (-1)*x*y+(1)*y*x ]

#
gap> STOP_TEST("algebras.tst");
