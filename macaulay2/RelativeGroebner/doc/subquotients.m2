-- A function, with all of its methods.
keysOf = f -> prepend(f, toList methods f)

exportedFunctions = select(value \ RelativeGroebner#"exported symbols", f -> instance(f, Function) and instance(options f, OptionTable))
-- An option, in every function that takes it.
usesOf = option -> for f in exportedFunctions list if (options f)#?option then [f, option] else continue

paperIdeals = {"R = QQ[y, x];", "V = ideal(y^3, x*y^2 + x^3);", "U = (ideal(x, y))^5;"}
pairInputs = {
    "M" => Module => "the subquotient V/U",
    "V" => "an ideal, a matrix or a submodule: the generators",
    "U" => "an ideal, a matrix or a submodule: the relations"}

document {
    Key => RelativeGroebner,
    Headline => "subquotients and multiparameter persistence by relative Gröbner bases",
    PARA {"This package computes with a subquotient V/U by a Gröbner basis of V ", EM "relative",
        " to U. The work is done by the library relgb, on all cores. It takes and returns the usual
        ideals, matrices, modules and complexes."},
    EXAMPLE(paperIdeals | {"relativeGB(V, U)", "betti relativeResolution(V/U, Verify => true)"}),
    PARA {"The ring is a polynomial ring over ", TO QQ, ", a number field from ", TO toField, ", or a finite field of characteristic below
        2^31, a quotient or a tower of such rings, or the field itself. Its monomial order, position, degrees and ideal are used, as is
        a Schreyer order of the ambient module. Other rings are refused."},
    PARA {"The definitions are those of Grimpen, Orth and Stefanou, ",
        EM "Relative Gröbner bases of modules and applications in persistence theory", "."},
    Subnodes => {
        "Subquotients", TO relativeGB, TO isRelativeGB, TO relationBasis, TO relativeDivide,
        TO relativeNormalForm, TO relativeContains, TO relativeSyzygies, TO relativeMinimalGenerators,
        TO relativePresentation, TO relativeResolution, TO relativeBetti, TO relativeHomology, TO monomialize,
        "Macaulay2's own functions", TO useRelgb,
        "Module algebra", TO relativeHom, TO relativeTensor, TO relativeExt, TO relativeTor, TO relativeIntersect,
        TO relativeQuotient, TO relativeSaturate, TO relativeAnnihilator, TO relativeEliminate, TO relativeTrim,
        TO relativePoincare, TO relativeDim, TO relativeDegree, TO relativeRegularity, TO relativeDepth, TO relativeBasis,
        "Maps", TO relativeKernel, TO relativeImage, TO relativeCokernel, TO relativePreimage, TO relativeCompose,
        TO relativeLift, TO relativeInducedMap,
        "Persistence", TO functionRips, TO cubicalFiltration, TO DataFiltration, TO barcodes,
        TO indecomposableSummands, TO summandInclusion, TO homologyMap, TO extDimensions,
        TO multifiltration, TO PersistenceModule, TO bettiGrades, TO axisValues,
        TO representatives, TO gradedHilbertFunction, TO rankInvariant, TO flangeMatrix, TO flangeImage,
        TO minimalFlange, TO groebnerForm, TO matlisDual, TO vectorSpaceDiagram, TO associatedFlange,
        "Files", TO readRelgb, TO writeRelgb, TO plotModule,
        "Checks and options", TO "checking a result", TO isTruncated, TO isKnownMinimal, TO "the maps behind a result",
        TO Probabilistic, TO MemoryLimit}}

document {
    Key => keysOf relativeGB,
    Headline => "the reduced relative Gröbner basis",
    Usage => "relativeGB M\nrelativeGB(V, U)",
    Inputs => pairInputs,
    Outputs => {Matrix => "whose columns are monic, by increasing lead term"},
    PARA {"These are the elements of the reduced basis of V + U whose lead term is outside the
        initial module of U. They are unique for the order. With no U, this is the reduced basis."},
    EXAMPLE(paperIdeals | {"relativeGB(V, U)", "relativeGB V"}),
    SeeAlso => {checkRelativeGB, relationBasis}}

document {
    Key => keysOf isRelativeGB,
    Headline => "whether the generators are a relative Gröbner basis",
    Usage => "isRelativeGB M\nisRelativeGB(V, U)",
    Inputs => pairInputs,
    Outputs => {Boolean => "whether the lead terms of the generators,
        with the initial module of U, give that of V + U"},
    EXAMPLE(paperIdeals | {"isRelativeGB(V, U)", "isRelativeGB(relativeGB(V, U), U)"})}

document {
    Key => keysOf relationBasis,
    Headline => "a basis of the relations, to use many times",
    Usage => "relationBasis U",
    Inputs => {pairInputs#2},
    Outputs => {Matrix => "the reduced Gröbner basis of U"},
    PARA {"Where this matrix is given as U, its basis is not computed again."},
    EXAMPLE(paperIdeals | {"known = relationBasis U", "relativeGB(V, known)", "relativeGB(ideal x^4, known)"})}

vectorInputs = {"f" => "a ring element, a vector, or a matrix of vectors in the ambient free module",
    "M" => "a subquotient V/U, an ideal or a matrix"}

document {
    Key => keysOf relativeDivide,
    Headline => "relative division",
    Usage => "(q, r) = relativeDivide(f, M)",
    Inputs => vectorInputs,
    Outputs => {"q" => Matrix => "the quotients", "r" => "the remainder, in the form of f"},
    PARA {"This divides by the generators of M as they stand, so that ", TT "f = generators M * q + r",
        " modulo U. The basis of U gets the first try at each term."},
    EXAMPLE(paperIdeals | {"relativeDivide(x^6 + x^2*y^2 + y, V/U)"})}

document {
    Key => keysOf relativeNormalForm,
    Headline => "the normal form modulo V + U",
    Usage => "relativeNormalForm(f, M)",
    Inputs => vectorInputs,
    Outputs => {"the normal form, in the form of f"},
    EXAMPLE(paperIdeals | {"relativeNormalForm(x*y^2 + x^3*y, V/U)"})}

document {
    Key => keysOf relativeContains,
    Headline => "membership in V + U",
    Usage => "relativeContains(M, f)",
    Inputs => reverse vectorInputs,
    Outputs => {"whether f lies in V + U; for a matrix, a list with the answer for each column"},
    EXAMPLE(paperIdeals | {"relativeContains(V/U, matrix {{x^3*y, x^4}})"})}

document {
    Key => keysOf relativeSyzygies,
    Headline => "the relations among the generators",
    Usage => "relativeSyzygies M\nrelativeSyzygies(V, U)",
    Inputs => pairInputs,
    Outputs => {Matrix => "whose columns generate the syzygies of the generators modulo U"},
    PARA {"They are minimal if M is graded. With no U, this is the kernel of a matrix."},
    EXAMPLE(paperIdeals | {"relativeSyzygies(V, U)", "relativeSyzygies vars R"})}

document {
    Key => keysOf relativeMinimalGenerators,
    Headline => "a minimal subset of the generators",
    Usage => "relativeMinimalGenerators M\nrelativeMinimalGenerators(V, U)",
    Inputs => pairInputs,
    Outputs => {Matrix => "of minimal generators of M, which must be graded"},
    EXAMPLE(paperIdeals | {"relativeMinimalGenerators(V + ideal(x^3*y), U)"})}

document {
    Key => keysOf relativePresentation | usesOf Minimize,
    Headline => "the minimal presentation",
    Usage => "relativePresentation M\nrelativePresentation(V, U)",
    Inputs => pairInputs,
    Outputs => {Module => "a cokernel that is isomorphic to M"},
    PARA {"This does what ", TO prune, " does, also for a ", TO PersistenceModule, ". Where there is no
        grading, the units cancel; see ", TO isKnownMinimal, ". With ", TT "Minimize => false", " you get
        Schreyer's, whose generators are the reduced relative basis."},
    EXAMPLE(paperIdeals | {"relativePresentation(V/U)",
            "relativePresentation(ideal(x^2 - y, y^2), U, Minimize => false)"}),
    SeeAlso => {"the maps behind a result"}}

document {
    Key => keysOf isKnownMinimal,
    Headline => "whether a presentation or a resolution is known to be minimal",
    Usage => "isKnownMinimal X",
    Inputs => {"X" => "a presentation or a resolution from this package"},
    Outputs => {Boolean => "false where the module has no positive grading"},
    EXAMPLE {"R = QQ[x, y, z];", "C = relativeResolution ideal(x^2 - y, x^3 - z)", "isKnownMinimal C"}}

document {
    Key => keysOf relativeResolution,
    Headline => "the minimal free resolution",
    Usage => "relativeResolution M\nrelativeResolution(V, U)",
    Inputs => pairInputs,
    Outputs => {"a complex, of the type that res returns"},
    PARA {"M may be a ", TO PersistenceModule, ". For one ideal I, this resolves R/I. Over a quotient
        ring it stops at length ", TT "numgens R + 1", ", unless ", TT "LengthLimit", " is given."},
    EXAMPLE(paperIdeals | {"C = relativeResolution(V/U)", "C.dd_2", "betti relativeResolution cokernel vars(R/V)"})}

document {
    Key => keysOf relativeBetti,
    Headline => "the minimal Betti numbers",
    Usage => "relativeBetti M\nrelativeBetti(V, U)",
    Inputs => pairInputs,
    Outputs => {BettiTally},
    PARA {"This takes what ", TO relativeResolution, " takes, and is faster, since it needs no differentials."},
    EXAMPLE(paperIdeals | {"relativeBetti(V, U)"})}

document {
    Key => append(keysOf relativeHomology, (homology, ZZ, Multifiltration)),
    Headline => "homology as a subquotient",
    Usage => "relativeHomology(g, f)\nrelativeHomology(i, C)\nrelativeHomology(outgoing, embedding, incoming)",
    Outputs => {Module => "the cycles modulo the boundaries"},
    PARA {"The first two forms give ", TT "homology(g, f)", " and ", TT "HH_i C", ". If C is a ",
        TO Multifiltration, ", the result is a ", TO PersistenceModule, ", as it is for ", TT "HH_i C", "."},
    EXAMPLE {"R = QQ[x, y];", "K = koszul matrix {{x^2, x*y}};", "relativeHomology(K.dd_1, K.dd_2)"},
    PARA {"The third is for a complex of torsion-free modules, each covered by a free module and
        embedded in one. It gives the image of the kernel of ", TT "outgoing", " under ", TT "embedding",
        ", modulo the image of ", TT "incoming", "."},
    EXAMPLE {"relativeHomology(matrix(R, {{0, 0}}), matrix {{x, y}}, matrix {{x^2*y^2}})"}}

document {
    Key => keysOf monomialize,
    Headline => "move a multigraded module into a free module with one degree",
    Usage => "(N, shift) = monomialize M",
    Inputs => {"M" => Module => "over a ring with one grading for each variable"},
    Outputs => {"N" => Module => "isomorphic to M", "shift" => List => "the degree of each row of N"},
    PARA {"Each row is multiplied by the monomial of its degree, less the shift. The shift is 0 along
        every axis with no negative degree."},
    EXAMPLE {"R = QQ[x, y, DegreeRank => 2];", "monomialize R^{{1, 0}, {0, -2}}"}}

document {
    Key => keysOf isTruncated | {TruncatedBettiTally} | usesOf DegreeLimit | usesOf LengthLimit,
    Headline => "whether a limit may have cut a result short",
    Usage => "isTruncated X",
    Inputs => {"X" => "a basis, syzygies, a presentation, a resolution or Betti numbers from this package"},
    Outputs => {Boolean},
    PARA {TT "DegreeLimit => d", " keeps the elements and summands of degree at most d, in the first
        grading. This is the degree itself: the option of ", TT "res", " bounds the slanted degree, which is the
        degree less the homological index. A list, such as ", TT "DegreeLimit => {2, 2}", ", keeps what lies at or
        below it in every grading. ", TT "LengthLimit => n",
        " keeps the first n differentials."},
    EXAMPLE(paperIdeals | {"G = relativeGB(V, U, DegreeLimit => 3)", "isTruncated G",
            "relativeBetti(V, U, LengthLimit => 1)"})}

document {
    Key => {"the maps behind a result"} | apply({Matrix, Module, HostComplex}, T -> (getChangeMatrix, T))
        | usesOf ChangeMatrix,
    PARA {"After ", TT "ChangeMatrix => true", ", ", TO getChangeMatrix, " gives the matrix that expresses
        a basis in the generators, modulo U. For a presentation or a resolution it gives the isomorphism
        from the cokernel to the module, which knows its inverse. A presentation also keeps this as its ",
        TO pruningMap, "."},
    EXAMPLE(paperIdeals | {"getChangeMatrix relativeGB(V, U, ChangeMatrix => true)",
            "f = getChangeMatrix relativePresentation(V/U, ChangeMatrix => true);", "isIsomorphism f"})}

document {
    Key => {Probabilistic} | keysOf isProved | usesOf Probabilistic,
    Headline => "allow methods that are faster, and not proved",
    PARA {"By default every result is proved. With this option it is right with high probability, and ",
        TT "isProved", " tells which it is."},
    EXAMPLE(paperIdeals | {"isProved relativeGB(V, U, Probabilistic => true)"})}

document {
    Key => {MemoryLimit} | (if Core.Dictionary#?"Threads" then {} else {Threads})
        | usesOf MemoryLimit | usesOf Threads | usesOf Verbose,
    Headline => "memory, threads and progress",
    PARA {TT "MemoryLimit => n", " raises an error once a computation takes more than n bytes. ",
        TT "Threads => n", " uses n threads and not one for each core; the result is the same. ",
        TT "Verbose => true", " shows the progress each second, and then the methods that were chosen. An interrupt stops any computation."},
    EXAMPLE(paperIdeals | {"relativeGB(V, U, Threads => 1, MemoryLimit => 2^30)"})}
