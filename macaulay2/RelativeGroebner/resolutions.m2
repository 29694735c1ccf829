-- Presentations, resolutions and Betti numbers, of modules and of persistence modules.

-- Over a quotient ring a resolution need not end.
withLengthLimit = (X, o) -> (
    if o.LengthLimit === infinity and hasIdeal ring X
    then o ++ {LengthLimit => numgens polynomialRingOf ring X + 1} else o)

resolveWith = (operation, X, o) -> (
    R := ring X;
    if instance(X, Module) then withLiftedModule(X, handle ->
        compute(operation, {"module" => handle, "ideal" => idealHandle R, "ungraded" => operation != "betti"}, o))
    else if o#?ChangeMatrix and o.ChangeMatrix
    then error "expected a module for ChangeMatrix; use representatives, or module"
    else onGradedModule(operation, X, if operation == "betti" then {} else {"ring" => ringHandle R}, o))

-- F_0, and the list of the differentials.
importResolution = (handle, R) -> (
    F0 := F := importFreeModule(handle, "modules.0.", R);
    prefixes := itemsAt(handle, "differentials");
    (F0, apply(#prefixes, i -> (
                G := importGradedModule(handle, "modules." | toString(i + 1) | ".", R);
                d := importMatrix(handle, prefixes#i, F, G);
                F = source d;
                d))))

-- The isomorphism from the cokernel N to M, which knows its inverse.
importPruningMap = (handle, M, N) -> (
    f := map(M, N, importMatrix(handle, "to_original.", cover M, cover N));
    g := map(N, M, importMatrix(handle, "from_original.", cover N, cover M));
    f.cache.inverse = g;
    g.cache.inverse = f;
    f)

markSteps = (handle, result) -> (
    result.cache#IsMinimal = flagAt(handle, "minimal");
    keepAxes(handle, "", markFrom(handle, result)))

presented = (F0, maps) -> if #maps == 0 then F0 else cokernel first maps

presentationOptions = select(shapeOptions, option -> option#0 =!= LengthLimit)
mapOptions = {ChangeMatrix => false, Probabilistic => false}

relativePresentation = method(TypicalValue => Module, Options => presentationOptions | mapOptions | checkedOptions)
relativeResolution = method(TypicalValue => HostComplex, Options => shapeOptions | mapOptions | checkedOptions)
relativeBetti = method(TypicalValue => BettiTally, Options => degreeOption | {LengthLimit => infinity} | checkedOptions)

bettiTally = (R, steps) -> (
    weights := if heft R =!= null then heft R else toList(degreeLength R:0);
    new BettiTally from flatten apply(#steps, i -> apply(steps#i, (a, count) -> (
                (i, a, sum(weights, a, times)) => count))))

-- For each step, the pairs (degree, multiplicity).
importBettiSteps = handle -> apply(itemsAt(handle, "steps"), stage -> (
        counts := numbersAt(handle, stage | "counts");
        apply(rowsOf(#counts, numbersAt(handle, stage | "degrees")), counts, identity)))

for T in {Module, PersistenceModule} do (
    relativePresentation T := o -> X -> consume(resolveWith("presentation", X, o), handle -> (
            N := markSteps(handle, presented importResolution(handle, ring X));
            if o.ChangeMatrix then N.cache.ChangeMatrix = N.cache.pruningMap = importPruningMap(handle, X, N);
            verified(o, N, N -> presentationFault(X, N, o))));
    relativeResolution T := o -> X -> consume(resolveWith("resolution", X, withLengthLimit(X, o)), handle -> (
            (F0, maps) := importResolution(handle, ring X);
            C := markSteps(handle, hostComplex(F0, maps));
            if o.ChangeMatrix then C.cache.ChangeMatrix = importPruningMap(handle, X, presented(F0, maps));
            verified(o, C, C -> resolutionFault(X, C, o))));
    relativeBetti T := o -> X -> consume(resolveWith("betti", X, withLengthLimit(X, o)), handle -> (
            steps := importBettiSteps handle;
            if any(flatten steps, (a, count) -> #a != degreeLength ring X)
            then error "expected a homogeneous module, for Betti numbers with degrees";
            B := bettiTally(ring X, steps);
            verified(o, if flagAt(handle, "truncated") then new TruncatedBettiTally from B else B,
                B -> bettiFault(X, B, o)))))
scan({relativePresentation, relativeResolution, relativeBetti}, acceptPairs)

-- As `res` does, these resolve R/I.
relativeResolution Ideal := o -> I -> relativeResolution(cokernel generators I, o)
relativeBetti Ideal := o -> I -> relativeBetti(cokernel generators I, o)

-- Macaulay2's sort takes quadratic time on a list that is in order, so that is first dealt out by a stride.
sortedCopies = counted -> (
    n := #counted;
    stride := first select(1, toList(1 + (5 * n) // 8..n + 1), k -> gcd(k, n) == 1);
    splice apply(sort counted_(apply(n, i -> (i * stride) % n)), item -> item#1:item#0))

bettiGrades = method(TypicalValue => List, Options => checkedOptions)
bettiGrades PersistenceModule := o -> X -> consume(resolveWith("betti", X, o), handle -> (
        axes := axesAt(handle, "");
        grades := apply(importBettiSteps handle,
            stage -> sortedCopies apply(stage, (a, count) -> {gradeOf(axes, a), count}));
        verified(o, grades, grades -> bettiGradeFault(X, grades))))
