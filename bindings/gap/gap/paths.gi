# Groebner bases in the path algebras of QPA, which may be loaded before this package or after it.
#
# A path is a word in the arrows. Leading paths overlap only in a path, so the uniform parts of the
# relations need nothing that says which arrows compose. A vertex is a letter only if it is a term
# of a relation, and then acts as 1 on itself and on its arrows. docs/gap.md has the proof.

FREEGBZ.QPA := function(name, arguments...)
  return CallFuncList(ValueGlobal(name), arguments);
end;

# The parts of the ordering of a quiver: the `weights` of the arrows, the positions of vertices and
# arrows in `ascending` order, and whether words are compared `from_right`.
FREEGBZ.QuiverOrdering := function(ordering, arrows)
  local QPA, weights;
  QPA := FREEGBZ.QPA;
  weights := [];
  while QPA("HasNextOrdering", ordering) do
    if QPA("IsLengthOrdering", ordering) then
      Add(weights, ListWithIdenticalEntries(arrows, 1));
    elif QPA("IsWeightOrdering", ordering) and ForAll(ordering!.weight, IsPosInt) then
      Add(weights, ordering!.weight);
    else
      break;
    fi;
    ordering := QPA("NextOrdering", ordering);
  od;
  if IsEmpty(weights) or not QPA("IsLexicographicOrdering", ordering) then
    ErrorNoReturn("freegbz: paths must be ordered by length or positive weights, ",
      "and then lexicographically");
  fi;
  return rec(weights := weights, from_right := QPA("IsRightLexicographicOrdering", ordering),
    ascending := List(QPA("LexicographicTable", ordering), g -> ExtRepOfObj(g)[1]));
end;

# The parts of an element that each have one source and one target, as NP lists. The letters are
# the positions of vertices and arrows, and `ends` has the source and the target of each.
FREEGBZ.UniformParts := function(element, ends)
  local terms, keys, parts, i, path, key;
  terms := ExtRepOfObj(element)[2];
  keys := [];
  parts := [];
  for i in [1, 3 .. Length(terms) - 1] do
    path := terms[i];
    key := [ends[path[1]][1], ends[Last(path)][2]];
    if not key in keys then
      Add(keys, key);
      Add(parts, [[], []]);
    fi;
    Add(parts[Position(keys, key)][1], path);
    Add(parts[Position(keys, key)][2], terms[i + 1]);
  od;
  return parts;
end;

# The relations by which the vertices in the set `used` act as 1.
FREEGBZ.VertexRelations := function(used, ends)
  local relations, x;
  relations := [];
  for x in [1 .. Length(ends)] do
    if ends[x][1] in used then
      Add(relations, [[[ends[x][1], x], [x]], [1, -1]]);
    fi;
    if ends[x][2] in used and ends[x][2] <> x then
      Add(relations, [[[x, ends[x][2]], [x]], [1, -1]]);
    fi;
  od;
  return relations;
end;

InstallGlobalFunction(GbzGroebnerBasis, function(elements, algebra)
  local QPA, family, quiver, generators, vertices, ends, ordering, polys, used, positions, letters,
    problem, basis;
  QPA := FREEGBZ.QPA;
  if not (IsBoundGlobal("IsPathAlgebra") and QPA("IsPathAlgebra", algebra)) then
    ErrorNoReturn("freegbz: the second argument must be a path algebra of QPA");
  fi;
  family := ElementsFamily(FamilyObj(algebra));
  if not (IsDenseList(elements) and ForAll(elements, f -> IsIdenticalObj(FamilyObj(f), family))) then
    ErrorNoReturn("freegbz: the first argument must be a list of elements of the path algebra");
  fi;
  quiver := QPA("QuiverOfPathAlgebra", algebra);
  generators := QPA("GeneratorsOfQuiver", quiver);
  vertices := QPA("NumberOfVertices", quiver);
  ends := List(generators,
    g -> [ExtRepOfObj(QPA("SourceOfPath", g))[1], ExtRepOfObj(QPA("TargetOfPath", g))[1]]);
  ordering := FREEGBZ.QuiverOrdering(QPA("OrderingOfQuiver", quiver), Length(ends) - vertices);

  polys := Concatenation(List(elements, f -> FREEGBZ.UniformParts(f, ends)));
  used := Filtered(Union(List(polys, f -> List(f[1], path -> path[1]))), x -> x <= vertices);
  Append(polys, FREEGBZ.VertexRelations(used, ends));
  positions := Filtered(ordering.ascending, x -> x > vertices or x in used);
  letters := [];
  letters{positions} := [1 .. Length(positions)];

  problem := rec(variables := Length(positions), from_right := ordering.from_right);
  if ForAny(ordering.weights, row -> Length(Set(row)) > 1) then
    # A vertex weighs less than any arrow.
    problem.weights := List(ordering.weights,
      row -> Concatenation(ListWithIdenticalEntries(vertices, 1), 2 * row){positions});
  fi;
  polys := List(polys, f -> [List(f[1], path -> letters{path}), f[2]]);
  basis := FREEGBZ.Complete(FREEGBZ.DomainOf(polys, LeftActingDomain(algebra)), polys, problem).G;

  # The relations of the vertices are zero in the path algebra. The vertices are the least letters.
  basis := Filtered(basis, f -> Length(f[1][1]) = 1 or Minimum(f[1][1]) > Length(used));
  return List(basis, f -> ElementOfMagmaRing(family, Zero(LeftActingDomain(algebra)), f[2],
    List(f[1], word -> Product(generators{positions{word}}))));
end);
