-- Barcodes and indecomposable summands of persistence modules and Z^n-graded modules.

barcodesFault = (X, someLines, found) -> (
    known := invariantsOf X;
    if #found != #someLines then return differ("the number of barcodes", #found, #someLines);
    firstFault apply(someLines, found, (line, bars) -> () -> (
            (base, direction) := (exactly \ line#0, exactly \ line#1);
            -- The module changes only where the line crosses a coordinate of a Betti grade.
            crossings := flatten table(unique flatten known#"betti", positions(direction, a -> a != 0),
                (grade, k) -> if instance(grade#k, InfiniteNumber) then grade#k else (grade#k - base#k) / direction#k);
            finite := sort unique(exactly \ select(crossings | flatten bars | {0}, t -> not instance(t, InfiniteNumber)));
            moments := prepend(first finite - 1, finite);
            if any(bars, bar -> bar#0 >= bar#1) then "a bar is empty"
            else firstFault flatten apply(#moments, j -> apply(take(moments, j + 1), s -> () -> (
                        t := moments#j;
                        differ("the number of bars over " | toString {s, t}, number(bars, bar -> bar#0 <= s and t < bar#1),
                            known#"rank"(base + s * direction, base + t * direction))))))))

defineOperation("barcodes", {}, {{Module, List}, {PersistenceModule, List}},
    (o, X, someLines) -> (
        if not all(someLines, line -> instance(line, VisibleList) and #line == 2) then error "expected pairs (base, direction)";
        arguments := {"bases" => flatGrades(ring X, first \ someLines), "directions" => flatGrades(ring X, last \ someLines)};
        consume(onGradedModule("barcodes", asGraded X, arguments, o), handle -> (
                (bars, starts) := (pack(2, numbersAt(handle, "bars")), numbersAt(handle, "starts"));
                apply(#someLines, i -> take(bars, {starts#i, starts#(i + 1) - 1}))))),
    (o, X, someLines, found) -> barcodesFault(asGraded X, someLines, found))

-- Summands -------------------------------------------------------------------------------------

protect Inclusion
protect Projection
protect IsInterval

summandMark = key -> N -> if N.cache#?key then N.cache#key else error "expected a module from indecomposableSummands"
summandInclusion = method(TypicalValue => Matrix)
summandInclusion Module := summandMark Inclusion
summandProjection = method(TypicalValue => Matrix)
summandProjection Module := summandMark Projection
isIntervalModule = method(TypicalValue => Boolean)
isIntervalModule Module := summandMark IsInterval

importSummands = (handle, M) -> (
    (F, maps) := consume(handleAt(handle, "presentation"), steps -> importResolution(steps, ring M));
    A := if #maps == 0 then map(F, (ring M)^0, 0) else first maps;
    inward := importMatrix(handle, "presentation.to_original.", cover M, F);
    outward := importMatrix(handle, "presentation.from_original.", F, cover M);
    (rowStarts, columnStarts, intervals, proofs) := apply(("generator_starts", "relation_starts", "intervals", "proved"),
        name -> numbersAt(handle, name));
    apply(#intervals, i -> (
            (rows, columns) := apply((rowStarts, columnStarts), starts -> toList(starts#i..starts#(i + 1) - 1));
            N := mark(cokernel submatrix(A, rows, columns), false, proofs#i == 1);
            N.cache#Inclusion = map(M, N, inward_rows);
            N.cache#Projection = map(N, M, outward^rows);
            N.cache#IsInterval = intervals#i == 1;
            if axesOf M =!= null then N.cache#Axes = axesOf M;
            N)))

-- N is indecomposable if its endomorphisms of degree zero are scalars and nilpotents. It is enough
-- to see that on its generators modulo the variables.
decomposabilityFault = N -> (
    (k, H) := (coefficientRing polynomialRingOf ring N, Hom(fresh N, fresh N));
    B := basis(degree 1_(ring N), H);
    one := id_(k^(numgens N));
    S := k(monoid [Variables => 1]);
    shifted := for j to numcols B - 1 list (
        A := map(target one, source one, constantPart matrix homomorphism B_{j});
        factors := select(first \ toList factor det(S_0 * (one ** S) - A ** S), f -> first degree f > 0);
        if #factors > 1 then return "it is a direct sum";
        if degree first factors != {1} then return Unchecked {"an endomorphism has no eigenvalue in the field"};
        A + (coefficient(1_S, first factors) / leadCoefficient first factors) * one);
    span := one;
    for i to numgens N do span = generators gb fold(shifted, 0 * one, (A, rest) -> A * span | rest);
    if span != 0 then Unchecked {"the endomorphisms are not scalars and nilpotents"})

-- An interval has dimension at most 1, and with two parameters every such indecomposable is one.
intervalFault = N -> (
    grades := degrees cover N;
    joins := unique flatten table(grades, grades, (a, b) -> apply(a, b, (i, j) -> max(i, j)));
    isThin := all(joins, a -> numcols basis(a, fresh N) <= 1);
    if not isThin or numgens ring N <= 2 then differ("whether it is an interval", isIntervalModule N, isThin))

summandsFault = (X, summands) -> (
    M := if #summands > 0 then target summandInclusion first summands
        else if instance(X, PersistenceModule) then (ring X)^0 else asModule X;
    (inward, outward) := (summandInclusion \ summands, summandProjection \ summands);
    firstFault({
            () -> if instance(X, PersistenceModule) then imageFault(X, M) else if M =!= asModule X then "they lie in another module",
            () -> if not all(inward | outward, f -> isWellDefined f and isHomogeneous f) then "a map is not well defined",
            () -> if sum append(apply(inward, outward, (f, g) -> f * g), 0 * id_M) != id_M then "the summands do not add up to the module",
            () -> if not all(#summands, i -> summands#i != 0 and all(#summands, j -> outward#i * inward#j == if i == j then id_(summands#i) else 0))
                then "the sum is not direct"}
        | flatten apply(summands, N -> {() -> decomposabilityFault N, () -> intervalFault N})))

defineOperation("indecomposableSummands", {}, {{Module}, {PersistenceModule}},
    (o, X) -> (
        M := if instance(X, PersistenceModule) then relativePresentation(X, unverified o) else asModule X;
        consume(onGradedModule("decompose", M, {}, o ++ {ChangeMatrix => true}), handle -> importSummands(handle, M))),
    (o, X, summands) -> summandsFault(X, summands))
