TEST /// -- Every order that is read from a ring gives Macaulay2's own basis.
setRandomSeed 1
orders = {GRevLex, Lex, GLex, Eliminate 1, {1, 2}, {Weights => {1, 3}}, {GRevLex => {2, 1, 3}},
    {Lex => 1, Weights => {1, 2}, GRevLex => 2}, {Weights => {1, 2, 1}, RevLex},
    {Position => Up, GRevLex}, {Position => Down, Lex}, {GRevLex, Position => Down}, {Lex, Position => Down}}
term = R -> (1 + random 5) * R_(apply(3, i -> random 3))
sample = (F, columns) -> map(F, , table(numgens F, columns, (i, j) -> term ring F - term ring F))
for order in orders do for k in {ZZ/2, ZZ/32003, QQ} do (
    R = k[x, y, z, MonomialOrder => order];
    M = subquotient(sample(R^2, 1), sample(R^2, 1) | x^2*y * id_(R^2));
    relativeGB(M, ChangeMatrix => true, Verify => true);
    relativeNormalForm(sample(R^2, 2), M, Verify => true);
    relativeDivide(sample(R^2, 2), M, Verify => true);
    -- A monic binomial shows which of its terms leads.
    if k === QQ then (
        monomialPairs = subsets(flatten entries basis(1, 3, R), 2);
        binomials = apply(#monomialPairs, i -> (i, i) => monomialPairs#i#0 + 2 * monomialPairs#i#1);
        relativeGB(map(R^(#binomials), R^(#binomials), binomials), Verify => true)))

for order in {GRevLex, {Position => Down, Lex}} do (
    R = ZZ/101[x, y, z, MonomialOrder => order];
    F = source schreyerOrder matrix {{x^2, y*z, x*y}};
    G = source schreyerOrder map(F, , {{y, 0, z}, {0, x, 0}, {0, 0, 0}});
    for E in {F, G} do for i to 3 do (
        relativeGB(sample(E, 1), sample(E, 1), Verify => true);
        relativeGB(random(E, R^{2:-4}), Verify => true)))
///

TEST /// -- Degrees.
R = ZZ/101[x, y, z, Degrees => {2, 3, 1}]
M = cokernel map(R^{1, -2}, , {{x^3 - y^2, y*z}, {y, z}})
assert(betti relativeResolution(M, Verify => true) == betti res M)
relativeGB(M, Verify => true)
R = QQ[a, b, c, d, Degrees => {2:{1, 0}, 2:{0, 1}}]
M = ideal(a*c + b*d, a^2) / ideal(b^2*c, a*d^2 - b*c^2)
assert(relativeBetti(M, Verify => true) == betti res prune M)
R = ZZ/2[x, y, z, DegreeRank => 3]
M = R^{{1, -2, 0}} ** (ideal(x*y, z^2) / ideal(x^2*y, y^3*z^2, z^3))
assert(betti relativeResolution(M, ChangeMatrix => true, Verify => true) == betti res prune M)
///

TEST /// -- Quotient rings.
P = ZZ/101[x, y, z]
Q = (P/(x^2 - y*z))/(z^3)
M = subquotient(matrix {{x, y}, {z, x}}, matrix {{y^2}, {x*z}})
assert(ring relativeGB(M, ChangeMatrix => true, Verify => true) === Q)
for operation in {isRelativeGB, relativeSyzygies, relativeMinimalGenerators, relativePresentation}
do operation(M, Verify => true)
relativeDivide(matrix {{x*y^2}, {y^3}}, M, Verify => true)
known = relationBasis(relations M, Verify => true)
assert(relativeGB(generators M, known) == relativeGB M)
assert(relativeBetti(generators M, known, LengthLimit => 2) == relativeBetti(M, LengthLimit => 2))
C = relativeResolution(cokernel vars Q, LengthLimit => 4, Verify => true)
assert(isTruncated C and betti C == betti res(cokernel vars Q, LengthLimit => 4))
assert(length relativeResolution(M, Verify => true) == 4)
///

TEST /// -- A position between blocks, towers, GF(7) and bare fields.
setRandomSeed 1
cusp = QQ[p, q]/(p^2 - q^3)
plane = ZZ/101[x, y]
rings = {QQ[a, b] ** QQ[c, d], first flattenRing(ZZ/7[s][t][u, v]), integralClosure cusp, QQ[s, t][u, v],
    ring reesIdeal ideal(plane_0^2, plane_1^2), cusp[u, v]/(cusp_0 * u - cusp_1 * v), (GF 7)[x, y, z], (GF 7)[s][t],
    QQ[x, y, MonomialOrder => {Weights => {1, 0}, Position => Down, Lex}], QQ, ZZ/5, GF 7}
for R in rings do (
    variables = if isField R then {1_R} else generators(R, CoefficientRing => ultimate(coefficientRing, R));
    variables = select(variables, x -> x != 0);
    term = () -> (1 + random 4) * variables#(random(#variables));
    sample = columns -> matrix(R, table(2, columns, (i, j) -> term() * term() + term()));
    M = subquotient(sample 2, sample 1);
    assert(ring relativeGB(M, ChangeMatrix => true, Verify => true) === R);
    relativeDivide(sample 1, M, Verify => true);
    relativeNormalForm(sample 1, M, Verify => true);
    relativeSyzygies(M, Verify => true);
    assert(ring relativePresentation(M, Verify => true) === R))

R = QQ[s, t][u, v]
M = cokernel matrix {{s*u, t*v, s*v - t*u}}
assert(betti relativeResolution(M, Verify => true) == betti res M)
assert(numgens relativePresentation(cokernel matrix(QQ, {{1, 2}, {2, 4}, {0, 0}}), Verify => true) == 2)
assert(sum values relativeBetti((ZZ/5)^3, Verify => true) == 3)

R = QQ[a, b] ** QQ[c, d]
M = image matrix {{a*c + b, a*d}, {a*d^2, b*c}}
name = temporaryFileName()
writeRelgb(M, name)
assert(toString relativeGB(readRelgb name, Verify => true) == toString relativeGB M)
-- The file's order is not that of the ring that it is read into.
R = QQ[x, y]
writeRelgb(image matrix {{x + y^2}}, name)
S = QQ[x, y, MonomialOrder => Lex]
assert(generators readRelgb(name, S) == matrix {{x + y^2}})
removeFile name
///

TEST /// -- A limit on the multidegree.
R = ZZ/101[a, b, c, d, Degrees => {2:{1, 0}, 2:{0, 1}}]
M = cokernel matrix {{a*c + b*d, a^2, c^3, b*d^2}}
whole = res M
C = relativeResolution(M, DegreeLimit => {2, 2}, Verify => true)
for i to 4 do assert(sort degrees C_i == sort select(degrees whole_i, e -> e#0 <= 2 and e#1 <= 2))
assert(isTruncated C and set pairs relativeBetti(M, DegreeLimit => {2, 2}, Verify => true) === set pairs betti C)
assert(numcols relativeGB(relations M, DegreeLimit => {2, 1}, Verify => true) == 3)
relativeSyzygies(relations M, DegreeLimit => {3, 2}, Verify => true)
assert not checkRelativeResolution(M, C, DegreeLimit => {2, 3})
///

TEST /// -- Finite fields and number fields, with the user's own generator.
fields = {GF 4, GF(9, Strategy => "Old"), GF(8, Strategy => "New"), GF(7, 3, Strategy => "FlintBig"), GF(2, 30),
    GF(ZZ/3[u]/(u^2 + 1)), toField(ZZ/5[v_1]/(v_1^2 - 2)), toField(QQ[e]/(e^2 + 1)), toField(QQ[w]/(2*w^3 - w/3 + 5))}
name = temporaryFileName() | ".json"
for k in fields do (
    c := promote((last k.baseRings)_0, k);
    R := k[x, y, z];
    I := ideal(x^2 - c*y*z, (c + 1)*x*y + c^5*z^2, y^3 + (c^2 - 1)*x*z^2);
    G := relativeGB(I, ChangeMatrix => true, Verify => true);
    assert(ring G === R and not checkRelativeGB(I, (map(R, R, {c*x, y, z})) G));
    assert checkRelativeResolution(I, relativeResolution I);
    relativeQuotient(I, x + c*y, Verify => true);
    relativeKernel(map(R, R, {x^2, c*x*y, y^2}), Verify => true);
    relativeSyzygies(matrix {{1, c}, {c, c^2}}, Verify => true);
    writeRelgb(module I, name);
    assert(readRelgb(name, R) == module I and relativeBetti cokernel generators readRelgb name == relativeBetti I);
    T := (R/I_0)[t];
    relativeGB(ideal(t^2 - c*y, x*t - c), Verify => true))
removeFile name

for k in fields_{0, 8} do (
    c := promote((last k.baseRings)_0, k);
    R := k[x, y, DegreeRank => 2];
    A := matrix {{1, c}, {c^2, c + 1}};
    F := flangeMatrix(R, {{1, 0}, {0, 1}}, {{1, 1}, {2, 1}}, A);
    X := multifiltration(R, {{{1, 0}, {0, 1}}, {{1, 2}, {2, 1}}}, {A});
    assert(matrix F == A and boundaryMatrix(1, X) == A);
    minimalFlange(F, Verify => true);
    representatives(HH_0 X, Verify => true);
    bettiGrades(HH_0 functionRips(R, {0, 1, 3}, {1, 0, 1}), Verify => true);
    associatedFlange(vectorSpaceDiagram(R, {{0, 0} => 2, {1, 0} => 2}, {({0, 0}, 0) => A}), Verify => true);
    indecomposableSummands(cokernel matrix {{x, c*y}, {c*x, 0}}, Verify => true))

-- Long coordinates, some of which are zero.
R = (last fields)[x, y]
relativeGB(ideal(x^3 - 7^3000/11^999 * w^2 * y + 5^2000 * x), Verify => true)
///
