-- Reads the field, the order, the degrees and the quotient ideal from a ring, or refuses it.

-- The ring at the bottom of a tower of polynomial rings and quotients.
groundRing = R -> (
    if isField R then R
    else if instance(R, PolynomialRing) then groundRing coefficientRing R
    else if instance(R, QuotientRing) and ambient R =!= ZZ then groundRing ambient R
    else R)

-- What is known of a ring is kept in it, under this key.
protect RingHandles

-- The polynomial ring over a field of which R is a quotient, with R's order and degrees.
flatCover = R -> (
    k := groundRing R;
    checkField k;
    if R === k then return k(monoid [DegreeRank => 0]);
    if not isCommutative R then refuse "a non-commutative ring";
    while instance(R, QuotientRing) do R = ambient R;
    P := if coefficientRing R === k then R else k(R.FlatMonoid);
    if (options P).Inverses then refuse "a ring of Laurent polynomials";
    if (options P).Local or any(gens P, x -> x < 1_P) then refuse "a ring with a local order";
    if not isFreeModule (options P).DegreeGroup then refuse "a ring graded by a group with torsion";
    P)

remember = (R, key, make) -> (
    if not R#?RingHandles then R#RingHandles = new MutableHashTable from {"cover" => flatCover R};
    if not R#RingHandles#?key then R#RingHandles#key = make();
    R#RingHandles#key)

polynomialRingOf = R -> remember(R, "cover", null)

-- Whether R is its cover or a quotient of it, and so no tower and no bare field.
isOverCover = R -> any(append(R.baseRings, R), B -> B === polynomialRingOf R)

-- The variables of all levels of R, in the order of those of its cover.
flatVariables = R -> if R === groundRing R then {} else generators(R, CoefficientRing => groundRing R)

-- The generators of I for R = P/I, over a ring with P's variables.
quotientIdeal = R -> remember(R, "quotient", () -> (
        P := polynomialRingOf R;
        if R === P or R === groundRing R then map(P^1, P^0, 0)
        else if isOverCover R then presentation R
        else compress generators flattenRing(R, Result => Ideal)))

hasIdeal = R -> quotientIdeal R != 0

-- The blocks of the order as rows of weights, and the place and direction of the position.
readOrder = P -> (
    n := numgens P;
    (ordered, rows, place, direction) := (0, {}, infinity, null);
    placed := (start, weights) -> take(toList(start:0) | weights | toList(n:0), n);
    for block in (options P).MonomialOrder do (
        (kind, data) := toSequence block;
        if kind === Weights then rows = append(rows, placed(ordered, data))
        else if kind === GRevLex then (
            rows = append(rows, placed(ordered, data)) | apply(#data - 1, i -> placed(ordered + #data - 1 - i, {-1}));
            ordered = ordered + #data)
        else if kind === Lex or kind === RevLex then (
            rows = rows | apply(data, i -> placed(ordered + i, {if kind === Lex then 1 else -1}));
            ordered = ordered + data)
        else if kind === Position then (
            if direction =!= null then refuse "a ring whose order names the position twice";
            (place, direction) = (if #rows > 0 and ordered >= n then infinity else #rows, data))
        else if kind =!= MonomialSize then refuse("a ring with the order " | toString kind));
    (ones, units) := ({toList(n:1)}, apply(n, i -> placed(i, {1})));
    isBetween := 0 < place and place < infinity;
    {   if isBetween then "weights" => flatten rows
        else if n == 0 or rows == ones | apply(n - 1, i -> -units#(n - 1 - i)) then "order" => "grevlex"
        else if rows == units then "order" => "lex"
        else if rows == ones | units then "order" => "glex"
        else "weights" => flatten rows,
        if isBetween then "position_after" => place else "position" => if place === 0 then "first" else "last",
        "greatest" => if direction === Down then "first" else "last"})

variableNames = P -> (
    names := toString \ gens P;
    if all(names, isPlainName) and #unique append(names, generatorName coefficientRing P) > #names
    then names else apply(#names, i -> "x" | toString(i + 1)))

newRingHandle = (R, order) -> (
    P := polynomialRingOf R;
    construct("new_ring", {
            "characteristic" => fieldName coefficientRing P, "variables" => demark(",", variableNames P),
            "degree_length" => degreeLength P, "degrees" => flatten degrees P} | order))

ringHandle = R -> remember(R, "ring", () -> newRingHandle(R, readOrder polynomialRingOf R))

-- A Schreyer order compares monomials and then its own ranks of the rows, whatever the position.
schreyerRingHandle = R -> remember(R, "Schreyer", () ->
    newRingHandle(R, {first readOrder polynomialRingOf R, "position" => "last", "greatest" => "last"}))

-- The ideal I of R = P/I, or null.
idealHandle = R -> remember(R, "ideal", () -> if hasIdeal R then exportMatrix quotientIdeal R)

expectFineDegrees = R -> (
    n := numgens polynomialRingOf R;
    if n == 0 or n != numgens R or degrees R != entries id_(ZZ^n) then error(
        "expected a ring with one grading for each variable, as DegreeRank => n gives"))

variablesAt = (handle, prefix) -> select(separate(",", textAt(handle, prefix | "variables")), name -> name != "")

variableNamed = name -> (
    if match("^[A-Za-z][A-Za-z0-9]*_[0-9]+$", name)
    then (getSymbol first separate("_", name))_(value last separate("_", name))
    else getSymbol name)

importField = (handle, prefix) -> (
    p := numberAt(handle, prefix | "characteristic");
    k := if p == 0 then QQ else ZZ/p;
    name := textAt(handle, prefix | "field");
    parts := regex("\\[(.*)\\]/(.*)", name);
    if parts === null then return k;
    A := k(monoid [variableNamed substring(parts#1, name)]);
    f := consume(construct("new_matrix", {"ring" => newReader(k, {substring(parts#1, name)}), "rows" => 1,
                "text" => substring(parts#2, name)}), m -> importForeignMatrix(m, "", A^1, null));
    (if p == 0 then toField else GF)(A / ideal f))

-- The ring of a file, perhaps with the fine grading. It does not take over the names of its variables.
importRing = (handle, prefix, isFine) -> (
    names := variablesAt(handle, prefix);
    n := #names;
    weights := numbersAt(handle, prefix | "weights");
    blocks := (
        if n == 0 then {}
        else if weights =!= null then append(apply(pack(n, weights), w -> Weights => w), GRevLex => toList(n:1))
        else (hashTable {
                "grevlex" => {GRevLex => toList(n:1)},
                "glex" => {Weights => toList(n:1), Lex => n},
                "lex" => {Lex => n}})#(textAt(handle, prefix | "order")));
    direction := Position => if textAt(handle, prefix | "greatest") == "first" then Down else Up;
    place := if textAt(handle, prefix | "position") == "first" then 0
        else if textAt(handle, prefix | "position_after") === null then #blocks
        else numberAt(handle, prefix | "position_after");
    (importField(handle, prefix))(monoid [variableNamed \ names,
            DegreeRank => if isFine then n else numberAt(handle, prefix | "degree_length"),
            Degrees => if isFine then entries id_(ZZ^n) else rowsOf(n, numbersAt(handle, prefix | "degrees")),
            MonomialOrder => insert(place, direction, blocks)]))
