ReadPackage("freegbz", "gap/coefficients.gi");
ReadPackage("freegbz", "gap/forms.gi");
ReadPackage("freegbz", "gap/engine.gi");
ReadPackage("freegbz", "gap/bases.gi");
ReadPackage("freegbz", "gap/quotients.gi");
ReadPackage("freegbz", "gap/paths.gi");
