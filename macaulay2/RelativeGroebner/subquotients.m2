-- Bases, division, syzygies and homology. Over R = P/I, the library gets U + I*P^d.

-- Gives f(handle), for a handle of M over the polynomial ring that leaves I out.
withLiftedModule = (M, f) -> (
    if M.cache#?KnownHandle then return f M.cache#KnownHandle;
    parts := {
        "ambient" => exportFreeModule ambient M,
        "generators" => if M.?generators then exportMatrix M.generators,
        "relations" => if M.?relations then exportMatrix M.relations};
    handle := construct("new_subquotient", parts);
    for part in parts do if part#1 =!= null then release part#1;
    -- What f does with M need not send it again.
    M.cache#KnownHandle = handle;
    result := f handle;
    remove(M.cache, KnownHandle);
    release handle;
    result)

withModule = (M, f) -> (
    I := idealHandle ring M;
    if M.cache#?KnownRelations then consume(exportMatrix generators M, V -> (
            consume(construct("with_generators", {"module" => M.cache#KnownRelations, "generators" => V}), f)))
    else withLiftedModule(M, handle -> (
            if I === null then f handle
            else consume(construct("modulo_ideal", {"module" => handle, "ideal" => I}), f))))

-- Runs an operation on M, and gives what `read` makes of the result.
onModule = (operation, M, arguments, o, read) -> (
    consume(withModule(M, handle -> compute(operation, prepend("module" => handle, arguments), o)), read))

importSubquotient = (handle, prefix, F) -> (
    subquotient apply(("generators.", "relations."), name -> importMatrix(handle, prefix | name, F, null)))

relativeGB = method(TypicalValue => Matrix, Options => basisOptions | checkedOptions)
relativeGB Module := o -> M -> onModule("groebner_basis", M, {}, o, handle -> (
        G := markFrom(handle, importMatrix(handle, "module.generators.", ambient M, null));
        if o.ChangeMatrix then G.cache.ChangeMatrix = importMatrix(handle, "transformation.", cover M, source G);
        verified(o, G, G -> basisFault(M, G, o))))
acceptSpans relativeGB

isRelativeGB = method(TypicalValue => Boolean, Options => checkedOptions)
isRelativeGB Module := o -> M -> verified(o,
    onModule("is_groebner_basis", M, {}, o, handle -> flagAt(handle, "")),
    answer -> isBasisFault(M, answer))
acceptSpans isRelativeGB

relationBasis = method(TypicalValue => Matrix, Options => checkedOptions)
for T in spanTypes do relationBasis T := o -> U -> (
    M := cokernel spanningMatrix U;
    known := withModule(M, handle -> compute("with_relation_basis", {"module" => handle}, o));
    -- Over P/I, the library's basis also has what I contributes.
    G := if hasIdeal ring M then relativeGB(spanningMatrix U, unverified o)
        else importMatrix(known, "relations.", ambient M, null);
    G.cache#KnownRelations = known;
    verified(o, G, G -> basisFault(asModule U, G, o)))

-- Division -------------------------------------------------------------------------------------

vectorTypes = {Matrix, Vector, RingElement}

asColumns = (f, M) -> (
    m := if instance(f, RingElement) then matrix {{promote(f, ring M)}}
        else if instance(f, Vector) then ambient matrix f else f;
    if ring m =!= ring M or numrows m != numgens ambient M or not isFreeModule target m
    then error "expected vectors in the ambient free module";
    map(ambient M, cover source m, matrix m))

-- The columns m, in the form in which f was given.
like = (f, m) -> if instance(f, RingElement) then m_(0, 0) else if instance(f, Vector) then m_0 else m

onVectors = (operation, m, M, o, read) -> (
    consume(exportMatrix m, vectors -> onModule(operation, M, {"vectors" => vectors}, o, read)))

relativeDivide = method(TypicalValue => Sequence, Options => checkedOptions)
relativeNormalForm = method(Options => checkedOptions)
relativeContains = method(Options => checkedOptions)
for F in vectorTypes do for T in spanTypes do (
    relativeDivide(F, T) := o -> (f, M) -> (
        m := asColumns(f, M = asModule M);
        verified(o, onVectors("divide", m, M, o, handle -> (
                    importMatrix(handle, "quotients.", cover M, source m),
                    like(f, importMatrix(handle, "remainders.", ambient M, source m)))),
            division -> divisionFault(f, M, division)));
    relativeNormalForm(F, T) := o -> (f, M) -> (
        m := asColumns(f, M = asModule M);
        verified(o, onVectors("normal_form", m, M, o, handle -> like(f, importMatrix(handle, "", ambient M, source m))),
            r -> normalFormFault(f, M, r)));
    relativeContains(T, F) := o -> (M, f) -> (
        m := asColumns(f, M = asModule M);
        answers := onVectors("contains", m, M, o, handle -> apply(numbersAt(handle, ""), a -> a == 1));
        verified(o, if instance(f, Matrix) then answers else first answers,
            answer -> membershipFault(M, f, answer))))

-- Syzygies and homology ------------------------------------------------------------------------

relativeSyzygies = method(TypicalValue => Matrix, Options => degreeOption | {Probabilistic => false} | checkedOptions)
relativeSyzygies Module := o -> M -> verified(o,
    operate("syzygies", {"module" => M}, o, handle -> markFrom(handle, importMatrix(handle, "", cover M, null))),
    S -> syzygyFault(M, S, o))
acceptSpans relativeSyzygies
-- A submodule of R^0 forgets its generators.
relativeSyzygies(Matrix, Matrix) := o -> (V, U) -> (
    M := pairModule(V, U);
    if numrows V > 0 then relativeSyzygies(M, o)
    else mark(map(source V, source V, 1), false, true))
relativeSyzygies Matrix := o -> V -> relativeSyzygies(V, map(target V, (ring V)^0, 0), o)

relativeMinimalGenerators = method(TypicalValue => Matrix, Options => checkedOptions)
relativeMinimalGenerators Module := o -> M -> verified(o,
    onModule("minimal_generators", M, {}, o, handle -> importMatrix(handle, "generators.", ambient M, null)),
    G -> minimalGeneratorFault(M, G))
acceptSpans relativeMinimalGenerators

relativeHomology = method(Options => checkedOptions)

relativeHomology(Matrix, Matrix, Matrix) := Module => o -> (outgoing, embedding, incoming) -> (
    maps := (outgoing, embedding, incoming);
    if not all(maps, m -> isFreeModule target m and ring m === ring embedding)
    then error "expected matrices between free modules over one ring";
    if numcols outgoing != numcols embedding or numrows incoming != numrows embedding
    then error "expected an embedding with the columns of the outgoing map and the rows of the incoming one";
    F := target embedding;
    incoming = map(F, source incoming, incoming);
    H := if hasIdeal ring F then (
        cycles := embedding * relativeSyzygies(outgoing, unverified o);
        if not all(relativeContains(cycles, incoming, unverified o), identity)
        then error "expected a complex, but a boundary is not a cycle";
        subquotient(cycles, incoming))
    else (
        parts := {"ambient" => exportFreeModule F} | apply({"outgoing", "embedding", "incoming"}, toList maps,
            (name, m) -> name => exportMatrix m);
        handle := compute("homology", parts, o);
        for part in parts do release part#1;
        M := subquotient(importMatrix(handle, "generators.", F, null), incoming);
        -- The next operation on M need not send it back.
        M.cache#KnownHandle = handle;
        M);
    verified(o, H, H -> torsionFreeHomologyFault(outgoing, embedding, incoming, H)))

relativeHomology(Matrix, Matrix) := Module => o -> (g, f) -> (
    if source g != target f then error "expected composable maps";
    (M, N) := (target f, target g);
    (outgoing, boundaries) := (generators N * matrix g, generators M * matrix f);
    H := if not (M.?relations or N.?relations)
    then relativeHomology(outgoing, generators M, boundaries, unverified o)
    else (
        if g * f != 0 then error "expected maps to compose to zero";
        cycles := generators M * relativeSyzygies(outgoing, relations N, unverified o);
        subquotient(cycles, boundaries | relations M));
    verified(o, H, H -> sameModuleFault(homology(g, f), H)))

relativeHomology(ZZ, HostComplex) := Module => o -> (i, C) -> relativeHomology(C.dd_i, C.dd_(i + 1), o)

monomialize = method(TypicalValue => Sequence, Options => checkedOptions)
monomialize Module := o -> M -> (
    R := ring M;
    expectFineDegrees R;
    if hasIdeal R then error "expected a module over a polynomial ring";
    verified(o, onModule("monomialize", M, {}, o, handle -> (
                shift := numbersAt(handle, "shift");
                (importSubquotient(handle, "module.", R^(toList(numgens ambient M:-shift))), shift))),
        result -> monomializationFault(M, result)))
