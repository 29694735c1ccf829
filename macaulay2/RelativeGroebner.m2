newPackage(
    "RelativeGroebner",
    Version => "0.1.0",
    Headline => "subquotients and multiparameter persistence by relative Gröbner bases",
    Keywords => {"Groebner Basis Algorithms"},
    AuxiliaryFiles => true,
    PackageImports => {"Elimination", "ForeignFunctions", "Saturation"},
    PackageExports => if Core.Dictionary#?"ChainComplex" then {} else {"Complexes"})

-- `defineOperation` exports the others.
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
    "DataFiltration", "functionRips", "degreeRips", "cubicalFiltration",
    "summandInclusion", "summandProjection", "isIntervalModule",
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
    -- Macaulay2's own functions
    "useRelgb", "relgbCalls", "Relgb",
    -- Options
    "Always", "Distances", "MaximalRadius", "MemoryLimit", "OnPixels", "Probabilistic", "Slice", "Title"}
if not Core.Dictionary#?"Threads" then export {"Threads"}

auxiliaryDirectory = currentFileDirectory | "RelativeGroebner/"

load "./RelativeGroebner/library.m2"
load "./RelativeGroebner/fields.m2"
load "./RelativeGroebner/rings.m2"
load "./RelativeGroebner/matrices.m2"
load "./RelativeGroebner/methods.m2"
load "./RelativeGroebner/subquotients.m2"
load "./RelativeGroebner/persistence.m2"
load "./RelativeGroebner/resolutions.m2"
load "./RelativeGroebner/files.m2"
load "./RelativeGroebner/checks.m2"
load "./RelativeGroebner/persistence-checks.m2"
load "./RelativeGroebner/operations.m2"
load "./RelativeGroebner/algebra-checks.m2"
load "./RelativeGroebner/algebra.m2"
load "./RelativeGroebner/filtrations.m2"
load "./RelativeGroebner/filtration-checks.m2"
load "./RelativeGroebner/persistence-algebra.m2"
load "./RelativeGroebner/invariants.m2"
load "./RelativeGroebner/sizes.m2"
load "./RelativeGroebner/dispatch.m2"
load "./RelativeGroebner/rules.m2"

beginDocumentation()
load "./RelativeGroebner/doc/subquotients.m2"
load "./RelativeGroebner/doc/persistence.m2"
load "./RelativeGroebner/doc/algebra.m2"
load "./RelativeGroebner/doc/data.m2"
load "./RelativeGroebner/doc/checks.m2"
load "./RelativeGroebner/tests/subquotients.m2"
load "./RelativeGroebner/tests/rings.m2"
load "./RelativeGroebner/tests/persistence.m2"
load "./RelativeGroebner/tests/checks.m2"
load "./RelativeGroebner/tests/algebra.m2"
load "./RelativeGroebner/tests/data.m2"
load "./RelativeGroebner/tests/dispatch.m2"
