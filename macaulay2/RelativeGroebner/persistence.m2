-- Filtrations, persistence modules, flange matrices and diagrams. Each is a handle, and a ring with
-- one variable for each parameter.

Multifiltration = new Type of HashTable
Multifiltration.synonym = "multifiltered complex"
PersistenceModule = new Type of HashTable
PersistenceModule.synonym = "persistence module"
FlangeMatrix = new Type of PersistenceModule
FlangeMatrix.synonym = "flange matrix"
VectorSpaceDiagram = new Type of PersistenceModule
VectorSpaceDiagram.synonym = "diagram of vector spaces"

-- What the object was made from, in the user's own numbers, for the checks.
protect Origin

fromHandle = (T, R, handle, origin) -> new T from {
    symbol ring => R, KnownHandle => handle, Origin => origin, symbol cache => new CacheTable}

ring Multifiltration := ring PersistenceModule := X -> X.ring

parameterArguments = R -> (
    expectFineDegrees R;
    if not instance(R, PolynomialRing) then error "expected a polynomial ring";
    {"characteristic" => fieldName coefficientRing R, "parameters" => numgens R})

flatGrades = (R, grades) -> (
    for grade in grades do if not instance(grade, VisibleList) or #grade != numgens R then error(
        "expected a grade with ", toString numgens R, " entries, not ", toString grade);
    flatten(toList \ grades))

gradesAt = (X, fieldPath) -> pack(numgens ring X, numbersAt(X#KnownHandle, fieldPath))

-- For each axis, its values and its direction (1 or -1); null if there are none.
axesAt = (handle, prefix) -> (
    axes := itemsAt(handle, prefix | "axes");
    if axes =!= null then apply(axes, axis -> (
            numbersAt(handle, axis | "values"), if flagAt(handle, axis | "reversed") then -1 else 1)))

gradeOf = (axes, ranks) -> if axes === null then ranks else apply(axes, ranks, (axis, i) -> axis#0#i)

keepAxes = (handle, prefix, result) -> (
    axes := axesAt(handle, prefix);
    if axes =!= null then result.cache#Axes = axes;
    result)

axesOf = result -> if result.cache#?Axes then result.cache#Axes

axisValues = method()
for T in {Module, Matrix, HostComplex} do axisValues T := result -> (
    if axesOf result =!= null then first \ axesOf result)

-- Gives f(handle), for a persistence module or a Z^n-graded module.
withGradedModule = (X, f) -> (
    if instance(X, PersistenceModule) then return f X#KnownHandle;
    expectFineDegrees ring X;
    withModule(X, f))

onGradedModule = (operation, X, arguments, o) -> (
    withGradedModule(X, handle -> compute(operation, prepend("module" => handle, arguments), o)))

-- Filtrations ----------------------------------------------------------------------------------

birthList = b -> if #b > 0 and not instance(b#0, VisibleList) then {b} else b

multifiltration = method(TypicalValue => Multifiltration)
multifiltration(Ring, List, List) := (R, births, boundaries) -> (
    arguments := parameterArguments R;
    sizes := apply(births, cells -> #cells);
    if #births == 0 or apply(boundaries, m -> {numrows m, numcols m}) != apply(#sizes - 1, i -> sizes_{i, i + 1})
    then error "expected a boundary matrix between each two degrees, with a row or column for each cell";
    cells := birthList \ flatten births;
    columns := apply(boundaries, m -> exportScalars(R, m));
    faceCounts := toList(sizes#0:0) | flatten apply(columns, c -> drop(c#0, 1) - drop(c#0, -1));
    starts := counts -> (total := 0; prepend(0, apply(counts, count -> total = total + count)));
    fromHandle(Multifiltration, R, construct("new_complex", arguments | {
                "sizes" => sizes,
                "birth_starts" => starts apply(cells, b -> #b), "births" => flatGrades(R, flatten cells),
                "face_starts" => starts faceCounts, "faces" => flatten apply(columns, c -> c#1),
                "coefficients" => demark(",", delete("", apply(columns, c -> c#2)))}),
        top -> (apply(births, cells -> birthList \ cells), boundaries, toList(numgens R:1))))

cellCount = (i, X) -> (
    if i < 0 or i >= numberAt(X#KnownHandle, "blocks.length") then 0
    else numberAt(X#KnownHandle, "blocks." | i | ".size"))

birthGrades = method(TypicalValue => List)
birthGrades(ZZ, Multifiltration) := (i, X) -> if cellCount(i, X) == 0 then {} else (
    grades := gradesAt(X, "blocks." | i | ".births");
    starts := numbersAt(X#KnownHandle, "blocks." | i | ".birth_starts");
    apply(#starts - 1, cell -> take(grades, {starts#cell, starts#(cell + 1) - 1})))

-- The cells at `prefix`, as columns.
cellMatrix = (handle, prefix, k, rows) -> (
    numbers := name -> numbersAt(handle, prefix | name);
    starts := numbers "face_starts";
    (faces, columns) := (numbers "faces", runIndices starts);
    -- A face may be listed twice.
    sums := hashTable(plus, apply(scalarsAt(handle, prefix | "coefficients", k, k), toList(0..#faces-1), (c, e) -> (faces#e, columns#e) => c));
    scalarMatrix(k, {rows, #starts - 1}, first \ keys sums, last \ keys sums, values sums))

boundaryMatrix = method(TypicalValue => Matrix)
boundaryMatrix(ZZ, Multifiltration) := (i, X) -> (
    (k, rows) := (coefficientRing ring X, cellCount(i - 1, X));
    if cellCount(i, X) == 0 then map(k^rows, k^0, 0) else cellMatrix(X#KnownHandle, "blocks." | i | ".", k, rows))

net Multifiltration := X -> (
    sizes := apply(numberAt(X#KnownHandle, "blocks.length"), i -> cellCount(i, X));
    "complex with " | numgens ring X | " parameters and " | toString sizes | " cells")

relativeHomology(ZZ, Multifiltration) := PersistenceModule => o -> (i, X) -> (
    handle := compute("homology", {"complex" => X#KnownHandle, "degree" => i}, o);
    verified(o, fromHandle(PersistenceModule, ring X, handle, (i, X)), H -> filtrationHomologyFault(i, X, H)))
homology(ZZ, Multifiltration) := PersistenceModule => o -> (i, X) -> relativeHomology(i, X)

-- Persistence modules --------------------------------------------------------------------------

net PersistenceModule := H -> "homology in degree " | H#Origin#0 | " of a " | net H#Origin#1

asSubquotient = (X, o) -> (
    R := ring X;
    consume(onGradedModule("subquotient", X, {"ring" => ringHandle R}, o), handle ->
        keepAxes(handle, "", importSubquotient(handle, "", importFreeModule(handle, "ambient.", R)))))

module PersistenceModule := Module => X -> asSubquotient(X, new OptionTable from jobOptions)

relativeGB PersistenceModule := o -> X -> (
    M := asSubquotient(X, new OptionTable from apply(jobOptions, option -> option#0 => o#(option#0)));
    G := relativeGB(M, o);
    if axesOf M =!= null then G.cache#Axes = axesOf M;
    G)

representatives = method(TypicalValue => Sequence, Options => checkedOptions)
representatives PersistenceModule := o -> H -> (
    if class H =!= PersistenceModule or not instance(H#Origin#1, Multifiltration) then error "expected the homology of a multifiltration";
    verified(o, consume(onGradedModule("presentation", H, {}, o ++ {ChangeMatrix => true}), handle -> (
                pack(numgens ring H, numbersAt(handle, "complex.blocks.0.births")),
                cellMatrix(handle, "representatives.", coefficientRing ring H, cellCount H#Origin))),
        result -> representativeFault(H, result)))

gradedHilbertFunction = method(TypicalValue => List, Options => checkedOptions)
rankInvariant = method(TypicalValue => List, Options => checkedOptions)
minimalFlange = method(TypicalValue => FlangeMatrix, Options => checkedOptions)
for T in {Module, PersistenceModule} do (
    gradedHilbertFunction(T, List) := o -> (X, grades) -> verified(o,
        consume(onGradedModule("hilbert_function", X, {"grades" => flatGrades(ring X, grades)}, o),
            handle -> numbersAt(handle, "")),
        dimensions -> hilbertFault(X, grades, dimensions));
    rankInvariant(T, List) := o -> (X, gradePairs) -> (
        if not all(gradePairs, p -> instance(p, VisibleList) and #p == 2) then error "expected pairs of grades";
        ends := {"sources" => flatGrades(ring X, first \ gradePairs),
            "targets" => flatGrades(ring X, last \ gradePairs)};
        verified(o, consume(onGradedModule("rank_invariant", X, ends, o), handle -> numbersAt(handle, "")),
            ranks -> rankFault(X, gradePairs, ranks)));
    minimalFlange T := o -> X -> verified(o,
        fromHandle(FlangeMatrix, polynomialRingOf ring X, onGradedModule("flange", X, {}, o), null),
        F -> minimalFlangeFault(X, F)))

-- Flange matrices ------------------------------------------------------------------------------

flangeMatrix = method(TypicalValue => FlangeMatrix)
flangeMatrix(Ring, List, List, Matrix) := (R, births, deaths, A) -> (
    arguments := parameterArguments R;
    if numcols A != #births or numrows A != #deaths
    then error "expected a column for each generator, and a row for each cogenerator";
    (starts, rows, scalars) := exportScalars(R, A);
    fromHandle(FlangeMatrix, R, construct("new_flange", arguments | {
                "generators" => flatGrades(R, births), "cogenerators" => flatGrades(R, deaths),
                "row_indices" => rows, "column_indices" => runIndices starts, "coefficients" => scalars}), (births, deaths, A)))

generatorDegrees = method(TypicalValue => List)
generatorDegrees FlangeMatrix := F -> gradesAt(F, "generators")
cogeneratorDegrees = method(TypicalValue => List)
cogeneratorDegrees FlangeMatrix := F -> gradesAt(F, "cogenerators")

matrix FlangeMatrix := Matrix => o -> F -> (
    numbers := name -> numbersAt(F#KnownHandle, name);
    k := coefficientRing ring F;
    scalarMatrix(k, numbers "rows" | numbers "columns",
        numbers "row_indices", numbers "column_indices", scalarsAt(F#KnownHandle, "coefficients", k, k)))

FlangeMatrix == FlangeMatrix := (F, G) -> (
    ring F === ring G and generatorDegrees F == generatorDegrees G
    and cogeneratorDegrees F == cogeneratorDegrees G and matrix F == matrix G)

net FlangeMatrix := F -> netList(
    prepend(prepend("", generatorDegrees F), apply(cogeneratorDegrees F, entries matrix F, prepend)),
    Boxes => false, HorizontalSpace => 1, Alignment => Center)

flangeImage = method(TypicalValue => Module, Options => checkedOptions)
flangeImage FlangeMatrix := o -> F -> verified(o, asSubquotient(F, o), M -> imageFault(F, M))

groebnerForm = method(TypicalValue => FlangeMatrix, Options => checkedOptions)
groebnerForm FlangeMatrix := o -> F -> verified(o,
    fromHandle(FlangeMatrix, ring F,
        compute("groebner_form", {"flange" => F#KnownHandle, "ring" => ringHandle ring F}, o), null),
    G -> groebnerFormFault(F, G))

matlisDual = method(TypicalValue => FlangeMatrix, Options => checkedOptions)
matlisDual FlangeMatrix := o -> F -> verified(o,
    fromHandle(FlangeMatrix, ring F, compute("dual", {"flange" => F#KnownHandle}, o), null),
    D -> dualFault(F, D))

-- Diagrams -------------------------------------------------------------------------------------

vectorSpaceDiagram = method(TypicalValue => VectorSpaceDiagram)
vectorSpaceDiagram(Ring, List, List) := (R, spaces, maps) -> (
    arguments := parameterArguments R | {
        "degrees" => flatGrades(R, first \ spaces), "dimensions" => last \ spaces,
        "sources" => flatGrades(R, apply(maps, m -> m#0#0)), "axes" => apply(maps, m -> m#0#1)};
    k := coefficientRing R;
    dimensions := hashTable spaces;
    dimension := a -> if dimensions#?a then dimensions#a else 0;
    scalars := flatten for m in maps list (
        (a, axis) := m#0;
        if not member(axis, 0..numgens R - 1) then error("expected an axis from 0 to ", toString(numgens R - 1));
        if numcols m#1 != dimension a or numrows m#1 != dimension(a + degree R_axis)
        then error("the map from ", toString a, " along axis ", toString axis, " has the wrong size");
        scalarText \ flatten entries(m#1 ** k));
    handle := construct("new_diagram", append(arguments, "coefficients" => demark(",", scalars)));
    fromHandle(VectorSpaceDiagram, R, handle, (spaces, maps)))

net VectorSpaceDiagram := D -> "diagram of vector spaces on ZZ^" | numgens ring D

associatedFlange = method(TypicalValue => FlangeMatrix, Options => checkedOptions)
associatedFlange VectorSpaceDiagram := o -> D -> verified(o,
    fromHandle(FlangeMatrix, ring D, compute("associated_flange", {"diagram" => D#KnownHandle}, o), null),
    F -> associatedFlangeFault(D, F))
