# The functions of the package. The page docs/gap.md of freegbz is their manual.

DeclareGlobalFunction("GbzSGrobner");
DeclareGlobalFunction("GbzSGrobnerTrunc");
DeclareGlobalFunction("GbzStrongNormalFormNP");
DeclareGlobalFunction("GbzBaseQA");
DeclareGlobalFunction("GbzDimQA");
DeclareGlobalFunction("GbzMatricesQA");
DeclareGlobalFunction("GbzGroebnerBasis");
DeclareGlobalFunction("GbzSet");
DeclareGlobalFunction("GbzGet");

# All that is private.
BindGlobal("FREEGBZ", rec());

# The type of the kernel's objects, each of which owns a basis of the engine.
BindGlobal("FREEGBZ_BASIS_TYPE", NewType(NewFamily("FreegbzBasisFamily"), IsInternalRep));
