-- Matrices and free modules to and from the library. `entries` is dense and the interpreter is
-- slow, so the engine does the work on each term wherever it can.

importFrom_Core {"raw", "rawFromNumber", "rawPromote", "rawRingMapEval", "rawSparseMatrix1",
    "rawSparseMatrix2", "rawTerm", "rawVarMonomial"}

-- k[x_0..x_(n-1), t], whose printing does not depend on the user's names, and a handle to read it.
printingRings = new MutableHashTable
printingRing = (k, n) -> (
    if not printingRings#?(k, n) then printingRings#(k, n) = (
        (x, t) := (local x, local t);
        S := k(monoid [x_0..x_(n-1), t, MonomialOrder => Lex, Degrees => toList(n+1:0)]);
        names := demark(",", apply(n, i -> "x_" | i));
        (S, construct("new_ring", {"characteristic" => char k, "variables" => names})));
    printingRings#(k, n))

-- The engine prints the product (t, t^2, ...) * m, in which t^i stands for gen(i).
exportMatrix = m -> (
    R := ring m;
    (S, reader, rename) := remember(R, "printing", () -> (
            P := polynomialRingOf R;
            (S, reader) := printingRing(coefficientRing P, numgens P);
            (S, reader, raw map(S, R, take(gens S, numgens P)))));
    (rows, t) := (numrows m, raw last gens S);
    terms := if rows == 0 or numcols m == 0 then {"starts" => toList(numcols m + 1:0)} else (
        powers := rawSparseMatrix1(raw S^1, rows, rows:0, 0..rows-1, apply(1..rows, i -> t^i), 0);
        s := toString(powers * rawRingMapEval(rename, raw S^rows, raw m));
        {"text" => replace("t", " gen(1)", replace("t\\^?([0-9]+)", " gen($1)", replace(" +", ",", s)))});
    construct("new_matrix", {"ring" => reader, "rows" => rows} | terms))

-- Adding term after term would take quadratic time.
balancedSum = terms -> (
    while #terms > 8 do terms = apply(pack(8, terms), few -> plus toSequence few);
    plus toSequence terms)

sparseMatrix = (F, G, rows, columns, values) -> (
    places := (toSequence rows, toSequence columns, toSequence values, 0);
    if instance(G, ZZ) then map(F, , rawSparseMatrix1 join((raw F, G), places))
    else map(F, G, rawSparseMatrix2 join((raw F, raw G, degree 1_(ring F)), places)))

importMonomials = (R, exponents) -> (
    P := polynomialRingOf R;
    (n, rawP, one) := (numgens P, raw P, raw 1_(coefficientRing P));
    variables := toList(0..n-1);
    monomials := if n == 0 then {raw 1_P} else apply(pack(n, exponents),
        a -> rawTerm(rawP, one, times toSequence apply(variables, a, rawVarMonomial)));
    if R === P then monomials else apply(monomials, m -> promoteRaw(R, m)))

promoteRaw = (R, f) -> if instance(R, QuotientRing) then rawPromote(raw R, promoteRaw(ambient R, f)) else f

-- The matrix at `prefix`, as a map from G to F. If G is null, its degrees are those of the columns.
importMatrix = (handle, prefix, F, G) -> (
    (R, rawR) := (ring F, raw ring F);
    numbers := name -> numbersAt(handle, prefix | "entries." | name);
    monomials := importMonomials(R, numbers "monomials");
    terms := apply(numbers "coefficients", numbers "monomial_indices",
        (c, i) -> if c === 1 then monomials#i else rawFromNumber(rawR, c) * monomials#i);
    rows := numbers "row_indices";
    values := if #rows == #terms then terms else (
        starts := numbers "starts";
        apply(#rows, e -> balancedSum take(terms, {starts#e, starts#(e + 1) - 1})));
    if G === null then G = numberAt(handle, prefix | "columns");
    sparseMatrix(F, G, rows, numbers "column_indices", values))

-- The free module at `prefix`, or null if it has no degrees of R's kind.
importGradedModule = (handle, prefix, R) -> (
    (count, flat) := (numberAt(handle, prefix | "rank"), numbersAt(handle, prefix | "degrees"));
    if flat =!= null and #flat == count * degreeLength R then R^(-rowsOf(count, flat)))

importFreeModule = (handle, prefix, R) -> (
    F := importGradedModule(handle, prefix, R);
    if F =!= null then F else R^(toList(numberAt(handle, prefix | "rank"):degree 1_R)))

exportFreeModule = F -> (
    R := ring F;
    shape := {"rank" => numgens F, "degrees" => flatten degrees F};
    -- Column i has the monomial of row i, at the place that row i takes on a tie.
    leads := schreyerOrder F;
    if leads == 0 then construct("new_free_module", prepend("ring" => ringHandle R, shape))
    else (
        if numcols compress leads < numgens F then refuse "a Schreyer order with a monomial that is zero";
        shape = prepend("ring" => schreyerRingHandle R, shape);
        construct("new_free_module", shape | {
                "schreyer_target" => construct("new_free_module", shape),
                "schreyer_map" => exportMatrix leads})))

-- The columns of a matrix of scalars, as the flat arrays (starts, rows, coefficients).
exportScalars = (R, m) -> (
    if not member(ring m, {ZZ, coefficientRing R}) then error(
        "expected a matrix over ZZ or ", toString coefficientRing R);
    consume(exportMatrix(m ** R), handle ->
        apply(("starts", "row_indices", "coefficients"), name -> numbersAt(handle, name))))

-- The index of the run that holds each item.
runIndices = starts -> splice apply(#starts - 1, j -> (starts#(j + 1) - starts#j):j)

scalarMatrix = (k, size, rows, columns, values) -> (
    sparseMatrix(k^(size#0), k^(size#1), rows, columns, apply(values, c -> rawFromNumber(raw k, c))))
