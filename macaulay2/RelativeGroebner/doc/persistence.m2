triangle = {"R = ZZ/2[s, t, DegreeRank => 2];",
    "births = {{{0, 0}, {0, 0}, {0, 0}}, {{0, 0}, {0, 0}, {{1, 0}, {0, 1/2}}}, {{2, 2}}};",
    "X = multifiltration(R, births, {matrix {{1, 0, 1}, {1, 1, 0}, {0, 1, 1}}, matrix {{1}, {1}, {1}}})"}
runningFlange = {"R = QQ[x, y, DegreeRank => 2];",
    "F = flangeMatrix(R, {{1, 0}, {0, 1}}, {{1, 1}, {2, 1}}, matrix {{1, 0}, {1, 1}})"}
fineRing = "R" => PolynomialRing => "with a variable and a grading for each parameter"
gradedInput = "M" => {"a ", TO PersistenceModule, ", or a module over a ring with one grading for each variable"}

document {
    Key => keysOf multifiltration | keysOf birthGrades | keysOf boundaryMatrix
        | {Multifiltration, (ring, Multifiltration), (net, Multifiltration)},
    Headline => "a complex whose cells are born at one or more grades",
    Usage => "X = multifiltration(R, births, boundaries)",
    Inputs => {fineRing,
        "births" => List => "for each degree from 0, for each cell, a grade or a list of grades",
        "boundaries" => List => "the matrices of scalars from degree 1 to 0, from 2 to 1, and so on"},
    Outputs => {"X" => Multifiltration},
    PARA {"Grades are rational numbers. The complex is checked. ", TT "birthGrades(i, X)", " and ",
        TT "boundaryMatrix(i, X)", " give its parts back. Here the last edge of a triangle is born twice."},
    EXAMPLE(triangle | {"birthGrades(1, X)", "boundaryMatrix(1, X)", "bettiGrades HH_1 X"}),
    SeeAlso => {readRelgb, relativeHomology}}

document {
    Key => {PersistenceModule, (module, PersistenceModule), (ring, PersistenceModule), (net, PersistenceModule)},
    Headline => "the class of modules with one grading for each parameter",
    PARA {"This is the homology of a ", TO Multifiltration, ", a ", TO FlangeMatrix, " or a ",
        TO VectorSpaceDiagram, ". The library keeps it in the form in which it came, and works on that.
        Its presentation and resolution are over its ring, and ", TT "module", " gives it as V/U."},
    EXAMPLE(triangle | {"H = HH_1 X", "relativePresentation H", "module H"}),
    SeeAlso => {axisValues, relativeResolution, minimalFlange}}

document {
    Key => keysOf bettiGrades,
    Headline => "the Betti degrees, in the values of the filtration",
    Usage => "bettiGrades H",
    Inputs => {"H" => PersistenceModule},
    Outputs => {List => "for each step of the minimal resolution, the sorted grades of its summands"},
    EXAMPLE(triangle | {"bettiGrades HH_1 X"})}

document {
    Key => keysOf axisValues,
    Headline => "the grades that degrees stand for",
    Usage => "axisValues N",
    Inputs => {"N" => "a module, basis or complex that was computed from a persistence module"},
    Outputs => {List => "the values of each axis, or null if the degrees are the grades themselves"},
    PARA {"Degrees in Macaulay2 are integers, and exponents are not negative. Where the grades are
        otherwise, the degree i on an axis stands for its i-th value, counted from 0."},
    EXAMPLE(triangle | {"N = relativePresentation HH_1 X;", "degrees N", "axisValues N"})}

document {
    Key => keysOf representatives,
    Headline => "the cycles that generate homology",
    Usage => "(grades, cycles) = representatives H",
    Inputs => {"H" => PersistenceModule => "the homology of a multifiltration"},
    Outputs => {"grades" => List => "of the minimal generators", "cycles" => Matrix => "with a row for each cell"},
    EXAMPLE(triangle | {"representatives HH_1 X"})}

document {
    Key => keysOf gradedHilbertFunction,
    Headline => "the dimensions at many grades",
    Usage => "gradedHilbertFunction(M, grades)",
    Inputs => {gradedInput, "grades" => List},
    Outputs => {List},
    EXAMPLE(runningFlange | {"gradedHilbertFunction(F, {{0, 0}, {1, 1}, {2, 1}})"})}

document {
    Key => keysOf rankInvariant,
    Headline => "the ranks of the maps between grades",
    Usage => "rankInvariant(M, {(a, b), ...})",
    Inputs => {gradedInput},
    Outputs => {List => "the rank of the map from each a to its b, which must not be before it"},
    EXAMPLE(runningFlange | {"rankInvariant(F, {({1, 1}, {2, 1}), ({1, 0}, {3, 0})})"})}

document {
    Key => keysOf flangeMatrix | keysOf generatorDegrees | keysOf cogeneratorDegrees
        | {FlangeMatrix, (matrix, FlangeMatrix), (net, FlangeMatrix), (symbol ==, FlangeMatrix, FlangeMatrix)},
    Headline => "a module by its births and deaths",
    Usage => "F = flangeMatrix(R, births, deaths, A)",
    Inputs => {fineRing,
        "births" => List => "the generator degree of each column",
        "deaths" => List => "the cogenerator degree of each row, whose entries may be infinity",
        "A" => Matrix => "of scalars, zero unless the column is born while the row lives"},
    Outputs => {"F" => FlangeMatrix},
    PARA {"This is a map from a free module to an injective one, and it presents its image. On an axis
        of integers a row lives up to its degree. On an axis with other grades, or from a filtration's
        file, it lives below its degree and not at it."},
    EXAMPLE(runningFlange | {"generatorDegrees F", "cogeneratorDegrees F", "matrix F", "betti relativeResolution F"})}

document {
    Key => keysOf flangeImage,
    Headline => "the image of a flange matrix, as a subquotient",
    Usage => "flangeImage F",
    Inputs => {"F" => FlangeMatrix},
    Outputs => {Module},
    EXAMPLE(runningFlange | {"flangeImage F"})}

document {
    Key => keysOf minimalFlange,
    Headline => "the minimal flange presentation",
    Usage => "minimalFlange M",
    Inputs => {gradedInput},
    Outputs => {FlangeMatrix},
    PARA {"With one parameter, this is the barcode."},
    EXAMPLE {"R = QQ[x, y, DegreeRank => 2];", "minimalFlange(ideal(x, y) / ideal(x^2, x*y^2))"}}

document {
    Key => keysOf groebnerForm,
    Headline => "the Gröbner form of a flange matrix",
    Usage => "groebnerForm F",
    Inputs => {"F" => FlangeMatrix},
    Outputs => {FlangeMatrix => "F, and then the columns that make it a relative Gröbner basis"},
    EXAMPLE(runningFlange | {"groebnerForm F"})}

document {
    Key => keysOf matlisDual,
    Headline => "the Matlis dual of a flange matrix",
    Usage => "matlisDual F",
    Inputs => {"F" => FlangeMatrix => "with integer degrees, none of them infinite"},
    Outputs => {FlangeMatrix => "the transpose, with the degrees negated and their roles swapped"},
    EXAMPLE(runningFlange | {"matlisDual F"})}

smallDiagram = {"R = QQ[x, DegreeRank => 1];",
    "D = vectorSpaceDiagram(R, {{0} => 2, {1} => 1}, {({0}, 0) => matrix {{1, 2}}})"}

document {
    Key => keysOf vectorSpaceDiagram | {VectorSpaceDiagram, (net, VectorSpaceDiagram)},
    Headline => "vector spaces on a grid, with commuting maps",
    Usage => "vectorSpaceDiagram(R, {a => dimension, ...}, {(a, k) => A, ...})",
    Inputs => {fineRing},
    Outputs => {VectorSpaceDiagram},
    PARA {"The matrix A is multiplication by ", TT "R_k", " on the space of degree a. What is not listed is zero."},
    EXAMPLE(smallDiagram | {"module D"})}

document {
    Key => keysOf associatedFlange,
    Headline => "the flange matrix of a diagram",
    Usage => "associatedFlange D",
    Inputs => {"D" => VectorSpaceDiagram},
    Outputs => {FlangeMatrix => "with a row and a column for each basis vector"},
    EXAMPLE(smallDiagram | {"associatedFlange D"})}

document {
    Key => keysOf readRelgb | usesOf CoefficientRing,
    Headline => "read an scc2020, RIVET or JSON file",
    Usage => "readRelgb name\nreadRelgb(name, R)",
    Outputs => {{"a ", TO Multifiltration, ", a ", TO Module, ", a ", TO FlangeMatrix,
            " or a ", TO VectorSpaceDiagram}},
    PARA {"The format is told from the content. With no R, a ring is made. A filtration is then over
        ZZ/2, unless ", TT "CoefficientRing", " names another field."},
    EXAMPLE {"name = temporaryFileName();",
        ///name << "scc2020\n2\n1 2 0\n1.5 1 ; 0 1\n0 1 ;\n1 0 ;\n" << close;///,
        "X = readRelgb name", "bettiGrades HH_0 X", "removeFile name"}}

document {
    Key => keysOf writeRelgb,
    Headline => "write a JSON or scc2020 file",
    Usage => "writeRelgb(X, name)",
    PARA {"A multifiltration is written as scc2020, and the rest as JSON: homology as its minimal
        presentation, a diagram as its associated flange matrix, and a module over R/I as one over R.
        The file appears whole or not at all."},
    EXAMPLE(runningFlange | {"name = temporaryFileName();", "writeRelgb(F, name)",
            "readRelgb(name, R) == F", "removeFile name"})}

document {
    Key => keysOf plotModule | {Title, Slice} | usesOf Title | usesOf Slice,
    Headline => "save a picture as SVG",
    Usage => "plotModule(M, name)",
    Inputs => {gradedInput},
    PARA {"One parameter gives a barcode, and two the Hilbert function with the Betti degrees. With
        more, ", TT "Slice", " has a value for each axis that is held fixed, and null for those that are drawn."},
    EXAMPLE(runningFlange | {"name = temporaryFileName();",
            ///plotModule(F, name, Title => "The running module")///, "removeFile name"})}
