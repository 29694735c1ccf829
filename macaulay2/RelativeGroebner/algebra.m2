-- Module algebra. Each operation is a call of the library, and Macaulay2's own answer to hold against it.

homModule = (o, M, N) -> (
    sharedRing {M, N};
    operate("hom", {"module" => M, "other" => N}, o, readBeside(dual cover M ** N)))

defineOperation("relativeHom", degreeOption, {{Module, Module}},
    (o, M, N) -> (
        (M, N) = asModule \ (M, N);
        H := homModule(o, M, N);
        H.cache.homomorphism = f -> map(N, M, adjoint'(f, M, N), Degree => first degrees source f + degree f);
        H),
    (o, M, N, H) -> boundedModuleFault(o, kernel(transpose presentation fresh M ** fresh N), H))

defineOperation("relativeTensor", {}, {{Module, Module}},
    (o, M, N) -> operate("tensor", {"module" => M, "other" => N}, o,
        handle -> cokernel importMatrix(handle, "relations.", cover asModule M ** cover asModule N, null)),
    (o, M, N, T) -> sameModuleFault(cokernel presentation fresh M ** cokernel presentation fresh N, T))

defineOperation("relativeExt", {}, {{ZZ, Module, Module}},
    (o, i, M, N) -> if i < 0 then (ring M)^0 else operate("ext", {"module" => M, "other" => N, "index" => i}, o, readModule ring M),
    (o, i, M, N, E) -> isomorphismFault(Ext^i(fresh M, fresh N), E))

defineOperation("relativeTor", {}, {{ZZ, Module, Module}},
    (o, i, M, N) -> if i < 0 then (ring M)^0 else operate("tor", {"module" => M, "other" => N, "index" => i}, o, readModule ring M),
    (o, i, M, N, T) -> isomorphismFault(Tor_i(fresh M, fresh N), T))

-- Ideals and submodules ------------------------------------------------------------------------

-- Gives an ideal where X is one.
readLike = X -> if instance(X, Ideal) then readIdeal ring X else readBeside X

intersectionOf = (o, M, N) -> operate("intersect", {"module" => M, "other" => N}, o, readLike M)
defineOperation("relativeIntersect", {}, {{Module, Module}}, intersectionOf,
    (o, M, N, X) -> generatorsFault(intersect(fresh M, fresh N), X))

idealOf = J -> if instance(J, Ideal) then J else ideal J

colon = (o, M, J) -> (
    if instance(J, Module) then operate("colon_ideal", {"module" => M, "other" => J}, o, readIdeal ring M)
    else operate("colon", {"module" => M, "by" => generators idealOf J}, o, readLike M))
defineOperation("relativeQuotient", {}, {{Module, Module}, {Module, RingElement}}, colon,
    (o, M, J, X) -> generatorsFault(if instance(J, Module) then module(fresh M : fresh J) else fresh M : idealOf J, X))

saturation = (o, M, J) -> operate("saturate", {"module" => M, "by" => generators idealOf J}, o, readLike M)
defineOperation("relativeSaturate", {}, {{Module, Ideal}, {Module, RingElement}}, saturation,
    (o, M, J, X) -> generatorsFault(saturate(fresh M, idealOf J), X))

annihilatorIdeal = (o, M) -> operate("annihilator", {"module" => M}, o, readIdeal ring M)
defineOperation("relativeAnnihilator", {}, {{Module}}, annihilatorIdeal,
    (o, M, I) -> generatorsFault(module annihilator fresh M, I))

variableIndices = (R, variables) -> unique apply(flatten {variables}, x -> (
        i := position(flatVariables R, y -> y === x);
        if i === null then error("expected a variable of the ring, not ", toString x);
        i))

elimination = (o, variables, I) -> (
    operate("eliminate", {"module" => I, "variables" => variableIndices(ring I, variables)}, o, readLike I))
defineOperation("relativeEliminate", {}, {{List, Module}, {RingElement, Module}}, elimination,
    (o, variables, M, X) -> sameModuleFault(hostElimination(variableIndices(ring M, variables), asModule M), asModule X))

trimmed = (o, M) -> operate("trim", {"module" => M}, o,
    if instance(M, Ideal) then readIdeal ring M else handle -> importSubquotient(handle, "", ambient M))
defineOperation("relativeTrim", {}, {{Module}}, trimmed,
    (o, M, N) -> firstFault {
        () -> generatorsFault(asModule M, N),
        () -> if isPositivelyGraded M then redundancyFault(relationsOf asModule N, "the relations")})

-- Numerical invariants -------------------------------------------------------------------------

poincareElement = (o, M) -> (
    if not isHomogeneous M then error "expected a homogeneous module";
    operate("hilbert_series", {"module" => M}, o, handle -> (
            (T, counts) := (degreesRing ring M, numbersAt(handle, "coefficients"));
            balancedSum prepend(0_T, apply(counts, rowsOf(#counts, numbersAt(handle, "degrees")), (c, a) -> c * T_a)))))

-- As Macaulay2's own functions do, these take an ideal I for R/I.
measured = X -> if instance(X, Ideal) then cokernel generators X else X

defineOperation("relativePoincare", {}, {{Module}},
    (o, M) -> poincareElement(o, measured M),
    (o, M, f) -> differ("the numerator", f, poincare fresh measured M))

defineInvariant = (name, operation, moduleOf, ifNone, host) -> defineOperation(name, {}, {{Module}},
    (o, M) -> operate(operation, {"module" => moduleOf M}, o, readNumber ifNone),
    (o, M, n) -> differ("the " | operation, n, host fresh moduleOf M))

defineInvariant("relativeDim", "dimension", measured, null, M -> dim overCover M)
defineInvariant("relativeDegree", "degree", measured, null, degree)
defineInvariant("relativeRegularity", "regularity", asModule, -infinity, M -> regularity res prune overCover M)
defineInvariant("relativeDepth", "depth", measured, infinity,
    M -> if M == 0 then infinity else numgens polynomialRingOf ring M - length res prune overCover M)

defineOperation("relativeBasis", {}, {{ZZ, Module}, {List, Module}},
    (o, a, M) -> operate("basis_in_degree", {"module" => M, "degree" => flatten {a}}, o,
        handle -> importMatrix(handle, "", ambient asModule M, null)),
    (o, a, M, B) -> (
        count := N -> numcols basis(a, overCover fresh N);
        firstFault {
            () -> differ("the degrees", degrees source B, toList(count M:flatten {a})),
            () -> outside(B, spanOf asModule M, "column # is not in the module"),
            () -> differ("the dimension of the span", count subquotient(B, relationsOf asModule M), numcols B)}))

-- Maps -----------------------------------------------------------------------------------------

-- Gives what `read` makes of an operation on maps, which the library first checks to be well defined.
operateOnMaps = (operation, maps, arguments, o, read) -> (
    sharedRing(last \ (maps | arguments));
    handles := apply(maps, argument -> (
            f := argument#1;
            argument#0 => computeOver("new_map", {"source" => source f, "target" => target f, "matrix" => matrix f}, o)));
    result := withHandles(handles | arguments, everything -> compute(operation, everything, o));
    for argument in handles do release argument#1;
    consume(result, read))

readMap = (o, N, M, a) -> handle -> consume(compute("map_matrix", {"map" => handle}, o),
    m -> map(N, M, importMatrix(m, "", cover N, cover M), Degree => a))

ringMapKernel = (o, f) -> (
    (R, S) := (source f, target f);
    if groundRing R =!= groundRing S then error "expected rings over the same field";
    k := groundRing R;
    if not isPrimeField k and f promote(fieldGenerator k, R) != promote(fieldGenerator k, S) then error "expected a map that fixes the field";
    images := (matrix f)_(toList(0..numgens polynomialRingOf R - 1));
    -- The library works over the cover of R, whose ideal then vanishes.
    I := operate("ring_map_kernel", {"ring" => ringHandle R, "images" => images}, o, readIdeal R);
    if not hasIdeal R then I else trimmed(o, I))

defineOperation("relativeKernel", {}, {{Matrix}, {RingMap}},
    (o, f) -> if instance(f, RingMap) then ringMapKernel(o, f) else operateOnMaps("kernel", {"map" => f}, {}, o, readBeside source f),
    (o, f, K) -> generatorsFault(if instance(f, RingMap) then module kernel freshRingMap f else kernel freshMap f, K))

defineOperation("relativeImage", {}, {{Matrix}},
    (o, f) -> operateOnMaps("image", {"map" => f}, {}, o, readBeside target f),
    (o, f, M) -> sameModuleFault(image freshMap f, M))

defineOperation("relativeCokernel", {}, {{Matrix}},
    (o, f) -> operateOnMaps("cokernel", {"map" => f}, {}, o, handle -> importSubquotient(handle, "", ambient target f)),
    (o, f, M) -> sameModuleFault(cokernel freshMap f, M))

defineOperation("relativePreimage", {}, {{Matrix, Module}},
    (o, f, N) -> operateOnMaps("preimage", {"map" => f}, {"module" => N}, o, readBeside source f),
    (o, f, N, M) -> generatorsFault(kernel map(subquotient(generators target f, spanOf asModule N), source f, matrix f, Degree => degree f), M))

defineOperation("relativeCompose", {}, {{Matrix, Matrix}},
    (o, g, f) -> operateOnMaps("compose", {"outer" => g, "inner" => f}, {}, o, readMap(o, target g, source f, degree g + degree f)),
    (o, g, f, h) -> sameMapFault(g * f, h))

defineOperation("relativeLift", {}, {{Matrix, Matrix}},
    (o, f, g) -> operateOnMaps("lift", {"map" => f, "through" => g}, {}, o, readMap(o, source g, source f, degree f - degree g)),
    (o, f, g, h) -> if target h != source g or not isWellDefined h then "the lift is not a map into the source" else sameMapFault(f, g * h))

defineOperation("relativeInducedMap", {}, {{Module, Module, Matrix}},
    (o, N, M, f) -> operate("new_map", {"source" => M, "target" => N, "ambient_matrix" => f}, o, readMap(o, asModule N, asModule M, degree f)),
    (o, N, M, f, h) -> sameMapFault(inducedMap(asModule N, asModule M, f), h))
