# The quotient of a free algebra by a Groebner basis: its normal words, dimension and matrices.

# Takes the number of variables from the arguments, unless the algebra knows it.
FREEGBZ.TakeVariables := function(form, arguments, position)
  if form.algebra <> fail then
    return form.variables;
  fi;
  return FREEGBZ.Natural(Remove(arguments, position), "the number of variables");
end;

# As in GBNP, 0 variables are as many as occur.
FREEGBZ.Quotient := function(form, elements, variables, others)
  local reducer;
  reducer := FREEGBZ.Reducer(form, elements, variables, others);
  if variables > 0 and reducer.variables > variables then
    ErrorNoReturn("freegbz: the variable ", reducer.variables, " occurs, but there are ", variables);
  fi;
  return reducer;
end;

InstallGlobalFunction(GbzDimQA, function(arguments...)
  local form, variables, dimension;
  form := FREEGBZ.TakeForm(arguments, [[2], [1]], "GbzDimQA(<G>, <t>) or GbzDimQA(<A>, <G>)");
  variables := FREEGBZ.TakeVariables(form, arguments, 2);
  dimension := FREEGBZ.Call(FREEGBZ_DIMENSION,
    FREEGBZ.Quotient(form, arguments[1], variables, []).handle);
  if dimension = false then
    return infinity;
  elif form.has_one then
    return dimension;
  fi;
  return dimension - 1;
end);

InstallGlobalFunction(GbzBaseQA, function(arguments...)
  local form, variables, most, reducer, words, length, level;
  form := FREEGBZ.TakeForm(arguments, [[3], [2]],
    "GbzBaseQA(<G>, <t>, <maxno>) or GbzBaseQA(<A>, <G>, <maxno>)");
  variables := FREEGBZ.TakeVariables(form, arguments, 2);
  most := FREEGBZ.Natural(arguments[2], "the number of words");
  reducer := FREEGBZ.Quotient(form, arguments[1], variables, []);
  if most = 0 then
    words := FREEGBZ.Call(FREEGBZ_NORMAL_WORDS, reducer.handle, false);
    if words = false then
      ErrorNoReturn("freegbz: the dimension is infinite; give the number of words to find");
    fi;
  else
    words := [];
    length := 0;
    # As in GBNP, each length is taken whole.
    repeat
      level := FREEGBZ.Call(FREEGBZ_NORMAL_WORDS, reducer.handle, length);
      Append(words, level);
      length := length + 1;
    until IsEmpty(level) or Length(words) > most;
  fi;
  words := Filtered(List(words, f -> f[1][1]), word -> form.has_one or not IsEmpty(word));
  SortBy(words, word -> [Length(word), word]);
  return List(words, word -> form.write([[word], [reducer.domain.one]]));
end);

InstallGlobalFunction(GbzMatricesQA, function(arguments...)
  local form, variables, base, reducer, one, words, places, row;
  form := FREEGBZ.TakeForm(arguments, [[3], [2]],
    "GbzMatricesQA(<t>, <B>, <G>) or GbzMatricesQA(<A>, <B>, <G>)");
  variables := FREEGBZ.TakeVariables(form, arguments, 1);
  base := FREEGBZ.ReadAll(form, arguments[1]);
  if not ForAll(base, f -> Length(f[1]) = 1 and IsOne(f[2][1])) then
    ErrorNoReturn("freegbz: the basis of the quotient must consist of words");
  fi;
  reducer := FREEGBZ.Quotient(form, arguments[2], variables, base);
  one := reducer.domain.one;
  words := List(base, f -> f[1][1]);
  places := [1 .. Length(words)];
  SortParallel(words, places);
  row := function(f)
    local entries, i, place;
    entries := ListWithIdenticalEntries(Length(words), 0 * one);
    for i in [1 .. Length(f[1])] do
      place := PositionSet(words, f[1][i]);
      if place = fail then
        ErrorNoReturn("freegbz: the basis of the quotient lacks the word ", f[1][i]);
      fi;
      entries[places[place]] := f[2][i];
    od;
    return entries;
  end;
  return List([1 .. reducer.variables], x -> List(
    FREEGBZ.NormalForms(reducer, List(base, f -> [[Concatenation(f[1][1], [x])], [one]])), row));
end);
