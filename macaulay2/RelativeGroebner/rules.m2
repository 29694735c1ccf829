-- For each of Macaulay2's functions, the calls that the library takes, and the contracts it keeps.

-- Whether the options, other than those that are allowed, ask for the whole of the usual result.
isPlain = (o, f, allowed) -> (
    defaults := options f;
    all(pairs o, (key, x) -> x === null or x === infinity or x === {}
        or defaults#?key and x === defaults#key or member(key, allowed) or key === Strategy and x === Relgb))

protect HasMinimalGenerators
protect KnownResolution

isFreeMap = m -> isFreeModule target m and isFreeModule source m and numrows m > 0 and numcols m > 0 and not m.?RingMap
isTaken = X -> takesRing ring X and numgens ambient asModule X > 0
-- With a grading that is not positive, Macaulay2 still drops generators that the library would keep.
isTakenAsGiven = X -> isTaken X and (not isHomogeneous X or isPositivelyGraded X)
isTakenGraded = X -> isTaken X and isPositivelyGraded X

-- The generators and the relations that M was given by. Macaulay2 keeps its bases of V + U with this matrix.
allColumns = M -> (
    if not M.?relations then generators M
    else if not M.?generators then M.relations
    else if M.cache#?"full gens" then M.cache#"full gens"
    else M.cache#"full gens" = M.generators | M.relations)

-- Bases and syzygies ---------------------------------------------------------------------------

-- The generators of M are minimal, so that `trim` need not look at them again.
markMinimal = X -> (
    if isPositivelyGraded X then (asModule X).cache#HasMinimalGenerators = true;
    X)

sortedByDegree = m -> m_(sortColumns m)
leastGenerators = M -> sortedByDegree operate("trim", {"module" => M}, settings, readGenerators ambient M)

-- The minimal generators that `mingens gb m` gives, from the reduced basis B.
leastOf = (m, B) -> (
    if not isHomogeneous m then (if numcols B <= numcols m then B else compress m)
    else if same degrees source m then (
        lowest := first degrees source m + degree m;
        B_(positions(degrees source B, a -> a == lowest)))
    else leastGenerators image m)

-- With no grading, Macaulay2's `mingens` finds better generators, so the basis is kept where that does not look.
declareBasis = (m, B, least) -> (
    G := forceGB(B, MinimalMatrix => least);
    -- Macaulay2's kernel of a ring map asserts that its hint was taken.
    G#"rawGBSetHilbertFunction log" = null;
    m.cache#(if isHomogeneous m then plainBasisKey else ungradedBasisKey) = G)

importFrom_Core {"GroebnerBasisOptions"}
plainBasisKey = new GroebnerBasisOptions from {SyzygyRows => 0, Syzygies => false, HardDegreeLimit => null}
ungradedBasisKey = new GroebnerBasisOptions from {Strategy => Relgb}

basisRule = (o, m) -> (
    if m.cache#?plainBasisKey and rawStatus1 raw m.cache#plainBasisKey == 6 or o.Syzygies or o.ChangeMatrix then return;
    if not (takesAll or numcols m > 1) or not isFreeMap m or not takesRing ring m then return;
    if not isPlain(o, gb, {Hilbert, Strategy, SyzygyRows}) then return;
    if m.cache#?ungradedBasisKey then m.cache#ungradedBasisKey
    else if not isHomogeneous m or isPositivelyGraded m then offer(() -> hasLargeBasis(m, o),
        () -> (
            B := relativeGB(m, unverified settings);
            declareBasis(m, B, leastOf(m, B))),
        G -> sameBasisFault(m, G), G -> declareBasis(m, generators G, mingens gb generators fresh m)))
replaceMethod((gb, Matrix), "gb", basisRule)

sameBasisFault = (m, G) -> firstFault {
    () -> basisFault(image m, normalized generators G, new OptionTable),
    () -> if isHomogeneous m then generatorsFault(image m, mingens G) else sameModuleFault(image m, image mingens G)}

-- Without a strategy, `groebnerBasis` calls `gb`.
replaceMethod((groebnerBasis, Matrix), "groebnerBasis", (o, m) -> (
        if member(o.Strategy, {"F4", "MGB"}) and isFreeMap m and takesRing ring m
        then offer(() -> hasLargeBasis(m, {}), () -> generators forceGB relativeGB(m, unverified settings),
            B -> basisFault(image m, normalized B, new OptionTable), identity)))

syzygiesModulo = (V, U) -> sortedByDegree operate("syzygies", {"module" => subquotient(V, U)}, settings,
    handle -> importMatrix(handle, "", source V, null))

-- `modulo`, and so `kernel`, `presentation` and `homology`, ask for the first rows only.
hookInto((syz, Matrix), "syz", (o, f) -> (
        if not isFreeMap f or not takesRing ring f or not isPlain(o, syz, {SyzygyRows}) then return;
        count := min(o.SyzygyRows, numcols f);
        if count <= 0 or isHomogeneous f and not isPositivelyGraded f then return;
        parts := () -> if count == numcols f then (f, map(target f, (ring f)^0, 0))
            else (f_(toList(0..count - 1)), f_(toList(count..numcols f - 1)));
        offer(() -> hasLargeBasis(f, {Syzygies => true, SyzygyRows => o.SyzygyRows}),
            () -> syzygiesModulo parts(),
            S -> syzygyFault(subquotient parts(), S, new OptionTable),
            S -> if isHomogeneous f then mingens image S else S)))

-- Only for `Strategy => Relgb`: otherwise `syz` is reached.
hookInto((kernel, Matrix), "kernel", (o, f) -> (
        if o.Strategy === Relgb and isPlain(o, kernel, {}) and takesRing ring f and not f.?RingMap
        then offer(() -> true, () -> relativeKernel(f, unverified settings), K -> sameModuleFault(kernel freshMap f, K), identity)))

-- Generators and presentations -----------------------------------------------------------------

hasManyGenerators = M -> M.cache#?HasMinimalGenerators or hasLargeBasis(allColumns M, {StopWithMinimalGenerators => true})
minimalGeneratorsOf = M -> if M.cache#?HasMinimalGenerators then generators M else leastGenerators M
withGenerators = (M, G) -> subquotient(ambient M, G, if M.?relations then M.relations)

hookInto((mingens, Module), "mingens", (o, M) -> (
        if M.?generators and isPlain(o, mingens, {}) and isTakenGraded M
        then offer(() -> hasManyGenerators M, () -> minimalGeneratorsOf M,
            G -> generatorsFault(M, withGenerators(M, G)), G -> mingens withGenerators(M, G))))

hookInto((trim, Module), "trim", (o, M) -> (
        if not (isPlain(o, trim, {}) and isTakenGraded M) then return;
        -- A module that is trim already keeps its cache.
        keep := N -> if N === M then M else N;
        offer(() -> M.?generators and hasManyGenerators M
                or M.?relations and hasLargeBasis(M.relations, {StopWithMinimalGenerators => true}),
            () -> (
                F := ambient M;
                G := minimalGeneratorsOf M;
                U := if M.?relations then leastGenerators image M.relations;
                -- Generators of all of F are left out.
                isAll := numcols G == numgens F and rank constantPart G == numgens F;
                N := keep subquotient(F, if not isAll then G, if U =!= null and U != 0 then U);
                N.cache.trim = N),
            N -> generatorsFault(M, N), N -> keep trim fresh N)))

-- The map from N to M with the matrix m. Macaulay2 keeps the columns of a map reduced, and would
-- find a basis of all relations of M for that, where those up to the degree of m are enough.
reducedMap = (M, N, m) -> (
    if numcols m == 0 or degreeLength ring M != 1 or heft polynomialRingOf ring M != {1} then return map(M, N, m);
    top := DegreeLimit => max flatten degrees N;
    map(M, N, raw(m % gb(relativeSyzygies(M, unverified settings, top), top))))

hookInto((minimalPresentation, Module), "prune", (o, M) -> (
        if not (isPlain(o, minimalPresentation, {}) and isTakenGraded M) then return;
        isLarge := hasLargeBasis(allColumns M, {});
        -- Macaulay2's own choice of generators is kept for a small module, whose relations come from `syz`.
        if isLarge or not conforms then offer(() -> isLarge,
            () -> withLiftedModule(M, exported -> consume(resolveWith("presentation", M, settings ++ {ChangeMatrix => true}), handle -> (
                    N := presented importResolution(handle, ring M);
                    N.cache.pruningMap = reducedMap(M, N, importMatrix(handle, "to_original.", cover M, cover N));
                    N))),
            N -> moduleResolutionFault(M, N.cache.pruningMap, {relations N}, shape 1), identity)))

-- Resolutions ----------------------------------------------------------------------------------

shape = steps -> new OptionTable from {LengthLimit => steps, Minimize => true}

-- Macaulay2 resolves the presentation m as it stands, so that C_0 is its target.
resolutionOf = (m, steps) -> (
    (R, F) := (ring m, target m);
    isMinimal := constantPart m == 0;
    o := settings ++ {ChangeMatrix => true, LengthLimit => if isMinimal then steps else steps - 1};
    sorted := consume(resolveWith("resolution", if isMinimal then cokernel m else image m, o),
        handle -> compute("sorted", {"resolution" => handle, "heft" => heft polynomialRingOf R}, settings));
    maps := consume(sorted, handle -> (
            (F0, later) := importResolution(handle, R);
            G := importMatrix(handle, "generators.", F, F0);
            if not isMinimal then prepend(G, later)
            else if #later == 0 or G === id_F then later else replace(0, G * first later, later)));
    select(maps, d -> numcols d > 0))

-- The rows of d in another order. The engine's own `d^places` takes time for each zero.
withRows = (d, places) -> (
    (R, F) := (ring d, target d);
    G := freeModuleOf(R, #places, flatten (degrees F)_places);
    map(G, source d, raw sparseMatrix(G, F, 0..#places - 1, places, #places:raw 1_R) * raw d))

-- Puts the generators of each step in the order that `arrange` gives for the columns, if it gives one.
rearranged = (maps, arrange) -> (
    places := null;
    apply(maps, d -> (
            if places =!= null then d = withRows(d, places);
            places = arrange d;
            if places === null then d else d_places)))

-- Callers count on the generators to come by degree.
byDegree = d -> (
    weights := heft polynomialRingOf ring d;
    heights := if weights == {1} then flatten degrees source d else apply(degrees source d, a -> sum(weights, a, times));
    if any(#heights - 1, j -> heights#j > heights#(j + 1)) then (
        layers := partition(j -> heights#j, toList(0..#heights - 1));
        flatten apply(sort keys layers, height -> layers#height)))

resolvesFault = (m, C, steps) -> (
    maps := apply(min(length C + 1, steps), i -> C.dd_(i + 1));
    firstFault {
        () -> generatorsFault(image m, first maps),
        () -> if not all(maps, isHomogeneous) then "a differential is not homogeneous",
        () -> firstFault apply(#maps - 1, i -> () -> syzygyFault(image maps#i, maps#(i + 1), new OptionTable))})

hostResolution = value getGlobalSymbol if hasChainComplex then "resolution" else "freeResolution"

hookInto((hostResolution, Module), "res", (o, M) -> (
        steps := o.LengthLimit;
        if not (isPlain(o, hostResolution, {LengthLimit}) and isTakenGraded M and steps > 0) then return;
        if steps === infinity and hasIdeal ring M then return;
        -- Macaulay2 would look for the state of its engine in these.
        forget := C -> (
            for key in keys M.cache do if match("^Resolution(Object|Context)", toString key) then remove(M.cache, key);
            C);
        if M.cache#?KnownResolution and M.cache#KnownResolution#0 >= steps then return forget M.cache#KnownResolution#1;
        m := presentation M;
        if not isFreeMap m or m == 0 then return;
        keep := maps -> (
            C := hostComplex(target m, maps);
            if hasChainComplex then M.cache#KnownResolution = (if #maps < steps then infinity else steps, C);
            forget C);
        offer(() -> hasLargeResolution(m, steps), () -> keep rearranged(resolutionOf(m, steps), byDegree),
            C -> resolvesFault(m, C, steps), C -> keep rearranged(apply(length C, i -> C.dd_(i + 1)), sortColumns))))

replaceMethod((minimalBetti, Module), "minimalBetti", (o, M) -> (
        steps := o.LengthLimit;
        if not (isPlain(o, minimalBetti, {LengthLimit, Weights}) and isTakenGraded M and not isFreeModule M) then return;
        if steps <= 0 or steps === infinity and hasIdeal ring M then return;
        offer(() -> hasLargeResolution(allColumns M, steps),
            () -> betti(new BettiTally from relativeBetti(M, unverified settings, LengthLimit => steps), Weights => o.Weights),
            B -> bettiFault(M, betti(B, Weights => heft ring M), shape steps), identity)))

hookInto((poincare, Module), "poincare", M -> (
        if isFreeModule M or not isTakenGraded M or degreeLength ring M == 0 then return;
        offer(() -> hasLargeBasis(allColumns M, {}), () -> poincareElement(settings, M),
            f -> differ("the numerator", f, poincare fresh M), identity)))

-- Ext ------------------------------------------------------------------------------------------

-- The homology of two maps of free modules, tensored with N. As maps of modules they would each be reduced.
homologyWith = (outgoing, incoming, N) -> (
    (F, G, U) := (source outgoing, generators N, relations N);
    V := outgoing ** G;
    cycles := if V == 0 then id_(source V) else syzygiesModulo(V, target outgoing ** U);
    subquotient(if N.?generators then (F ** G) * cycles else cycles, incoming ** G | F ** U))

-- Ext is built on Macaulay2's resolution of M, as the maps that it induces are. These are left to
-- reach `syz`: a small Ext; that of 1.21, which is pruned; and Tor, whose generators must be those of `kernel`.
if not hasChainComplex then replaceMethod((Ext, ZZ, Module, Module), "Ext", (o, x) -> (
        (i, M, N) := x;
        known := youngest(M.cache.cache, N.cache.cache);
        if known#?(Ext, i, M, N) or i <= 0 or not o.MinimalGenerators then return;
        if ring M =!= ring N or not isTakenGraded M or not isTakenGraded N then return;
        C := hostResolution(M, LengthLimit => i + 1);
        isLarge := (numgens C_i + numgens C_(i + 1)) * numgens ambient N * max(1, numcols allColumns N) >= 200
            and not hasSlowField ring M;
        maps := () -> (transpose C.dd_(i + 1), transpose C.dd_i);
        if C_i != 0 and (isLarge or not conforms) then offer(() -> isLarge,
            () -> known#(Ext, i, M, N) = asExt(i, M, N, C_i, homologyWith append(maps(), N)),
            H -> sameModuleFault(homology apply(maps(), d -> d ** fresh N), H), identity)))

-- Lets H serve in Yoneda's constructions, which pass between it and the cocycles in Hom(F, N).
(toCocycle, fromCocycle) = apply(("yonedaExtension", "yonedaExtension'"), name -> if not hasChainComplex then getGlobalSymbol name)
asExt = (i, M, N, F, H) -> (
    inclusion := memoize(() -> inducedMap(Hom(F, N), subquotient(generators H, relations Hom(F, N))));
    H.cache#toCocycle = f -> inclusion() * map(source inclusion(), source f, matrix f, Degree => degree f);
    H.cache#fromCocycle = g -> map(H, source g, matrix(g // inclusion()), Degree => degree g);
    H.cache.formation = FunctionApplication {Ext, (i, M, N)};
    H.cache.Ext = (i, M, N);
    H)

-- Hom, colons and elimination ------------------------------------------------------------------

spansOf = objects -> apply(objects, X -> if instance(X, RingElement) then matrix {{X}} else allColumns asModule X)

-- An offer of an ideal or a submodule, which `host` gives as a module from Macaulay2's own code.
submoduleOffer = (objects, answer, host, conform) -> (
    if all(objects, X -> instance(X, RingElement) or not instance(X, MonomialIdeal) and isTakenAsGiven X) and same(ring \ objects)
    then offer(() -> hasManyTerms spansOf objects, () -> markMinimal answer(), X -> sameModuleFault(host(), asModule X), conform))

retrimmed = X -> if instance(X, Ideal) then ideal trim fresh X else trim fresh X

hookInto((Hom, Module, Module), "Hom", (o, M, N) -> (
        if isFreeModule M or o.DegreeLimit =!= null then return;
        submoduleOffer({M, N}, () -> homModule(settings, M, N), () -> kernel(transpose presentation fresh M ** fresh N), retrimmed)))

for T in {Ideal, Module} do hookInto((intersect, T, T), "intersect", (o, objects) -> (
        modules := asModule \ toList objects;
        if #modules < 2 or not same(ambient \ modules) or not same(relations \ modules) then return;
        submoduleOffer(toList objects, () -> fold((X, Y) -> intersectionOf(settings, X, Y), toList objects),
            () -> intersect(fresh \ modules), retrimmed)))

for types in {(Ideal, Ideal), (Module, Ideal), (Module, Module)} do hookInto(prepend(quotient, types), "quotient",
    (o, M, J) -> if isPlain(o, gb, {}) then submoduleOffer({M, J}, () -> colon(settings, M, J),
        () -> if instance(J, Module) then module(fresh M : fresh J) else fresh M : J, retrimmed))

for T in {Ideal, Module} do for U in {Ideal, RingElement} do hookInto((saturate, T, U), "saturate",
    (o, M, J) -> if isPlain(o, gb, {}) then submoduleOffer({M, J}, () -> saturation(settings, M, J),
        () -> saturate(fresh M, idealOf J), retrimmed))

hookInto((annihilator, Module), "annihilator", (o, M) -> (
        submoduleOffer({M}, () -> annihilatorIdeal(settings, M), () -> module annihilator fresh M, retrimmed)))

leastIdeal = I -> ideal if isPositivelyGraded I then leastGenerators module I else mingens I
replaceMethod((eliminate, List, Ideal), "eliminate", (variables, I) -> (
        R := ring I;
        if #variables == 0 or not takesRing R or R =!= polynomialRingOf R or not all(variables, x -> member(x, gens R)) then return;
        submoduleOffer({I}, () -> leastIdeal elimination(settings, variables, I),
            () -> hostElimination(variableIndices(R, variables), module I), retrimmed)))

hookInto((kernel, RingMap), "kernel", (o, f) -> (
        if not (isPlain(o, kernel, {}) and isTakenAsGiven (source f)^1 and takesRing target f) then return;
        if groundRing source f === groundRing target f then offer(() -> hasManyTerms {matrix f},
            () -> markMinimal ringMapKernel(settings, f), I -> sameModuleFault(module kernel freshRingMap f, module I),
            I -> ideal generators gb I)))
