# Groebner bases in free algebras, under GBNP's ordering: by length, and then from the left.

InstallGlobalFunction(GbzSGrobner, function(arguments...)
  local form, polys, problem, result;
  form := FREEGBZ.TakeForm(arguments, [[1, 2], [1, 2]], "GbzSGrobner([<A>, ]<polys>[, <bound>])");
  polys := FREEGBZ.ReadAll(form, arguments[1]);
  problem := rec(variables := FREEGBZ.LargestLetter(polys));
  # Over the integers, a variable that occurs nowhere may still lie between two that do.
  problem.variables := Maximum(problem.variables, form.variables);
  if Length(arguments) = 2 then
    problem.bound := FREEGBZ.Natural(arguments[2], "the bound");
  fi;
  result := FREEGBZ.Complete(FREEGBZ.DomainOf(polys, form.ring), polys, problem);
  result.G := List(result.G, form.write);
  if Length(arguments) = 2 then
    return result;
  fi;
  return result.G;
end);

# The degrees of the words of an NP list that are left once its terms are collected.
FREEGBZ.Degrees := function(f, weights, one)
  local degrees, words, coefficients, sum, i;
  degrees := [];
  words := ShallowCopy(f[1]);
  coefficients := PlainListCopy(f[2]);
  SortParallel(words, coefficients);
  sum := 0 * one;
  for i in [1 .. Length(words)] do
    sum := sum + coefficients[i] * one;
    if i = Length(words) or words[i] <> words[i + 1] then
      if not IsZero(sum) then
        AddSet(degrees, Sum(weights{words[i]}));
      fi;
      sum := 0 * one;
    fi;
  od;
  return degrees;
end;

InstallGlobalFunction(GbzSGrobnerTrunc, function(arguments...)
  local form, polys, degree, weights, domain, degrees, problem, basis;
  form := FREEGBZ.TakeForm(arguments, [[3], [3]],
    "GbzSGrobnerTrunc([<A>, ]<polys>, <degree>, <weights>)");
  polys := FREEGBZ.ReadAll(form, arguments[1]);
  degree := FREEGBZ.Natural(arguments[2], "the degree");
  weights := arguments[3];
  if not (IsDenseList(weights) and ForAll(weights, IsPosInt) and not IsEmpty(weights)
      and Length(weights) >= Maximum(form.variables, FREEGBZ.LargestLetter(polys))) then
    ErrorNoReturn("freegbz: each variable needs a weight, which is a positive integer");
  elif form.variables > 0 then
    weights := weights{[1 .. form.variables]};
  fi;
  domain := FREEGBZ.DomainOf(polys, form.ring);
  degrees := List(polys, f -> FREEGBZ.Degrees(f, weights, domain.one));
  if ForAny(degrees, set -> Length(set) > 1) then
    return false;
  fi;
  problem := rec(variables := Length(weights));
  if Length(Set(weights)) = 1 then
    problem.bound := QuoInt(degree, weights[1]);
  else
    # Among words of one degree this is GBNP's ordering, and no others meet.
    problem.weights := [PlainListCopy(weights), List(weights, weight -> 1)];
    problem.degree := degree;
  fi;
  polys := polys{PositionsProperty(degrees, set -> ForAll(set, d -> d <= degree))};
  basis := FREEGBZ.Complete(domain, polys, problem).G;
  StableSortBy(basis, f -> [Length(f[1][1]), f[1][1]]);
  return List(basis, form.write);
end);

InstallGlobalFunction(GbzStrongNormalFormNP, function(arguments...)
  local form, f, reducer;
  form := FREEGBZ.TakeForm(arguments, [[2], [2]], "GbzStrongNormalFormNP([<A>, ]<f>, <G>)");
  f := form.read(arguments[1]);
  reducer := FREEGBZ.Reducer(form, arguments[2], form.variables, [f]);
  return form.write(FREEGBZ.NormalForms(reducer, [f])[1]);
end);
