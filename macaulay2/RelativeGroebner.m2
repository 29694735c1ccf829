newPackage(
    "RelativeGroebner",
    Version => "0.1.0",
    Headline => "subquotients and multiparameter persistence by relative Gröbner bases",
    Keywords => {"Groebner Basis Algorithms"},
    AuxiliaryFiles => true,
    PackageImports => {"ForeignFunctions"},
    PackageExports => if Core.Dictionary#?"ChainComplex" then {} else {"Complexes"})

export {
    -- Subquotients
    "relativeGB", "isRelativeGB", "relationBasis", "relativeDivide", "relativeNormalForm",
    "relativeContains", "relativeSyzygies", "relativeMinimalGenerators", "relativeHomology",
    "relativePresentation", "relativeResolution", "relativeBetti", "monomialize",
    "isTruncated", "isProved", "isKnownMinimal", "TruncatedBettiTally",
    -- Persistence
    "Multifiltration", "multifiltration", "birthGrades", "boundaryMatrix",
    "PersistenceModule", "axisValues", "bettiGrades", "representatives",
    "gradedHilbertFunction", "rankInvariant",
    "FlangeMatrix", "flangeMatrix", "generatorDegrees", "cogeneratorDegrees",
    "flangeImage", "minimalFlange", "groebnerForm", "matlisDual",
    "VectorSpaceDiagram", "vectorSpaceDiagram", "associatedFlange",
    -- Files
    "readRelgb", "writeRelgb", "plotModule",
    -- Checks
    "checkRelativeGB", "checkIsRelativeGB", "checkRelationBasis", "checkRelativeDivide",
    "checkRelativeNormalForm", "checkRelativeContains", "checkRelativeSyzygies",
    "checkRelativeMinimalGenerators", "checkRelativeHomology", "checkRelativePresentation",
    "checkRelativeResolution", "checkRelativeBetti", "checkMonomialize", "checkBettiGrades",
    "checkRepresentatives", "checkGradedHilbertFunction", "checkRankInvariant",
    "checkFlangeImage", "checkMinimalFlange", "checkGroebnerForm", "checkMatlisDual",
    "checkAssociatedFlange",
    -- Options
    "MemoryLimit", "Probabilistic", "Slice", "Title"}
if not Core.Dictionary#?"Threads" then export {"Threads"}

auxiliaryDirectory = currentFileDirectory | "RelativeGroebner/"

load "./RelativeGroebner/library.m2"
load "./RelativeGroebner/rings.m2"
load "./RelativeGroebner/matrices.m2"
load "./RelativeGroebner/methods.m2"
load "./RelativeGroebner/subquotients.m2"
load "./RelativeGroebner/persistence.m2"
load "./RelativeGroebner/resolutions.m2"
load "./RelativeGroebner/files.m2"
load "./RelativeGroebner/checks.m2"
load "./RelativeGroebner/persistence-checks.m2"

beginDocumentation()
load "./RelativeGroebner/doc/subquotients.m2"
load "./RelativeGroebner/doc/persistence.m2"
load "./RelativeGroebner/doc/checks.m2"
load "./RelativeGroebner/tests/subquotients.m2"
load "./RelativeGroebner/tests/rings.m2"
load "./RelativeGroebner/tests/persistence.m2"
load "./RelativeGroebner/tests/checks.m2"
