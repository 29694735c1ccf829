-- The checks of subquotients against Macaulay2's own Gröbner routines. A "fault" function gives
-- null if all is well, and otherwise says what differs, or gives an `Unchecked`.

report = fault -> (
    difference := natively fault;
    if difference =!= null then stderr << " -- " << faultText difference << endl;
    difference === null)

-- The first fault among some that are looked for in turn.
firstFault = tests -> (
    doubt := null;
    for test in tests do (
        difference := test();
        if instance(difference, Unchecked) then doubt = difference else if difference =!= null then return difference);
    doubt)

brief = x -> (s := toString x; if #s > 200 then substring(0, 200, s) | "..." else s)

differ = (what, found, expected) -> (
    if found != expected then what | ": " | brief found | ", where Macaulay2 has " | brief expected)

-- Names the first column of m that is not zero.
nonzeroColumn = (m, complaint) -> if m != 0 then (
    j := position(0..numcols m - 1, j -> m_{j} != 0);
    replace("#", toString j, complaint))

into = (F, m) -> map(F, , matrix m)

-- Names the first column of m that the columns of `span` do not generate.
outside = (m, span, complaint) -> nonzeroColumn(into(target span, m) % gb span, complaint)

shapeFault = (m, F) -> (
    if ring m =!= ring F or numrows m != numgens F
    then "the result is not in a free module of rank " | toString numgens F | " over the same ring")

spanOf = M -> into(ambient M, generators M | relations M)
relationsOf = M -> into(ambient M, relations M)

isWithin = (o, a) -> (
    bounds := degreeBounds o;
    all(min(#a, #bounds), k -> a#k <= bounds#k))
columnsWithin = (o, m) -> m_(positions(degrees source m, a -> isWithin(o, a)))

-- Runs a test that nothing is missing. With no grading, what a limit leaves out is not defined, so
-- only a result that is whole can pass.
completenessFault = (X, o, test) -> (
    if #degreeBounds o == 0 or isHomogeneous X then return test o;
    difference := test(o ++ {DegreeLimit => infinity});
    if difference =!= null then Unchecked {"the input has no grading, so the limit may be why " | difference})

-- Bases ----------------------------------------------------------------------------------------

-- Lead terms over the polynomial ring, where a remainder tests divisibility alone.
liftedTerms = m -> (
    P := polynomialRingOf ring m;
    if P === ring m then map(P^(numrows m), , m)
    else map(P^(numrows m), , rawRingMapEval(raw map(P, ring m, gens P), raw P^(numrows m), raw m)))
leadsOf = m -> liftedTerms leadTerm m

constantPart = m -> (
    P := polynomialRingOf ring m;
    (map(coefficientRing P, P, toList(numgens P:0))) liftedTerms m)

-- The monic columns, by increasing lead term.
normalized = m -> (
    P := polynomialRingOf ring m;
    scalars := first entries(matrix(P, {toList(numrows m:1)}) * leadsOf m);
    monic := m * diagonalMatrix(ring m, apply(scalars, t -> promote(1 / leadCoefficient t, ring m)));
    monic_(sortColumns(monic, DegreeOrder => null)))

hostBasis = M -> (
    G := generators gb spanOf M;
    survivors := leadsOf G % gb leadsOf generators gb relationsOf M;
    G_(select(numcols G, j -> survivors_{j} != 0)))

basisFault = (M, G, o) -> firstFault {
    () -> shapeFault(G, ambient M),
    () -> outside(G, spanOf M, "column # is not in V"),
    () -> completenessFault(spanOf M, o, o -> (
        (found, expected) := (into(ambient M, G), columnsWithin(o, into(ambient M, hostBasis M)));
        if numcols found != numcols expected then differ("the size of the basis", numcols found, numcols expected)
        else if numcols found > 0 then (
            found = found_(sortColumns(found, DegreeOrder => null));
            expected = normalized expected;
            j := position(0..numcols found - 1, j -> entries found_j != entries expected_j);
            if j =!= null then differ("an element of the basis", entries found_j, entries expected_j)))),
    () -> if G.cache.?ChangeMatrix then outside(generators M * matrix G.cache.ChangeMatrix - into(ambient M, G),
        relationsOf M, "the change matrix does not give column #")}

isBasisFault = (M, answer) -> (
    leads := leadsOf generators M | leadsOf generators gb relationsOf M;
    differ("whether it is a basis", answer, leadsOf generators gb spanOf M % gb leads == 0))

divisionFault = (f, M, division) -> (
    (m, q, r) := (asColumns(f, M), division#0, asColumns(division#1, M));
    U := gb relationsOf M;
    leads := leadsOf(generators M % U) | leadsOf generators U;
    firstFault {
        () -> differ("the size of the quotients", {numrows q, numcols q, numcols r}, {numgens M, numcols m, numcols m}),
        () -> nonzeroColumn((m - r - generators M * matrix q) % U,
            "column # is not its remainder plus its quotients modulo U"),
        () -> nonzeroColumn(liftedTerms r % gb leads - liftedTerms r, "remainder # can be divided further")})

normalFormFault = (f, M, r) -> (
    differ("the normal form", entries asColumns(r, M), entries(asColumns(f, M) % gb spanOf M)))

membershipFault = (M, f, answer) -> (
    r := asColumns(f, M) % gb spanOf M;
    differ("membership", flatten {answer}, apply(numcols r, j -> r_{j} == 0)))

-- Syzygies and homology ------------------------------------------------------------------------

-- Whether the columns of S generate the relations among the columns of V modulo those of U.
kernelFault = (V, U, S, o) -> firstFault {
    () -> shapeFault(S, source V),
    () -> outside(V * into(source V, S), U, "column # is not a syzygy"),
    () -> completenessFault(V | U, o, o -> outside(columnsWithin(o, into(source V, modulo(V, U))), into(source V, S),
            "Macaulay2's syzygy # is not generated"))}

redundancyFault = (S, what) -> (
    if not isHomogeneous S then what | " are not homogeneous"
    else differ("the number of " | what, numcols S, numcols mingens image S))

syzygyFault = (M, S, o) -> (
    (V, U) := (into(ambient M, generators M), relationsOf M);
    firstFault {
        () -> kernelFault(V, U, S, o),
        () -> if isPositivelyGraded(V | U) then redundancyFault(into(source V, S), "the syzygies")})

sameModuleFault = (M, N) -> firstFault {
    () -> shapeFault(generators N, ambient M),
    () -> outside(relations N, relationsOf M, "relation # is not one of Macaulay2's"),
    () -> outside(relations M, relationsOf N, "Macaulay2's relation # is missing"),
    () -> outside(generators N, spanOf M, "generator # is not in Macaulay2's module"),
    () -> outside(generators M, spanOf N, "Macaulay2's generator # is missing")}

minimalGeneratorFault = (M, G) -> firstFault {
    () -> shapeFault(G, ambient M),
    () -> sameModuleFault(M, subquotient(into(ambient M, G), relationsOf M)),
    () -> (
        G = into(ambient M, G);
        j := position(0..numcols G - 1, j -> G_{j} % gb(submatrix'(G, , {j}) | relationsOf M) == 0);
        if j =!= null then "generator " | toString j | " is redundant")}

torsionFreeHomologyFault = (outgoing, embedding, incoming, H) -> (
    cycles := embedding * into(source embedding, syz outgoing);
    sameModuleFault(subquotient(cycles, into(target embedding, incoming)), H))

monomializationFault = (M, result) -> (
    (N, shift) := result;
    (R, rows) := (ring M, degrees ambient M);
    F := R^(toList(#rows:-shift));
    firstFault {
        () -> differ("the shift", shift, apply(numgens R, k -> min append(apply(rows, a -> a#k), 0))),
        () -> differ("the degrees of the rows", degrees ambient N, degrees F),
        () -> (
            scale := map(F, ambient M, apply(#rows, i -> (i, i) => R_(rows#i - shift)));
            sameModuleFault(subquotient(scale * generators M, scale * relations M), N))})

-- Presentations and resolutions ----------------------------------------------------------------

-- The entries of a Betti table that lie within the limits.
bettiWithin = (B, o) -> sort for entry in pairs B list (
    (i, a, weight) := entry#0;
    if entry#1 == 0 or i > o.LengthLimit or not isWithin(o, a) then continue;
    {i, a, weight, entry#1})

hostBetti = (M, o) -> (
    n := numgens polynomialRingOf ring M;
    limit := min(o.LengthLimit, if hasIdeal ring M then infinity else n);
    N := prune subquotient(into(ambient M, generators M), relationsOf M);
    bettiWithin(if n == 0 then bettiTally(ring M, {pairs tally degrees N}) else betti res(N, LengthLimit => max(limit, 1)), o))

-- The first column of m with an entry that is a constant other than zero.
columnWithUnit = m -> (
    lifted := liftedTerms m;
    constants := constantPart m ** ring lifted;
    if constants != 0 then position(0..numcols m - 1, j -> constants_{j} != 0
        and any(entries constants_j, entries lifted_j, (c, f) -> c != 0 and c == f)))

-- Whether each of the maps is onto the kernel of the one before, and they hold no unit.
exactnessFault = (maps, o) -> firstFault flatten apply(#maps, i -> {
        () -> if i > 0 then (
            difference := kernelFault(maps#(i - 1), map(target maps#(i - 1), (ring maps#i)^0, 0), maps#i, o);
            if instance(difference, String) then "differential " | toString(i + 1) | ": " | difference else difference),
        () -> if o.Minimize then (
            j := columnWithUnit maps#i;
            if j =!= null then "column " | toString j | " of differential " | toString(i + 1) | " holds a unit")})

-- The isomorphism from a result to M. The library names it, and Macaulay2 tests what it says.
certificate = (M, result, o) -> (
    if result.cache.?ChangeMatrix then result.cache.ChangeMatrix else getChangeMatrix relativePresentation(M,
        DegreeLimit => o.DegreeLimit, Minimize => o.Minimize, ChangeMatrix => true))

-- Whether `maps`, of which there are o.LengthLimit, begin a resolution of M with the augmentation f.
moduleResolutionFault = (M, f, maps, o) -> (
    G := into(ambient M, generators M * matrix f);
    firstFault {
        () -> differ("the number of generators", numrows first maps, numcols G),
        () -> completenessFault(M, o, o ->
            outside(columnsWithin(o, generators M), G | relationsOf M, "generator # of the module is not reached")),
        () -> if o.LengthLimit > 0 then kernelFault(G, relationsOf M, first maps, o),
        () -> exactnessFault(maps, o),
        () -> if isHomogeneous M then firstFault {
            () -> differ("the degrees of the generators", degrees target first maps, degrees source G),
            () -> if not all(maps, isHomogeneous) then "a differential is not homogeneous",
            () -> if o.Minimize and isPositivelyGraded M then (
                free := prepend(target first maps, source \ maps);
                found := bettiTally(ring M, apply(free, F -> pairs tally degrees F));
                differ("the Betti numbers", bettiWithin(found, o), hostBetti(M, o)))}})

stepsFault = (X, result, maps, o) -> (
    if ring first maps =!= ring X then "the result is over another ring"
    else if instance(X, Module) then moduleResolutionFault(X, certificate(X, result, o), maps, o)
    else gradedResolutionFault(X, result, maps, o))

presentationFault = (X, N, o) -> (
    if N.?generators then "the result is not a cokernel"
    else stepsFault(X, N, {relations N}, o ++ {LengthLimit => 1}))

resolutionFault = (X, C, o) -> (
    o = withLengthLimit(X, o);
    count := if o.LengthLimit === infinity then length C + 1 else o.LengthLimit;
    if length C > o.LengthLimit then "the complex is longer than its limit"
    else stepsFault(X, C, apply(max(count, 1), i -> C.dd_(i + 1)), o))

bettiFault = (X, B, o) -> (
    o = withLengthLimit(X, o);
    everything := new OptionTable from {LengthLimit => infinity};
    differ("the Betti numbers", bettiWithin(B, everything),
        if instance(X, Module) then hostBetti(X, o) else bettiWithin(modelBetti X, o)))

-- The functions --------------------------------------------------------------------------------

newCheck = choices -> method(TypicalValue => Boolean, Options => choices)

checkRelativeGB = newCheck degreeOption
checkRelativeGB(Module, Matrix) := o -> (M, G) -> report(() -> basisFault(M, G, o))
checkRelativeSyzygies = newCheck degreeOption
checkRelativeSyzygies(Module, Matrix) := o -> (M, S) -> report(() -> syzygyFault(M, S, o))
checkIsRelativeGB = newCheck null
checkIsRelativeGB(Module, Boolean) := (M, answer) -> report(() -> isBasisFault(M, answer))
checkRelationBasis = newCheck null
checkRelationBasis(Thing, Matrix) := (U, G) -> report(() -> basisFault(asModule U, G, new OptionTable))
checkRelativeDivide = newCheck null
checkRelativeDivide(Thing, Module, Sequence) := (f, M, division) -> report(() -> divisionFault(f, M, division))
checkRelativeNormalForm = newCheck null
checkRelativeNormalForm(Thing, Module, Thing) := (f, M, r) -> report(() -> normalFormFault(f, M, r))
checkRelativeContains = newCheck null
checkRelativeContains(Module, Thing, Thing) := (M, f, answer) -> report(() -> membershipFault(M, f, answer))
checkRelativeMinimalGenerators = newCheck null
checkRelativeMinimalGenerators(Module, Matrix) := (M, G) -> report(() -> minimalGeneratorFault(M, G))
checkMonomialize = newCheck null
checkMonomialize(Module, Sequence) := (M, result) -> report(() -> monomializationFault(M, result))

checkRelativeHomology = newCheck null
checkRelativeHomology(Matrix, Matrix, Matrix, Module) := arguments -> report(() -> torsionFreeHomologyFault arguments)
checkRelativeHomology(Matrix, Matrix, Module) := (g, f, H) -> report(() -> sameModuleFault(homology(g, f), H))
checkRelativeHomology(ZZ, HostComplex, Module) := (i, C, H) -> report(() -> sameModuleFault(HH_i C, H))

checkRelativePresentation = newCheck presentationOptions
checkRelativeResolution = newCheck shapeOptions
checkRelativeBetti = newCheck(degreeOption | {LengthLimit => infinity})
for T in {Module, PersistenceModule} do (
    checkRelativePresentation(T, Module) := o -> (X, N) -> report(() -> presentationFault(X, N, o));
    checkRelativeResolution(T, HostComplex) := o -> (X, C) -> report(() -> resolutionFault(X, C, o));
    checkRelativeBetti(T, BettiTally) := o -> (X, B) -> report(() -> bettiFault(X, B, o)))

-- An ideal stands for what it does in the operation.
scan({checkRelativeGB, checkRelativeSyzygies}, f -> f(Ideal, Matrix) := o -> (I, G) -> f(module I, G, o))
checkRelativeMinimalGenerators(Ideal, Matrix) := (I, G) -> checkRelativeMinimalGenerators(module I, G)
checkIsRelativeGB(Ideal, Boolean) := (I, answer) -> checkIsRelativeGB(module I, answer)
checkRelativeResolution(Ideal, HostComplex) := o -> (I, C) -> checkRelativeResolution(cokernel generators I, C, o)
checkRelativeBetti(Ideal, BettiTally) := o -> (I, B) -> checkRelativeBetti(cokernel generators I, B, o)
