# What the tests share.

source := RandomSource(IsMersenneTwister, 1);

# An NP list with `terms` words in `t` variables, whose lengths and coefficients are drawn from lists.
RandomNP := function(t, terms, lengths, coefficients)
  return CleanNP(TransposedMatMutable(List([1 .. terms], i -> [
    List([1 .. Random(source, lengths)], k -> Random(source, 1, t)),
    Random(source, coefficients)])));
end;

AllWords := function(t, length, one)
  return List(Tuples([1 .. t], length), word -> [[word], [one]]);
end;

# Whether all six functions agree with GBNP's on a quotient of finite dimension.
AgreesWithGBNP := function(relations, t, coefficients)
  local G, B, f;
  G := SGrobner(relations);
  B := BaseQA(G, t, 0);
  f := RandomNP(t, 8, [0 .. 7], coefficients);
  return GbzSGrobner(relations) = G and GbzBaseQA(G, t, 0) = B and GbzDimQA(G, t) = DimQA(G, t)
    and GbzStrongNormalFormNP(f, G) = StrongNormalFormNP(f, G)
    and GbzMatricesQA(t, B, G) = MatricesQA(t, B, G);
end;

# Three random relations in three variables, in which words of length 5 vanish.
AgreesOver := function(coefficients)
  return ForAll([1 .. 4], i -> AgreesWithGBNP(Concatenation(
    List([1 .. 3], k -> RandomNP(3, 3, [2, 2, 3], coefficients)),
    AllWords(3, 5, One(coefficients[1]))), 3, coefficients));
end;

# The relations of the preprojective algebra of a tree with these edges, deformed by `weights`.
Preprojective := function(field, edges, weights)
  local n, A, generators, relations, i, a, b;
  n := Length(edges) + 1;
  A := PathAlgebra(field, Quiver(n, Concatenation(List(edges, e -> [e, Reversed(e)]))),
    GbzGroebnerBasis);
  generators := GeneratorsOfAlgebra(A);
  relations := List([1 .. n], v -> -weights[v] * One(field) * generators[v]);
  for i in [1 .. n - 1] do
    a := generators[n + 2 * i - 1];
    b := generators[n + 2 * i];
    relations[edges[i][1]] := relations[edges[i][1]] + a * b;
    relations[edges[i][2]] := relations[edges[i][2]] - b * a;
  od;
  return rec(A := A, relations := relations);
end;

# The paths of these lengths, as elements of a path algebra.
Paths := function(A, lengths)
  local generators, n, level, all, length;
  generators := GeneratorsOfAlgebra(A);
  n := NumberOfVertices(QuiverOfPathAlgebra(A));
  level := generators{[1 .. n]};
  all := [];
  for length in [0 .. Maximum(lengths)] do
    if length in lengths then
      Append(all, level);
    fi;
    level := Filtered(ListX(level, generators{[n + 1 .. Length(generators)]}, \*), p -> not IsZero(p));
  od;
  return all;
end;

# The basis that GBNP finds with the whole table of products of vertices and arrows. The first of
# QPA's relations, that the vertices add up to 1, is left out: it would eliminate one of them.
ByIdempotents := function(relations, A)
  local polys, G;
  polys := Concatenation(QPA_Path2Cohen(MakeUniform(Filtered(relations, f -> not IsZero(f)))),
    QPA_RelationsForPathAlgebra(A){[2 .. Length(QPA_RelationsForPathAlgebra(A))]});
  polys := List(polys, f -> [f[1], f[2] * One(LeftActingDomain(A))]);
  G := QPA_Cohen2Path(SGrobner(polys), A);
  return Set(Filtered(G, f -> not IsZero(f)));
end;

ResidentMegabytes := function()
  local status, line;
  GASMAN("collect");
  status := InputTextFile("/proc/self/status");
  repeat
    line := ReadLine(status);
  until StartsWith(line, "VmRSS");
  CloseStream(status);
  return QuoInt(Int(Filtered(line, IsDigitChar)), 1024);
end;

# Whether a call ends with an error, which is not shown.
Fails := function(f, arguments...)
  local output, outcome;
  output := ERROR_OUTPUT;
  MakeReadWriteGlobal("ERROR_OUTPUT");
  ERROR_OUTPUT := OutputTextNone();
  outcome := CALL_WITH_CATCH(f, arguments);
  ERROR_OUTPUT := output;
  MakeReadOnlyGlobal("ERROR_OUTPUT");
  return not outcome[1];
end;
