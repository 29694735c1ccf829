-- Matrices and free modules to and from the library. `entries` is dense and the interpreter is
-- slow, so the engine does the work on each term wherever it can.

importFrom_Core {"raw", "rawFreeModule", "rawFromNumber", "rawPromote", "rawReshape", "rawRingMap", "rawRingMapEval",
    "rawLeadCoefficient", "rawSparseMatrix1", "rawSparseMatrix2", "rawSubmatrix", "rawTerm", "rawToRational", "rawVarMonomial"}

-- A function of the engine, or null in a version without it.
engineFunction = name -> if Core#"private dictionary"#?name then value Core#"private dictionary"#name
(engineReader, engineEntries) = engineFunction \ ("rawMatrixReadMsolveString", "rawMatrixEntries")

newReader = (k, names) -> construct("new_ring", {
        "characteristic" => fieldNameWith(k, "x_" | #names), "variables" => demark(",", names)})

-- A ring in x_0..x_(n-1) and t, whose printing does not depend on the user's names, and a handle to
-- read it. The generator of an extension k is one more variable x_n, over the prime field.
printingRings = new MutableHashTable
printingRing = (k, n) -> (
    key := (primeFieldOf k, fieldName k, n);
    if not printingRings#?key then printingRings#key = (
        (x, t, count) := (local x, local t, if isPrimeField k then n else n + 1);
        ((primeFieldOf k)(monoid [x_0..x_(count-1), t, MonomialOrder => Lex, Degrees => toList(count+1:0)]),
            newReader(k, apply(n, i -> "x_" | i))));
    printingRings#key)

-- The engine's copy of m over the printing ring, that ring, and its reader.
renamed = m -> (
    R := ring m;
    (S, reader, rename) := remember(R, "printing", () -> (
            P := polynomialRingOf R;
            (S, reader) := printingRing(coefficientRing P, numgens P);
            images := drop(gens S, -1);
            -- The generator of an extension goes to a variable, which `map` would not allow.
            (S, reader, if isPrimeField coefficientRing P then raw map(S, R, images) else rawRingMap raw matrix {images})));
    (rawRingMapEval(rename, rawFreeModule(raw S, numrows m), raw m), S, reader))

-- A reader for R's own names, if the engine's way of running them together is not ambiguous. A
-- variable e would look like the exponent of a decimal.
ownReader = R -> remember(R, "reader", () -> (
        P := polynomialRingOf R;
        names := apply(gens P, x -> toString raw x);
        if isOverCover R and isPrimeField coefficientRing P and #unique names == #names
        and any({"^[a-df-zA-DF-Z]$", "^[a-zA-Z]_[0-9]+$"}, form -> all(names, name -> match(form, name)))
        then newReader(coefficientRing P, names)))

-- The entries of column j of the engine's matrix over S, each before a space. A row is not padded.
columnPrinter = (S, m, rows) -> (
    (line, places) := (raw S^1, rawFreeModule(raw S, rows));
    j -> replace("\n", "", toString rawReshape(rawSubmatrix(m, 1:j), line, places)))

-- Every entry is printed, zeros too.
denseText = m -> (
    reader := ownReader ring m;
    (printed, S) := (raw m, ring m);
    if reader === null then (printed, S, reader) = renamed m;
    columnText := columnPrinter(S, printed, numrows m);
    (reader, if numrows m == 1 then replace(" +", ",", toString printed)
        else replace(" ", ",", concatenate between(",", apply(numcols m, j -> (
                        s := columnText j;
                        ("[", substring(0, #s - 1, s), "]")))))))

-- The engine prints the product (t, t^2, ...) * m, in which t^i stands for gen(i).
sparseText = m -> (
    (printed, S, reader) := renamed m;
    (rows, t) := (numrows m, raw last gens S);
    powers := rawSparseMatrix1(raw S^1, rows, rows:0, 0..rows-1, apply(1..rows, i -> t^i), 0);
    s := toString(powers * printed);
    (reader, replace("t", " gen(1)", replace("t\\^?([0-9]+)", " gen($1)", replace(" +", ",", s)))))

exportMatrix = m -> (
    (rows, columns) := (numrows m, numcols m);
    if rows == 0 or columns == 0 then return construct("new_matrix",
        {"ring" => ringHandle ring m, "rows" => rows, "starts" => toList(columns + 1:0)});
    -- The product costs as much for a term as printing does for thirty zeros.
    isSparse := rows > 100 and #((columnPrinter(ring m, raw m, rows))(columns // 2)) < 2.2 * rows;
    (reader, s) := if isSparse then sparseText m else denseText m;
    construct("new_matrix", {"ring" => reader, "rows" => rows, "text" => s}))

-- Adding term after term would take quadratic time.
balancedSum = terms -> (
    while #terms > 8 do terms = apply(pack(8, terms), few -> plus toSequence few);
    plus toSequence terms)

sparseMatrix = (F, G, rows, columns, values) -> (
    places := (toSequence rows, toSequence columns, toSequence values, 0);
    if instance(G, ZZ) then map(F, , rawSparseMatrix1 join((raw F, G), places))
    else map(F, G, rawSparseMatrix2 join((raw F, raw G, degree 1_(ring F)), places)))

importMonomials = (P, exponents) -> (
    (n, rawP, one) := (numgens P, raw P, raw 1_(coefficientRing P));
    variables := toList(0..n-1);
    if n == 0 then {raw 1_P} else apply(pack(n, exponents),
        a -> rawTerm(rawP, one, times toSequence apply(variables, a, rawVarMonomial))))

readLines = (P, s) -> (
    header := remember(P, "header", () -> "#variable order: " | demark(", ", apply(numgens P, i -> "x" | i)) | "\n");
    first engineEntries engineReader(raw P, header | s))

-- The interpreter reads an integer digit by digit, so long ones go through the engine's parser.
longNumbersAt = (handle, fieldPath) -> (
    s := textAt(handle, fieldPath);
    if engineReader === null or #s < 2000 or not match("[0-9]{40}", s) then return numbersAt(handle, fieldPath);
    integers := apply(readLines(first printingRing(QQ, 0), replace("[,/]", "\n", s) | "\n"),
        c -> if c == 0 then 0 else rawToRational rawLeadCoefficient(raw QQ, c));
    place := -1;
    following := () -> integers#(place = place + 1);
    apply(separate(",", s), number -> (a := following(); if match("/", number) then a / following() else a)))

-- Coefficients in k, as elements of the engine's K, which is k or a polynomial ring over it.
scalarsAt = (handle, fieldPath, k, K) -> (
    rawK := raw K;
    numbers := name -> apply((if char k == 0 then longNumbersAt else numbersAt)(handle, name), c -> rawFromNumber(rawK, c));
    if isPrimeField k then return numbers fieldPath;
    (coordinates, starts) := (numbers(fieldPath | ".elements.coordinates"), numbersAt(handle, fieldPath | ".elements.starts"));
    powers := apply(fieldDegree k, i -> raw promote((fieldGenerator k)^i, K));
    distinct := apply(#starts - 1, e -> fold(plus, raw 0_K, apply(starts#(e + 1) - starts#e, i -> coordinates#(starts#e + i) * powers#i)));
    distinct_(numbersAt(handle, fieldPath | ".elements.indices")))

-- The polynomials of a table, as elements of the engine's P.
buildPolynomials = (handle, prefix, P) -> (
    numbers := name -> numbersAt(handle, prefix | name);
    monomials := importMonomials(P, numbers "monomials");
    terms := apply(scalarsAt(handle, prefix | "coefficients", coefficientRing P, P), monomials_(numbers "monomial_indices"), times);
    starts := numbers "starts";
    if #starts == #terms + 1 then terms
    else apply(#starts - 1, e -> balancedSum take(terms, {starts#e, starts#(e + 1) - 1})))

-- The same by the engine's parser, which takes only integers, and does not sort the terms.
parsePolynomials = (handle, prefix, P) -> (
    s := if engineReader =!= null and numgens P > 0 and isPrimeField coefficientRing P and not instance(coefficientRing P, GaloisField)
        then textAt(handle, prefix | "lines");
    if s === null then buildPolynomials(handle, prefix, P) else readLines(P, s))

promoteRaw = (R, f) -> if instance(R, QuotientRing) then rawPromote(raw R, promoteRaw(ambient R, f)) else f

-- Takes a list of the engine's polynomials from R's cover into R.
fromCover = R -> remember(R, "from cover", () -> (
        P := polynomialRingOf R;
        if R === P then identity
        else if isOverCover R then polynomials -> apply(polynomials, f -> promoteRaw(R, f))
        else (
            phi := raw map(R, P, flatVariables R);
            polynomials -> apply(polynomials, f -> rawRingMapEval(phi, f)))))

importMatrixBy = polynomialsAt -> (handle, prefix, F, G) -> (
    R := ring F;
    numbers := name -> numbersAt(handle, prefix | "table." | name);
    rows := numbers "row_indices";
    if G === null then G = numberAt(handle, prefix | "columns");
    if #rows == 0 then return sparseMatrix(F, G, {}, {}, {});
    distinct := (fromCover R) polynomialsAt(handle, prefix | "table.", polynomialRingOf R);
    sparseMatrix(F, G, rows, numbers "column_indices", if #distinct == #rows then distinct else distinct_(numbers "indices")))

-- The matrix at `prefix`, as a map from G to F. If G is null, its degrees are those of the columns.
importMatrix = importMatrixBy parsePolynomials
-- The same for a matrix whose ring may have another order than F's.
importForeignMatrix = importMatrixBy buildPolynomials

freeModuleOf = (R, count, flatDegrees) -> (
    if #flatDegrees == 0 then R^count else new Module from (R, rawFreeModule(raw R, toSequence flatDegrees)))

-- The free module at `prefix`, or null if it has no degrees of R's kind.
importGradedModule = (handle, prefix, R) -> (
    (count, flat) := (numberAt(handle, prefix | "rank"), numbersAt(handle, prefix | "degrees"));
    if flat =!= null and #flat == count * degreeLength R then freeModuleOf(R, count, flat))

importFreeModule = (handle, prefix, R) -> (
    F := importGradedModule(handle, prefix, R);
    if F =!= null then F else R^(toList(numberAt(handle, prefix | "rank"):degree 1_R)))

exportFreeModule = F -> (
    R := ring F;
    shape := {"rank" => numgens F, "degrees" => flatten degrees F};
    -- Column i has the monomial of row i, at the place that row i takes on a tie.
    leads := if isField R then 0 else schreyerOrder F;
    if leads == 0 then construct("new_free_module", prepend("ring" => ringHandle R, shape))
    else (
        if numcols compress leads < numgens F then refuse "a Schreyer order with a monomial that is zero";
        shape = prepend("ring" => schreyerRingHandle R, shape);
        construct("new_free_module", shape | {
                "schreyer_target" => construct("new_free_module", shape),
                "schreyer_map" => exportMatrix leads})))

-- The columns of a matrix of scalars, as the flat arrays (starts, rows) and the text of the coefficients.
exportScalars = (R, m) -> (
    if not member(ring m, {ZZ, coefficientRing R}) then error(
        "expected a matrix over ZZ or ", toString coefficientRing R);
    consume(exportMatrix(m ** R), handle ->
        (numbersAt(handle, "starts"), numbersAt(handle, "row_indices"), textAt(handle, "coefficients"))))

-- The index of the run that holds each item.
runIndices = starts -> splice apply(#starts - 1, j -> (starts#(j + 1) - starts#j):j)

scalarMatrix = (k, size, rows, columns, values) -> sparseMatrix(k^(size#0), k^(size#1), rows, columns, values)
