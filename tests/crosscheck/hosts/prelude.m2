-- The questions of base.py, answered by Macaulay2's own routines.
ringOf = memoize value;
enter = definition -> (R = ringOf definition; use coefficientRing R; use R);
sparse = (rows, columns, terms) ->
    map(R^rows, R^columns, if #terms == 0 then 0 else apply(terms, (i, j, f) -> (i, j) => f * 1_R));

showMatrix = m -> (
    print "matrix";
    for column in entries transpose m do print("column " | demark(",", toString \ column)));

showBasis = m -> showMatrix gens gb m;
showNormalForm = (vectors, m) -> showMatrix(vectors % gb m);
showSyzygies = (V, U) -> showMatrix modulo(V, U);
showResolution = (V, U) -> (
    m := modulo(V, U);
    for i to numgens R do (showMatrix(m = compress m); m = syz m));
showBetti = (V, U, rowDegrees) -> (
    F := R^(-rowDegrees);
    M := subquotient(map(F, , V), map(F, , U));
    assert isHomogeneous M;
    C := res minimalPresentation M;
    for i to numgens R do for d in degrees C_i do
        print demark(" ", {"summand", toString i} | toString \ d));
