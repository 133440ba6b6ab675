# Polynomials as the caller has them: NP lists, or elements of a free associative algebra.
#
# An NP list is a pair [words, coefficients], and a word is a list of positive integers. A form is
# a record with the functions `read` and `write` between these and the caller's polynomials. That of
# an `algebra` also knows the `ring` of coefficients, the number of `variables`, and if it `has_one`.

FREEGBZ.ReadNP := function(f)
  if IsElementOfFreeMagmaRing(f) then
    ErrorNoReturn("freegbz: give the algebra of these elements as the first argument");
  elif not (IsDenseList(f) and Length(f) = 2 and IsDenseList(f[1]) and IsDenseList(f[2])
      and Length(f[1]) = Length(f[2])) then
    ErrorNoReturn("freegbz: an NP list is a pair [words, coefficients] of lists of one length");
  elif not ForAll(f[1], word -> IsDenseList(word) and ForAll(word, IsPosInt)) then
    ErrorNoReturn("freegbz: a word is a list of positive integers");
  fi;
  return f;
end;

FREEGBZ.NPForm := rec(
  algebra := fail, ring := fail, variables := 0, has_one := true, read := FREEGBZ.ReadNP, write := IdFunc);

FREEGBZ.AlgebraForm := function(algebra)
  local family, magma, words;
  if not IsFreeMagmaRing(algebra) then
    ErrorNoReturn("freegbz: the algebra must be a free associative one");
  fi;
  family := ElementsFamily(FamilyObj(algebra));
  magma := UnderlyingMagma(algebra);
  if not IsAssocWordCollection(magma) or IsAssocWordWithInverseCollection(magma)
      or not (HasIsWholeFamily(magma) and IsWholeFamily(magma)) then
    ErrorNoReturn("freegbz: the algebra must be a free associative one");
  fi;
  words := ElementsFamily(FamilyObj(magma));
  return rec(
    algebra := algebra,
    ring := LeftActingDomain(algebra),
    variables := Number(GeneratorsOfMagma(magma), word -> Length(word) > 0),
    has_one := IsMagmaWithOne(magma),
    read := function(f)
      local terms;
      if not IsIdenticalObj(FamilyObj(f), family) then
        ErrorNoReturn("freegbz: a polynomial does not lie in the algebra");
      fi;
      terms := CoefficientsAndMagmaElements(f);
      return [List(terms{[1, 3 .. Length(terms) - 1]}, LetterRepAssocWord),
        terms{[2, 4 .. Length(terms)]}];
    end,
    write := f -> ElementOfMagmaRing(family, Zero(LeftActingDomain(algebra)), ShallowCopy(f[2]),
      List(f[1], word -> AssocWordByLetterRep(words, word))));
end;

# Takes a leading algebra from the arguments of a call, and gives the form of its polynomials. Their
# number must then be among `counts`, whose entries are for NP lists and for an algebra.
FREEGBZ.TakeForm := function(arguments, counts, usage)
  local has_algebra;
  has_algebra := not IsEmpty(arguments) and IsFLMLOR(arguments[1]);
  if has_algebra and Length(arguments) - 1 in counts[2] then
    return FREEGBZ.AlgebraForm(Remove(arguments, 1));
  elif not has_algebra and Length(arguments) in counts[1] then
    return FREEGBZ.NPForm;
  fi;
  ErrorNoReturn("usage: ", usage);
end;

FREEGBZ.ReadAll := function(form, polys)
  if not IsDenseList(polys) then
    ErrorNoReturn("freegbz: expected a list of polynomials");
  fi;
  return List(polys, form.read);
end;

# The largest letter in these NP lists.
FREEGBZ.LargestLetter := function(polys)
  local largest, f, word;
  largest := 0;
  for f in polys do
    for word in f[1] do
      largest := Maximum(largest, MaximumList(word, 0));
    od;
  od;
  return largest;
end;

FREEGBZ.Natural := function(n, what)
  if not IsSmallIntRep(n) or n < 0 then
    ErrorNoReturn("freegbz: ", what, " must be a small integer that is not negative");
  fi;
  return n;
end;
