-- What the checks of module algebra share.

-- A copy that knows nothing of what was computed for the original.
fresh = X -> (
    M := asModule X;
    copy := m -> map(target m, source m, raw m);
    subquotient(ambient M, if M.?generators then copy M.generators, if M.?relations then copy M.relations))
freshMap = f -> map(fresh target f, fresh source f, matrix f, Degree => degree f)
freshRingMap = f -> map(target f, source f, (matrix f)_(toList(0..numcols matrix f - 1)))

-- M as a module over the polynomial ring that its ring is a quotient of.
overCover = M -> (
    (R, P) := (ring M, polynomialRingOf ring M);
    if R === P then return M;
    m := presentation M;
    F := P^(-degrees target m);
    cokernel(into(F, liftedTerms m) | into(F, (map(P, ring quotientIdeal R, gens P)) quotientIdeal R ** F)))

-- Whether X is the module M, with no generator to spare if it is graded.
generatorsFault = (M, X) -> (
    N := asModule X;
    firstFault {
        () -> sameModuleFault(M, N),
        () -> if isPositivelyGraded M then differ("the number of generators", numgens N, numcols mingens fresh M)})

boundedModuleFault = (o, M, N) -> (
    if #degreeBounds o == 0 then generatorsFault(M, N)
    else completenessFault(M, o, o -> generatorsFault(subquotient(columnsWithin(o, generators M), relationsOf M), N)))

-- Compares invariants, which do not prove an isomorphism.
isomorphismFault = (M, N) -> (
    if ring M =!= ring N then return "the result is over another ring";
    (M, N) = (prune fresh M, prune fresh N);
    firstFault {
        () -> differ("the annihilator", annihilator N, annihilator M),
        () -> if not isPositivelyGraded M then firstFault apply(max(numgens M, numgens N), i ->
            () -> differ("a Fitting ideal", fittingIdeal(i, N), fittingIdeal(i, M)))
        else if not isHomogeneous N then "the result is not homogeneous"
        else firstFault {
            () -> differ("the Hilbert series", poincare N, poincare M),
            () -> differ("the degrees of the presentation",
                sort \ degrees presentation N, sort \ degrees presentation M)}})

sameMapFault = (f, g) -> (
    if source f != source g or target f != target g then "the map is between other modules"
    else outside(generators target f * (into(cover target f, f) - map(cover target f, source into(cover target f, f), matrix g)),
        relationsOf target f, "the maps differ on generator #"))

-- The part of M that is free of the variables with these indices, by a basis in an order that eliminates them.
hostElimination = (places, M) -> (
    (R, P) := (ring M, polynomialRingOf ring M);
    S := (coefficientRing P)(monoid [Variables => numgens P,
            MonomialOrder => {Weights => apply(numgens P, i -> if member(i, places) then 1 else 0)}]);
    F := S^(numgens ambient M);
    toS := m -> (map(S, ring m, gens S)) m;
    freePart := m -> (
        G := generators gb(into(F, toS liftedTerms m) | into(F, toS quotientIdeal R ** F));
        into(ambient M, (map(R, S, flatVariables R)) selectInSubring(1, G)));
    subquotient(freePart spanOf M, relationsOf M))
