-- The checks of persistence modules. Macaulay2 builds its own subquotient from the cells, the flange
-- matrix or the diagram, and resolves it. Two modules are compared by their Betti grades, and by the
-- ranks of their maps from each generator's grade to each Betti grade.

-- A model is a pair: a Z^n-graded module, and the axes on which its degrees are ranks, or null.
model = method()
model Module := M -> (M, null)

-- The map with the columns x^grade * (column j of A), for each pair (j, grade).
monomialColumns = (R, A, placed) -> (
    (A ** R)_(first \ placed) * map(R^(#placed), R^(-(last \ placed)), apply(#placed, j -> (j, j) => R_(placed#j#1))))

homologyModel = (i, X) -> (
    R := ring X;
    chains := j -> (
        births := birthsAt(j, X, "birth_ranks");
        flatten apply(#births, cell -> apply(births#cell, grade -> (cell, grade))));
    embedding := monomialColumns(R, id_((coefficientRing R)^(cellCount(i, X))), chains i);
    cycles := embedding * syz monomialColumns(R, boundaryMatrix(i, X), chains i);
    (subquotient(cycles, monomialColumns(R, boundaryMatrix(i + 1, X), chains(i + 1))), axesAt(X#KnownHandle, "")))

model PersistenceModule := H -> homologyModel H#Origin

model FlangeMatrix := F -> (
    (R, A) := (ring F, matrix F);
    (births, ends) := (gradesAt(F, "birth_ranks"), gradesAt(F, "end_ranks"));
    deaths := flatten apply(#ends, i -> for k to numgens R - 1 list (
            if ends#i#k < 0 then continue;
            (i, ends#i#k * degree R_k)));
    V := monomialColumns(R, A, apply(#births, j -> (j, births#j)));
    (subquotient(V, monomialColumns(R, id_(target A), deaths)), axesAt(F#KnownHandle, "")))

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
    if instance(ring M, QuotientRing) then (
        P := polynomialRingOf ring M;
        lifted := lift(presentation M, P);
        M = cokernel(lifted | presentation ring M ** target lifted));
    if not isHomogeneous M then error "expected a homogeneous module";
    (R, N) := (ring M, prune M);
    C := res N;
    gradesOf := F -> apply(degrees F, a -> gradeOf(axes, a));
    signs := if axes === null then toList(numgens R:1) else last \ axes;
    exact := a -> if instance(a, RR) then lift(a, QQ) else a;
    below := (a, b) -> all(#signs, k -> signs#k * exact a#k <= signs#k * exact b#k);
    A := (map(coefficientRing R, R, toList(numgens R:1))) presentation N;
    (rows, columns) := (gradesOf cover N, gradesOf source presentation N);
    hashTable {
        "betti" => apply(max(length C, 0) + 1, i -> sort gradesOf C_i),
        "below" => below,
        "rank" => (a, b) -> (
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

-- Macaulay2's model, in the degrees of the library's results: the grades if they are integers.
gradedLike = X -> (
    (M, axes) := model X;
    if axes === null or any(axes, axis -> axis#1 < 0 or any(axis#0, a -> denominator promote(a, QQ) != 1))
    then return M;
    R := ring X;
    A := presentation prune M;
    (rows, columns) := apply((target A, source A), F -> apply(degrees F, a -> gradeOf(axes, a)));
    scalars := entries (map(coefficientRing R, R, toList(numgens R:1))) A;
    cokernel map(R^(-rows), R^(-columns),
        (i, j) -> if scalars#i#j == 0 then 0 else scalars#i#j * R_(columns#j - rows#i)))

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
    if D#Origin === null then error "cannot check the flange matrix of a diagram that was read from a file";
    grades := splice apply(D#Origin#0, space -> space#1:space#0);
    firstFault {
        () -> differ("the generators", generatorDegrees F, grades),
        () -> differ("the cogenerators", cogeneratorDegrees F, grades),
        () -> invariantFault(invariantsOf D, invariantsOf F)})

checkRelativeHomology(ZZ, Multifiltration, PersistenceModule) := arguments -> report filtrationHomologyFault arguments
checkBettiGrades = newCheck null
checkBettiGrades(PersistenceModule, List) := arguments -> report bettiGradeFault arguments
checkRepresentatives = newCheck null
checkRepresentatives(PersistenceModule, Sequence) := arguments -> report representativeFault arguments
checkFlangeImage = newCheck null
checkFlangeImage(PersistenceModule, Module) := arguments -> report imageFault arguments
checkGroebnerForm = newCheck null
checkGroebnerForm(FlangeMatrix, FlangeMatrix) := arguments -> report groebnerFormFault arguments
checkMatlisDual = newCheck null
checkMatlisDual(FlangeMatrix, FlangeMatrix) := arguments -> report dualFault arguments
checkAssociatedFlange = newCheck null
checkAssociatedFlange(VectorSpaceDiagram, FlangeMatrix) := arguments -> report associatedFlangeFault arguments

checkGradedHilbertFunction = newCheck null
checkRankInvariant = newCheck null
checkMinimalFlange = newCheck null
for T in {Module, PersistenceModule} do (
    checkGradedHilbertFunction(T, List, List) := arguments -> report hilbertFault arguments;
    checkRankInvariant(T, List, List) := arguments -> report rankFault arguments;
    checkMinimalFlange(T, FlangeMatrix) := arguments -> report minimalFlangeFault arguments)
