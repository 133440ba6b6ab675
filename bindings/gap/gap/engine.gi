# The calls of the kernel extension, with their settings.

FREEGBZ.settings := rec(threads := 0, seconds := 0, megabytes := 0, checkpoint := "");

FREEGBZ.CheckSetting := function(name)
  if not (IsString(name) and name in RecNames(FREEGBZ.settings)) then
    ErrorNoReturn("freegbz: the settings are ",
      JoinStringsWithSeparator(Set(RecNames(FREEGBZ.settings)), ", "));
  fi;
end;

InstallGlobalFunction(GbzSet, function(name, value)
  FREEGBZ.CheckSetting(name);
  if name <> "checkpoint" then
    FREEGBZ.settings.(name) := FREEGBZ.Natural(value, "the value");
  elif IsString(value) and not '\000' in value then
    FREEGBZ.settings.checkpoint := Immutable(CopyToStringRep(UserHomeExpand(value)));
  else
    ErrorNoReturn("freegbz: the checkpoint must be the path of a file");
  fi;
end);

InstallGlobalFunction(GbzGet, function(name)
  FREEGBZ.CheckSetting(name);
  return FREEGBZ.settings.(name);
end);

# After Ctrl-C the kernel gives `fail`, and GAP enters its break loop at the next statement. If the
# user returns from that, the call starts again.
FREEGBZ.Call := function(kernel, arguments...)
  local result;
  repeat
    result := CallFuncList(kernel, Concatenation(arguments, [FREEGBZ.settings]));
    if result <> fail then
      return result;
    fi;
  until false;
end;

FREEGBZ.Export := function(domain, polys)
  return List(polys, f -> [List(PlainListCopy(f[1]), PlainListCopy),
    List(PlainListCopy(f[2]), domain.export)]);
end;

FREEGBZ.Import := function(domain, polys)
  return List(polys, f -> [f[1], List(f[2], domain.import)]);
end;

# The reduced basis of NP lists, as a record of the NP lists `G` and the flag `completed`. The record
# `problem` has the number of `variables`, and may have `weights`, `from_right`, `bound` and `degree`.
FREEGBZ.Complete := function(domain, polys, problem)
  local result;
  problem.domain := domain.name;
  result := FREEGBZ.Call(FREEGBZ_COMPLETE, problem, FREEGBZ.Export(domain, polys));
  return rec(G := FREEGBZ.Import(domain, result[1]), completed := result[2]);
end;

FREEGBZ.Forget := function()
  if IsBound(FREEGBZ.kept) then
    FREEGBZ_RELEASE(FREEGBZ.kept.handle);
    Unbind(FREEGBZ.kept);
  fi;
end;

# A saved workspace holds nothing of the engine's.
CallAndInstallPostRestore(FREEGBZ.Forget);

# The `handle` of the engine for reducing by `elements`, with its `domain` and its number of
# `variables`. These admit the NP lists `others` too. The last one is kept, since scripts reduce by
# one basis in a loop.
FREEGBZ.Reducer := function(form, elements, variables, others)
  local kept, polys, domain, problem;
  if IsBound(FREEGBZ.kept) and IsIdenticalObj(FREEGBZ.kept.algebra, form.algebra)
      and IsIdenticalObj(FamilyObj(FREEGBZ.kept.elements), FamilyObj(elements))
      and (IsIdenticalObj(FREEGBZ.kept.elements, elements) or FREEGBZ.kept.elements = elements) then
    kept := FREEGBZ.kept;
    if kept.variables = Maximum(variables, kept.letters, FREEGBZ.LargestLetter(others))
        and FREEGBZ.AreSame(kept.domain,
          FREEGBZ.DomainOf(Concatenation([kept.sample], others), form.ring)) then
      return kept;
    fi;
  fi;
  FREEGBZ.Forget();
  polys := FREEGBZ.ReadAll(form, elements);
  kept := rec(algebra := form.algebra, elements := Immutable(elements),
    letters := FREEGBZ.LargestLetter(polys),
    sample := [[], FREEGBZ.DomainOf(polys, form.ring).generators]);
  domain := FREEGBZ.DomainOf(Concatenation([kept.sample], others), form.ring);
  kept.domain := domain;
  kept.variables := Maximum(variables, kept.letters, FREEGBZ.LargestLetter(others));
  problem := rec(domain := domain.name, variables := kept.variables);
  kept.handle := FREEGBZ.Call(FREEGBZ_ASSUME, problem, FREEGBZ.Export(domain, polys));
  FREEGBZ.kept := kept;
  return kept;
end;

FREEGBZ.NormalForms := function(reducer, polys)
  return FREEGBZ.Import(reducer.domain,
    FREEGBZ.Call(FREEGBZ_NORMAL_FORMS, reducer.handle, FREEGBZ.Export(reducer.domain, polys)));
end;
