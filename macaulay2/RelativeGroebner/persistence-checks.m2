-- The checks of persistence modules. Macaulay2 builds its own subquotient from the cells, the flange
-- matrix or the diagram, and resolves it. Two modules are compared by their Betti grades, and by the
-- ranks of their maps from each generator's grade to each Betti grade.

-- A model is a pair: a Z^n-graded module, and the axes on which its degrees are ranks, or null.
model = method()
model Module := M -> (M, null)

-- The map with the columns x^grade * (column j of A), for each pair (j, grade).
monomialColumns = (R, A, placed) -> (
    (A ** R)_(first \ placed) * map(R^(#placed), R^(-(last \ placed)), apply(#placed, j -> (j, j) => R_(placed#j#1))))

-- The number that a coordinate stands for. A float is read from its printed digits, as few as name it.
exactly = a -> (
    if not instance(a, RR) then return if instance(a, QQ) and denominator a == 1 then numerator a else a;
    if a == 0 or not isFinite a then return if a == 0 then 0 else if a > 0 then infinity else -infinity;
    if a < 0 then return -exactly(-a);
    parts := separate("[.pe]", toExternalString a);
    (digits, exponent) := (parts#1, if #parts > 3 then value parts#3 else 0);
    for count from 1 do (
        (low, power) := (value substring(0, count, digits), exponent - count);
        namings := select({low, low + 1}, n -> value(toString n | "p" | precision a | "e" | toString power) == a);
        distance := n -> {abs(toRR(4096, a) * 10^(max(-power, 0)) - n * 10^(max(power, 0))), n % 2, n};
        if #namings > 0 then break exactly(last min(distance \ namings) * (10/1)^power)))

-- How far along an axis with this direction a coordinate lies. -infinity is the start of every axis.
progress = (sign, a) -> if instance(a, InfiniteNumber) then a else sign * a

-- The axes that hold the grades, and the function that gives a grade's ranks on them.
axesThrough = (signs, grades) -> (
    axes := apply(#signs, k -> (
            ordered := sort apply(unique apply(grades, a -> exactly a#k), a -> progress(signs#k, a));
            (apply(ordered, a -> progress(signs#k, a)), signs#k)));
    places := apply(axes, axis -> hashTable apply(#axis#0, i -> axis#0#i => i));
    (axes, grade -> apply(#signs, k -> places#k#(exactly grade#k))))

-- The births, boundaries and directions of a complex, up to some degree at least. Those of a file are the library's reading of it.
cellsOf = (X, top) -> if X#Origin =!= null then X#Origin top else (
    count := numberAt(X#KnownHandle, "blocks.length");
    (apply(count, i -> birthGrades(i, X)), apply(count - 1, i -> boundaryMatrix(i + 1, X)), last \ axesAt(X#KnownHandle, "")))

-- Its axes also hold the other grades.
homologyModelThrough = (i, X, otherGrades) -> (
    (R, k) := (ring X, coefficientRing ring X);
    (births, boundaries, signs) := cellsOf(X, i + 1);
    (axes, ranksOf) := axesThrough(signs, flatten flatten births | otherGrades);
    cells := j -> if 0 <= j and j < #births then births#j else {};
    boundary := j -> if 0 < j and j < #births then boundaries#(j - 1) ** k else map(k^(#cells(j - 1)), k^(#cells j), 0);
    chains := j -> flatten apply(#cells j, cell -> apply((cells j)#cell, grade -> (cell, ranksOf grade)));
    cycles := monomialColumns(R, id_(k^(#cells i)), chains i) * syz monomialColumns(R, boundary i, chains i);
    (subquotient(cycles, monomialColumns(R, boundary(i + 1), chains(i + 1))), axes))

homologyModel = (i, X) -> homologyModelThrough(i, X, {})
model PersistenceModule := H -> homologyModel H#Origin

model FlangeMatrix := F -> (
    R := ring F;
    given := axesAt(F#KnownHandle, "");
    (births, deaths, A) := if F#Origin =!= null then F#Origin else (generatorDegrees F, cogeneratorDegrees F, matrix F);
    -- On an axis of integers, a row is dead one step after its degree.
    shift := apply(numgens R, k -> (
            isDiscrete := if F#Origin === null then flagAt(F#KnownHandle, "axes." | k | ".discrete")
                else all(births | deaths, a -> not instance(exactly a#k, QQ));
            if isDiscrete then 1 else 0));
    ends := apply(deaths, a -> apply(toList a, shift, (b, gap) -> exactly b + gap));
    (axes, ranksOf) := axesThrough(last \ given, births | ends);
    dying := flatten apply(#ends, i -> for k to numgens R - 1 list (
            if ends#i#k === infinity then continue;
            (i, (ranksOf ends#i)#k * degree R_k)));
    A = A ** coefficientRing R;
    V := monomialColumns(R, A, apply(#births, j -> (j, ranksOf births#j)));
    (subquotient(V, monomialColumns(R, id_(target A), dying)), axes))

-- A generator for each basis vector, which each variable sends to its image.
model VectorSpaceDiagram := D -> (
    if D#Origin === null then return model associatedFlange D;
    (R, spaces, maps) := (ring D, D#Origin#0, hashTable D#Origin#1);
    vectors := flatten apply(spaces, space -> apply(space#1, i -> (space#0, i)));
    place := hashTable apply(#vectors, j -> vectors#j => j);
    F := R^(-(first \ vectors));
    columns := flatten table(vectors, toList(0..numgens R - 1), (v, k) -> (
            (a, i) := v;
            images := if maps#?(a, k) then entries (maps#(a, k) ** R)_i else {};
            fold(apply(#images, r -> images#r * F_{place#(a + degree R_k, r)}), -R_k * F_{place#v}, plus)));
    (cokernel into(F, fold(columns, map(F, R^0, 0), (m, rest) -> m | rest)), null))

-- The Betti grades of a model, and the function that gives the rank of the map between two grades.
invariants = (M, axes) -> (
    M = overCover M;
    if not isHomogeneous M then error "expected a homogeneous module";
    (R, N) := (ring M, prune M);
    C := res N;
    gradesOf := F -> apply(degrees F, a -> gradeOf(axes, a));
    signs := if axes === null then toList(numgens R:1) else last \ axes;
    below := (a, b) -> all(#signs, k -> progress(signs#k, a#k) <= progress(signs#k, b#k));
    A := (map(coefficientRing R, R, toList(numgens R:1))) presentation N;
    (rows, columns) := (gradesOf cover N, gradesOf source presentation N);
    hashTable {
        "betti" => apply(max(length C, 0) + 1, i -> sort gradesOf C_i),
        "below" => below,
        "rank" => (a, b) -> (
            (a, b) = (exactly \ a, exactly \ b);
            known := A_(positions(columns, c -> below(c, b)));
            rank(known | (target A)_(positions(rows, c -> below(c, a)))) - rank known)})

invariantsOf = X -> invariants model X

-- Compares with the invariants `expected` of Macaulay2's module.
invariantFault = (expected, found) -> firstFault {
    () -> differ("the Betti grades", found#"betti", expected#"betti"),
    () -> for a in unique first expected#"betti" do (
        difference := for b in unique flatten expected#"betti" do if expected#"below"(a, b) then (
            difference := differ("the rank from " | toString a | " to " | toString b,
                found#"rank"(a, b), expected#"rank"(a, b));
            if difference =!= null then break difference);
        if difference =!= null then break difference)}

imageFault = (X, M) -> (
    if not isHomogeneous M then "the result is not homogeneous"
    else invariantFault(invariantsOf X, invariants(M, axesOf M)))

-- H is a promise, so this tests what the library makes of it.
filtrationHomologyFault = (i, X, H) -> (
    N := relativePresentation H;
    invariantFault(invariants homologyModel(i, X), invariants(N, axesOf N)))

gradedResolutionFault = (X, result, maps, o) -> firstFault {
    () -> if not all(maps, isHomogeneous) then "a differential is not homogeneous",
    () -> exactnessFault(maps, o),
    () -> if o.LengthLimit == 0 then differ("the grades of the generators",
        sort apply(degrees target first maps, a -> gradeOf(axesOf result, a)), first (invariantsOf X)#"betti")
    else firstFault {
        () -> invariantFault(invariantsOf X, invariants(cokernel first maps, axesOf result)),
        () -> if o.Minimize then
            differ("the number of relations", numcols first maps, numcols mingens image first maps)}}

-- The Betti numbers of Macaulay2's model, in the degrees of the library's results: the grades if they
-- are integers, and otherwise their ranks on the library's axes.
modelBetti = X -> (
    axes := if not instance(X, VectorSpaceDiagram) then axesAt(X#KnownHandle, "");
    isPlain := axes === null or all(axes, axis -> axis#1 > 0 and all(axis#0, a -> class a === ZZ));
    degreeOf := grade -> if isPlain then grade else apply(axes, grade, (axis, a) -> position(append(axis#0, a), b -> b == a));
    bettiTally(ring X, apply((invariantsOf X)#"betti", grades -> pairs tally(degreeOf \ grades))))

bettiGradeFault = (X, grades) -> differ("the Betti grades", grades, (invariantsOf X)#"betti")

rankFault = (X, gradePairs, ranks) -> (
    rankBetween := (invariantsOf X)#"rank";
    differ("the ranks", ranks, apply(gradePairs, p -> rankBetween toSequence p)))

hilbertFault = (X, grades, dimensions) -> (
    rankBetween := (invariantsOf X)#"rank";
    differ("the dimensions", dimensions, apply(grades, a -> rankBetween(a, a))))

representativeFault = (H, result) -> (
    (grades, cycles) := result;
    (M, axes) := model H;
    ranks := apply(grades, grade -> apply(axes, grade, (axis, a) -> position(axis#0, b -> b == a)));
    firstFault {
        () -> differ("the grades", sort grades, first (invariants(M, axes))#"betti"),
        () -> differ("the size of the cycles", {numrows cycles, numcols cycles}, {numgens ambient M, #grades}),
        () -> sameModuleFault(M, subquotient(
                into(ambient M, monomialColumns(ring H, cycles, apply(#ranks, j -> (j, ranks#j)))), relationsOf M))})

minimalFlangeFault = (X, F) -> (
    (expected, M) := (invariantsOf X, first model F);
    firstFault {
        () -> invariantFault(expected, invariantsOf F),
        () -> differ("the number of generators", #generatorDegrees F, #first expected#"betti"),
        () -> (
            without := (m, i) -> submatrix'(m, {i}, );
            i := position(0..numgens ambient M - 1, i ->
                poincare subquotient(without(generators M, i), without(relations M, i)) == poincare M);
            if i =!= null then "cogenerator " | toString i | " is redundant")})

groebnerFormFault = (F, G) -> (
    (columns, M) := (toList(0..#generatorDegrees F - 1), first model G);
    firstFault {
        () -> if cogeneratorDegrees G != cogeneratorDegrees F
            or take(generatorDegrees G, #columns) != generatorDegrees F or (matrix G)_columns != matrix F
            then "the input is not the first columns",
        () -> if numgens ambient M > 0 then firstFault {
            () -> outside(generators M, (generators M)_columns | relationsOf M, "column # is not in the image"),
            () -> isBasisFault(subquotient(generators M % relationsOf M, relationsOf M), true)}})

-- With finite support, the dual's resolution is the transpose, in the degrees (1, ..., 1) - a.
dualFault = (F, D) -> firstFault {
    () -> differ("the generators", generatorDegrees D, -cogeneratorDegrees F),
    () -> differ("the cogenerators", cogeneratorDegrees D, -generatorDegrees F),
    () -> differ("the entries", entries matrix D, entries transpose matrix F),
    () -> bettiGradeFault(D,
        reverse apply((invariantsOf F)#"betti", grades -> sort apply(grades, a -> apply(a, b -> 1 - b))))}

associatedFlangeFault = (D, F) -> (
    if D#Origin === null then return Unchecked {"the diagram was read from a file"};
    grades := splice apply(D#Origin#0, space -> space#1:space#0);
    firstFault {
        () -> differ("the generators", generatorDegrees F, grades),
        () -> differ("the cogenerators", cogeneratorDegrees F, grades),
        () -> invariantFault(invariantsOf D, invariantsOf F)})

checkRelativeHomology(ZZ, Multifiltration, PersistenceModule) := arguments -> report(() -> filtrationHomologyFault arguments)
checkBettiGrades = newCheck null
checkBettiGrades(PersistenceModule, List) := arguments -> report(() -> bettiGradeFault arguments)
checkRepresentatives = newCheck null
checkRepresentatives(PersistenceModule, Sequence) := arguments -> report(() -> representativeFault arguments)
checkFlangeImage = newCheck null
checkFlangeImage(PersistenceModule, Module) := arguments -> report(() -> imageFault arguments)
checkGroebnerForm = newCheck null
checkGroebnerForm(FlangeMatrix, FlangeMatrix) := arguments -> report(() -> groebnerFormFault arguments)
checkMatlisDual = newCheck null
checkMatlisDual(FlangeMatrix, FlangeMatrix) := arguments -> report(() -> dualFault arguments)
checkAssociatedFlange = newCheck null
checkAssociatedFlange(VectorSpaceDiagram, FlangeMatrix) := arguments -> report(() -> associatedFlangeFault arguments)

checkGradedHilbertFunction = newCheck null
checkRankInvariant = newCheck null
checkMinimalFlange = newCheck null
for T in {Module, PersistenceModule} do (
    checkGradedHilbertFunction(T, List, List) := arguments -> report(() -> hilbertFault arguments);
    checkRankInvariant(T, List, List) := arguments -> report(() -> rankFault arguments);
    checkMinimalFlange(T, FlangeMatrix) := arguments -> report(() -> minimalFlangeFault arguments))
