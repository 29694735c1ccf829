-- Reads the field, the order, the degrees and the quotient ideal from a ring, or refuses it.

refuse = what -> error("RelativeGroebner does not work over " | what)

polynomialRingOf = R -> if instance(R, QuotientRing) then polynomialRingOf ambient R else R

checkField = k -> (
    if k === ZZ then refuse "ZZ; use QQ or ZZ/p";
    if instance(k, GaloisField) then refuse "a Galois field or another field extension; use ZZ/p";
    if instance(k, InexactField) then refuse "an inexact field; use QQ";
    if instance(k, FractionField) and k =!= QQ then refuse "a fraction field or another field extension";
    if k =!= QQ and polynomialRingOf k =!= ZZ then refuse(
        if isField k then "a field extension" else "a tower of rings; use flattenRing");
    if k =!= QQ and not (char k < 2^31 and isPrime char k) then refuse(
        "ZZ/" | toString char k | "; the characteristic must be a prime below 2^31"))

checkRing = R -> (
    P := polynomialRingOf R;
    if toString class P == "LocalRing" then refuse "a local ring";
    if not instance(P, PolynomialRing) then (
        if toString class P == "FreeAlgebra" then refuse "a non-commutative ring";
        checkField R;
        refuse "a field by itself; use a polynomial ring, such as QQ[]");
    checkField coefficientRing P;
    if not isCommutative P then refuse "a non-commutative ring";
    if (options P).Inverses then refuse "a ring of Laurent polynomials";
    if (options P).Local or any(gens P, x -> x < 1_P) then refuse "a ring with a local order";
    if not isFreeModule (options P).DegreeGroup then refuse "a ring graded by a group with torsion")

-- The blocks of the order as rows of weights, and the place and direction of the position.
readOrder = P -> (
    n := numgens P;
    (ordered, rows, place, direction) := (0, {}, null, null);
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
            if #rows > 0 and ordered < n then refuse "a ring with the position between two blocks of its order";
            (place, direction) = (if #rows == 0 then "first" else "last", data))
        else if kind =!= MonomialSize then refuse("a ring with the order " | toString kind));
    (ones, units) := ({toList(n:1)}, apply(n, i -> placed(i, {1})));
    {   if n == 0 or rows == ones | apply(n - 1, i -> -units#(n - 1 - i)) then "order" => "grevlex"
        else if rows == units then "order" => "lex"
        else if rows == ones | units then "order" => "glex"
        else "weights" => flatten rows,
        "position" => place,
        "greatest" => if direction === Down then "first" else "last"})

variableNames = P -> (
    names := toString \ gens P;
    if all(names, name -> match("^[A-Za-z][A-Za-z0-9_]*$", name)) and #unique names == #names
    then names else apply(#names, i -> "x" | toString(i + 1)))

-- What is known of a ring is kept in it, under this key.
protect RingHandles

remember = (R, key, make) -> (
    if not R#?RingHandles then (checkRing R; R#RingHandles = new MutableHashTable);
    if not R#RingHandles#?key then R#RingHandles#key = make();
    R#RingHandles#key)

newRingHandle = (R, overrides) -> (
    P := polynomialRingOf R;
    construct("new_ring", {
            "characteristic" => char P, "variables" => demark(",", variableNames P),
            "degree_length" => degreeLength P, "degrees" => flatten degrees P} | readOrder P | overrides))

ringHandle = R -> remember(R, "ring", () -> newRingHandle(R, {}))

-- A Schreyer order compares monomials and then its own ranks of the rows, whatever the position.
schreyerRingHandle = R -> remember(R, "Schreyer", () ->
    newRingHandle(R, {"position" => "last", "greatest" => "last"}))

-- The ideal I of R = P/I, or null.
idealHandle = R -> remember(R, "ideal", () ->
    if instance(R, QuotientRing) and presentation R != 0 then exportMatrix presentation R)

hasFineDegrees = R -> degrees R == entries id_(ZZ^(numgens R))

expectFineDegrees = R -> (
    ringHandle R;
    if numgens R == 0 or not hasFineDegrees R then error(
        "expected a ring with one grading for each variable, as DegreeRank => n gives"))

variablesAt = (handle, prefix) -> select(separate(",", textAt(handle, prefix | "variables")), name -> name != "")

-- The ring of a file, perhaps with the fine grading. It does not take over the names of its variables.
importRing = (handle, prefix, isFine) -> (
    p := numberAt(handle, prefix | "characteristic");
    variable := name -> (
        if match("^[A-Za-z][A-Za-z0-9]*_[0-9]+$", name)
        then (getSymbol first separate("_", name))_(value last separate("_", name))
        else getSymbol name);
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
    isFirst := textAt(handle, prefix | "position") == "first";
    (if p == 0 then QQ else ZZ/p)(monoid [variable \ names,
            DegreeRank => if isFine then n else numberAt(handle, prefix | "degree_length"),
            Degrees => if isFine then entries id_(ZZ^n) else rowsOf(n, numbersAt(handle, prefix | "degrees")),
            MonomialOrder => if isFirst then prepend(direction, blocks) else append(blocks, direction)]))
