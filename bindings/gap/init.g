if not LoadKernelExtension("freegbz") then
  Error("freegbz: the kernel extension cannot be loaded");
fi;

ReadPackage("freegbz", "gap/freegbz.gd");
