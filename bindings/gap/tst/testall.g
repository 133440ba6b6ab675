# The tests compare with GBNP and QPA, which must be installed.

for package in ["freegbz", "qpa"] do
  if LoadPackage(package, false) <> true then
    Print("The package ", package, " cannot be loaded.\n");
    ForceQuitGap(1);
  fi;
od;
ReadPackage("freegbz", "tst/support.g");
ReadPackage("freegbz", "tst/endless.g");

TestDirectory(DirectoriesPackageLibrary("freegbz", "tst"),
  rec(exitGAP := true, testOptions := rec(compareFunction := "uptowhitespace")));
