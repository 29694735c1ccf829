-- Whether a call is large enough to repay the crossing, which takes a few milliseconds. Nothing
-- here reads a clock, so that a program gives the same generators in every run.

importFrom_Core {"rawStatus1"}

-- Macaulay2's own method, whatever `useRelgb` puts in its place.
hostGB = lookup(gb, Matrix)

-- The library has no tables for such a field, and its time grows faster with the degree than Macaulay2's.
hasSlowField = R -> (
    k := coefficientRing polynomialRingOf R;
    not isPrimeField k and fieldDegree k > 6 and (char k == 0 or (char k)^(fieldDegree k) > 2^20))

-- From at most three of the columns. A coefficient in an extension is printed in parentheses.
termsPerColumn = m -> if numcols m == 0 or numrows m == 0 then 0 else (
    columnText := columnPrinter(ring m, raw m, numrows m);
    sample := unique {0, numcols m // 2, numcols m - 1};
    sum(sample, j -> #select("[+-]| [^0 -]", " " | replace("\\([^()]*\\)", "c", columnText j))) / #sample)

-- Rational coefficients swell in Macaulay2's reductions, and not in the library's.
termCost = m -> if char ring m == 0 then 2 else 1

-- Lets Macaulay2 reduce so many pairs. It keeps that work, and goes on from there if it is asked to.
finishesWithin = (m, o, count) -> (
    G := (hostGB(o ++ {PairLimit => count})) m;
    -- The engine's codes for a whole basis, and for all minimal generators.
    member(rawStatus1 raw G, {6, 14}))

-- The size of a matrix says little of its basis, so Macaulay2 tries for about as long as the
-- crossing would take. A pair costs more as the columns get longer, and short ones cross slowly.
hasLargeBasis = (m, choices) -> (
    if numcols m < 2 or hasSlowField ring m then return false;
    o := options gb ++ choices;
    -- Macaulay2 takes longer to file so many columns than they take to cross.
    if numcols m >= 200 and termsPerColumn m > 1 then return true;
    if finishesWithin(m, o, 25 // termCost m) then return false;
    not finishesWithin(m, o, 1 + floor((1000 + 8 * numcols m) / (termCost m * (termsPerColumn m + 1)))))

-- Macaulay2 builds rings and runs several bases for a colon, an intersection or an elimination,
-- but has its own methods for monomials.
hasManyTerms = matrices -> (
    terms := sum(matrices, m -> numcols m * termsPerColumn m);
    termCost first matrices * terms >= 50 and terms > sum(matrices, numcols) and not hasSlowField ring first matrices)

-- Guesses the ranks: those of a Koszul complex, or over a quotient ring a geometric growth.
hasLargeResolution = (m, steps) -> not hasSlowField ring m and (
    n := numgens polynomialRingOf ring m;
    width := min(n, ceiling(numcols m / numrows m));
    ranks := if hasIdeal ring m then numcols m * (max(n, 2) / 2)^(max(steps - 1, 0))
        else max(numcols m, numrows m * sum(min(steps, width) + 1, i -> binomial(width, i)));
    steps > 1 and (ranks >= 500 or ranks >= 16 and ranks * termsPerColumn m >= 1000) or hasLargeBasis(m, {}))
