SetPackageInfo(rec(
  PackageName := "freegbz",
  Subtitle := "Fast Groebner bases in free algebras and path algebras",
  Version := "0.1.0",
  Date := "24/12/2026",
  License := "GPL-2.0-or-later",
  Persons := [],
  Status := "other",
  # GAP insists on addresses, and the package has none of its own.
  PackageWWWHome := "https://freegbz.invalid/",
  README_URL := "https://freegbz.invalid/README.md",
  PackageInfoURL := "https://freegbz.invalid/PackageInfo.g",
  ArchiveURL := "https://freegbz.invalid/freegbz",
  ArchiveFormats := ".tar.gz",
  AbstractHTML := "Groebner bases for NP lists, free associative algebras and path algebras.",
  PackageDoc := [],
  Dependencies := rec(
    GAP := ">= 4.12",
    NeededOtherPackages := [],
    SuggestedOtherPackages := [],
    ExternalConditions := ["the library libfreegbz"]),
  AvailabilityTest := function()
    if IsKernelExtensionAvailable("freegbz") then
      return true;
    fi;
    LogPackageLoadingMessage(PACKAGE_WARNING, "the kernel extension is not built, or cannot load");
    return false;
  end,
  TestFile := "tst/testall.g",
  Keywords := ["Groebner basis", "free associative algebra", "path algebra"]));
