TEST /// -- The paper's running module, from its diagram to its minimal flange matrix.
R = QQ[x, y, DegreeRank => 2, MonomialOrder => {Position => Up, GRevLex}]
D = vectorSpaceDiagram(R, {{1, 0} => 1, {2, 0} => 1, {0, 1} => 1, {1, 1} => 2, {2, 1} => 1}, {
        ({1, 0}, 0) => matrix {{1}}, ({1, 0}, 1) => matrix {{1}, {0}}, ({2, 0}, 1) => matrix {{1}},
        ({0, 1}, 0) => matrix {{0}, {1}}, ({1, 1}, 0) => matrix {{1, 1}}})
expected = {{{0, 1}, {1, 0}}, {{0, 2}, {1, 2}, {2, 1}, {3, 0}}, {{2, 2}, {3, 2}}}
A = associatedFlange(D, Verify => true)
assert(numrows matrix A == 6 and numcols matrix A == 6)
F = flangeMatrix(R, {{1, 0}, {0, 1}}, {{1, 1}, {2, 1}}, matrix {{1, 0}, {1, 1}})
for X in {D, A, F} do (
    assert(bettiGrades(X, Verify => true) == expected);
    C = relativeResolution(X, Verify => true);
    assert(apply(3, i -> sort degrees C_i) == expected and relativeBetti(X, Verify => true) == betti C);
    assert(checkFlangeImage(X, module X) and betti res prune module X == betti C);
    least = minimalFlange(X, Verify => true);
    assert(sort generatorDegrees least == {{0, 1}, {1, 0}} and sort cogeneratorDegrees least == {{1, 1}, {2, 1}}))
for X in {D, F, flangeImage(F, Verify => true)} do (
    assert(gradedHilbertFunction(X, {{0, 0}, {1, 1}, {2, 1}, {1.5, 3/2}}, Verify => true) == {0, 2, 1, 2});
    assert(rankInvariant(X, {({1, 1}, {2, 1}), ({1, 0}, {3, 0})}, Verify => true) == {1, 0}))
assert(set entries transpose relativeGB(F, Verify => true) === set {{x, x}, {0_R, y}, {x*y, 0_R}})
assert(generatorDegrees groebnerForm(F, Verify => true) == {{1, 0}, {0, 1}, {1, 1}})
assert(matlisDual matlisDual(F, Verify => true) == F)
assert try (flangeMatrix(R, {{2, 0}}, {{1, 1}}, matrix {{1}}); false) else true
///

TEST /// -- A triangle whose last edge is born twice, and is filled later.
for k in {ZZ/2, ZZ/3, QQ} do for unit in {1, 1/2, -1} do (
    R = k[s, t, DegreeRank => 2];
    at = a -> if unit > 0 then unit * a else a - {5, 5};
    d1 = matrix {{-1, 0, -1}, {1, -1, 0}, {0, 1, 1}};
    births = {toList(3:at {0, 0}), {at {0, 0}, at {0, 0}, {at {1, 0}, at {0, 1}}}, {at {2, 2}}};
    X = multifiltration(R, births, {d1, matrix {{1}, {1}, {-1}}});
    assert(boundaryMatrix(1, X) == d1 ** k and sort last birthGrades(1, X) == {at {0, 1}, at {1, 0}});
    H = relativeHomology(1, X, Verify => true);
    expected = applyTable({{{0, 1}, {1, 0}}, {{1, 1}, {2, 2}}}, at);
    assert(bettiGrades(H, Verify => true) == expected);
    C = relativeResolution(H, Verify => true);
    assert(axisValues C === if unit == 1/2 then toList(2:{0, 1/2, 1}));
    relativePresentation(H, Verify => true);
    relativeBetti(H, Verify => true);
    assert checkFlangeImage(H, module H);
    (grades, cycles) = representatives(H, Verify => true);
    assert((d1 ** k) * cycles == 0 and #grades == 2);
    assert(any(cogeneratorDegrees minimalFlange(H, Verify => true), a -> member(infinity, a)));
    assert(gradedHilbertFunction(HH_0 X, {at {0, 0}}, Verify => true) == {1});
    assert(bettiGrades(HH_5 X, Verify => true) == {{}}))
assert try (multifiltration(R, {{{1, 1}}, {{0, 0}}}, {matrix {{1}}}); false) else true
///

TEST /// -- Files and pictures.
name = temporaryFileName()
name << "scc2020\n2\n1 2 0\n1.5 1 ; 0 1\n0 1 ;\n1 0.25 ;\n" << close
X = readRelgb name
assert(char ring X == 2 and bettiGrades HH_0 X == {{{0, 1}, {1, 1/4}}, {{3/2, 1}}})
assert(char ring readRelgb(name, CoefficientRing => QQ) == 0)
R = ZZ/7[u, v, DegreeRank => 2]
assert(ring relativePresentation HH_0 readRelgb(name, R) === R)
assert try (readRelgb(name, ZZ/7[w]); false) else true
writeRelgb(X, name)
assert(birthGrades(0, readRelgb name) == birthGrades(0, X))
F = minimalFlange HH_0 X
writeRelgb(F, name)
assert(readRelgb(name, ring F) == F)

plotModule(HH_0 X, name, Title => "a < b")
assert(match("<svg", get name) and match("a &lt; b", get name))
S = QQ[a, b, c, DegreeRank => 3]
plotModule(cokernel vars S, name, Slice => {, 0, })
assert match("<svg", get name)

name << "bifiltration\ntime\nscale\n0 ; 0 1 1 0\n" << close
assert(bettiGrades HH_0 readRelgb name == {{{0, 1}, {1, 0}}, {{1, 1}}})

S = QQ[x_1, x_2, Degrees => {1, 2}, MonomialOrder => {Position => Down, Weights => {3, 1}, Lex}]
M = subquotient(map(S^{0, -1}, , {{x_1^2 - x_2/3}, {x_1}}), map(S^{0, -1}, , {{x_2^2}, {x_1^3}}))
writeRelgb(M, name)
assert(readRelgb(name, S) == M)
N = readRelgb name
assert(toString relativeGB N == toString relativeGB M and degrees N == degrees M)

json = "{'relgb': 1, 'ring': {'characteristic': 5, 'variables': ['p'], 'quotient': ['p^3']},
    'subquotient': {'rank': 1, 'generators': [['p']]}}"
name << replace("'", "\"", json) << close
assert(degree readRelgb name == 2)
removeFile name
///

TEST /// -- A float stands for its shortest decimal.
setRandomSeed 1
R = QQ[t, DegreeRank => 1]
vertexAt = a -> multifiltration(R, {{{a}}}, {})
decimals = {(2718281828459, -12), (30000000000000004, -17), (5684341886080802, -29), (1, -30), (1, 22), (-15, -1)}
for decimal in decimals | apply(20, i -> (random 10^12, -11)) do (
    (float, exact) = (value(toString decimal#0 | "e" | toString decimal#1), decimal#0 * (10/1)^(decimal#1));
    assert(birthGrades(0, vertexAt float) == {{{exact}}});
    for birth in {float, exact} do assert(
        gradedHilbertFunction(HH_0 vertexAt birth, {{float}, {exact}, {exact - 1/10^40}}, Verify => true) == {1, 1, 0}))
assert(birthGrades(0, vertexAt 0.1p200) == {{{1/10}}})
assert not checkGradedHilbertFunction(HH_0 vertexAt 2.718281828459, {{2.718281828459}}, {0})

-- The model is built from the user's births, so it notices where the library has others.
X = vertexAt 1.5
misread = new Multifiltration from applyPairs(X, (key, x) -> (key, if toString key == "KnownHandle" then (vertexAt 2)#key else x))
assert not checkBettiGrades(HH_0 misread, bettiGrades HH_0 misread)
///

TEST /// -- Births at -infinity.
R = ZZ/2[s, t, DegreeRank => 2]
start = {-infinity, -infinity}
X = multifiltration(R, {{start, start}, {{1, 2}, {2, 1}}, {{3, 3}}}, {matrix {{1, 1}, {1, 1}}, matrix {{1}, {1}}})
name = temporaryFileName()
name << "scc2020\n2\n1 2 2 0\n3 3 ; 0 1\n1 2 ; 0 1\n2 1 ; 0 1\n-inf -inf ;\n-inf -inf ;\n" << close
for Y in {X, readRelgb name} do (
    assert(bettiGrades(HH_1 Y, Verify => true) == {{{2, 2}}, {{3, 3}}});
    assert(first bettiGrades(HH_0 Y, Verify => true) == {start, start});
    assert(gradedHilbertFunction(HH_0 Y, {start, {-10^9, 0}, {2, 2}}, Verify => true) == {2, 2, 1});
    relativeBetti(HH_0 Y, Verify => true);
    relativeResolution(HH_0 Y, Verify => true))
removeFile name
///
