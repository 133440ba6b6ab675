# GAP's rings of coefficients as the engine's.
#
# A domain is a record with the engine's `name` for it, its `one`, its `generators` as a field, and the
# functions `export` and `import`. The kernel takes and gives a rational number, or a pair
# [numerator, denominator] of polynomials in the parameters. Each of those is a list of terms
# [exponents, rational number].

FREEGBZ.Numbers := name ->
  rec(name := name, one := 1, generators := [], export := IdFunc, import := IdFunc);

FREEGBZ.Rationals := FREEGBZ.Numbers("QQ");

FREEGBZ.Residues := function(name, one)
  return rec(name := name, one := one, generators := [one],
    export := c -> Int(c * one), import := c -> c * one);
end;

FREEGBZ.PrimeField := function(p)
  if p = 0 then
    return FREEGBZ.Rationals;
  fi;
  return FREEGBZ.Residues(Concatenation("GF(", String(p), ")"), One(GF(p)));
end;

# The function that evaluates the kernel's form of an element at these values of the parameters.
FREEGBZ.Evaluation := function(parameters, one)
  local sum;
  sum := terms -> Sum(terms, term ->
    term[2] * Product([1 .. Length(parameters)], i -> parameters[i] ^ term[1][i], one));
  return function(c)
    if IsRat(c) then
      return c * one;
    fi;
    return sum(c[1]) / sum(c[2]);
  end;
end;

# The field in which `root` has the minimal polynomial with these coefficients. The function
# `coordinates` writes an element as a polynomial in the root.
FREEGBZ.SimpleExtension := function(root, minimal, coordinates)
  local prime, one, terms, monomials;
  prime := FREEGBZ.PrimeField(Characteristic(root));
  one := One(root);
  terms := list -> List(PositionsProperty(list, c -> not IsZero(c)),
    i -> [[i - 1], prime.export(list[i])]);
  monomials := List(terms(minimal),
    term -> Concatenation("(", String(term[2]), ")*a^", String(term[1][1])));
  return rec(
    name := Concatenation(prime.name, "[a]/(", JoinStringsWithSeparator(monomials, "+"), ")"),
    one := one,
    generators := [root],
    export := c -> [terms(coordinates(c * one)), []],
    import := FREEGBZ.Evaluation([root], one));
end;

FREEGBZ.CyclotomicField := function(n)
  if n = 1 then
    return FREEGBZ.Rationals;
  fi;
  return FREEGBZ.SimpleExtension(E(n), CyclotomicPol(n), c -> CoeffsCyc(c, n));
end;

FREEGBZ.FiniteField := function(p, degree)
  local basis;
  if degree = 1 then
    return FREEGBZ.PrimeField(p);
  fi;
  basis := CanonicalBasis(GF(p, degree));
  return FREEGBZ.SimpleExtension(Z(p, degree), ConwayPol(p, degree), c -> Coefficients(basis, c));
end;

FREEGBZ.IsInPrimeField := c -> IsRat(c) or (IsFFE(c) and DegreeFFE(c) = 1);

FREEGBZ.AlgebraicExtension := function(family)
  local field;
  field := family!.wholeField;
  if not IsPrimeField(LeftActingDomain(field)) then
    ErrorNoReturn("freegbz: an algebraic extension must be one of the rationals or of GF(p)");
  fi;
  return FREEGBZ.SimpleExtension(RootOfDefiningPolynomial(field),
    CoefficientsOfUnivariatePolynomial(DefiningPolynomial(field)), ExtRepOfObj);
end;

# The rational functions in those indeterminates that occur in `functions`.
FREEGBZ.FunctionField := function(functions)
  local one, family, prime, parts, numbers, f, part, terms, names, generators;
  one := One(functions[1]);
  family := FamilyObj(one);
  prime := FREEGBZ.PrimeField(Characteristic(one));
  parts := f -> [ExtRepNumeratorRatFun(f), ExtRepDenominatorRatFun(f)];
  numbers := [];
  for f in functions do
    for part in parts(f) do
      if not ForAll(part{[2, 4 .. Length(part)]}, FREEGBZ.IsInPrimeField) then
        ErrorNoReturn("freegbz: rational functions must be over the rationals or over GF(p)");
      fi;
      UniteSet(numbers, Concatenation(List(part{[1, 3 .. Length(part) - 1]},
        monomial -> monomial{[1, 3 .. Length(monomial) - 1]})));
    od;
  od;
  # The engine has no function field without a parameter.
  if IsEmpty(numbers) then
    numbers := [1];
  fi;
  terms := part -> List([1, 3 .. Length(part) - 1], function(i)
    local exponents, k;
    exponents := ListWithIdenticalEntries(Length(numbers), 0);
    for k in [1, 3 .. Length(part[i]) - 1] do
      exponents[PositionSorted(numbers, part[i][k])] := part[i][k + 1];
    od;
    return [exponents, prime.export(part[i + 1])];
  end);
  names := JoinStringsWithSeparator(List(numbers, i -> Concatenation("t", String(i))));
  generators := List(numbers, i -> LaurentPolynomialByExtRep(family, [prime.one], 1, i));
  return rec(
    name := Concatenation(prime.name, "(", names, ")"),
    one := one,
    generators := generators,
    export := c -> List(parts(c * one), terms),
    import := FREEGBZ.Evaluation(generators, one));
end;

# The least field that holds `coefficients`. Rational numbers may stand for their images in it.
FREEGBZ.FieldOf := function(coefficients)
  local others, first;
  others := Filtered(coefficients, c -> not IsRat(c));
  if IsEmpty(others) then
    return FREEGBZ.Rationals;
  fi;
  first := others[1];
  if not ForAll(others, c -> IsIdenticalObj(FamilyObj(c), FamilyObj(first))) then
    ErrorNoReturn("freegbz: the coefficients lie in different rings");
  elif ForAll(others, IsCyc) then
    return FREEGBZ.CyclotomicField(Conductor(others));
  elif IsFFE(first) then
    return FREEGBZ.FiniteField(Characteristic(first), Lcm(Set(others, DegreeFFE)));
  elif IsZmodnZObj(first) then
    return FREEGBZ.Residues(Concatenation("ZZ/", String(Characteristic(first))), One(first));
  elif IsAlgebraicElement(first) then
    return FREEGBZ.AlgebraicExtension(FamilyObj(first));
  elif IsRationalFunction(first) then
    return FREEGBZ.FunctionField(others);
  fi;
  ErrorNoReturn("freegbz: there is no exact arithmetic for the coefficient ", first);
end;

# The domain for NP lists whose coefficients lie in `ring`, which is `fail` if it is not known.
# A basis is defined over the field of its generators, so a larger field changes nothing.
FREEGBZ.DomainOf := function(polys, ring)
  local coefficients, f;
  if IsIdenticalObj(ring, Integers) then
    return FREEGBZ.Numbers("ZZ");
  fi;
  coefficients := [];
  if ring <> fail then
    if not IsZmodnZObj(One(ring)) and not IsField(ring) then
      ErrorNoReturn("freegbz: the coefficients must be a field, Integers or Integers mod m");
    fi;
    Add(coefficients, One(ring));
  fi;
  for f in polys do
    Append(coefficients, f[2]);
  od;
  return FREEGBZ.FieldOf(coefficients);
end;

FREEGBZ.AreSame := function(first, second)
  return first.name = second.name and IsIdenticalObj(FamilyObj(first.one), FamilyObj(second.one));
end;
