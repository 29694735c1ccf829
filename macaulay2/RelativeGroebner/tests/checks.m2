TEST /// -- Each check of a subquotient passes the result, and fails on each corruption of it.
R = QQ[y, x]
U = generators (ideal(x, y))^5
M = subquotient(matrix {{y^3, x*y^2 + x^3}}, U)
catches = (test, right, wrongs) -> assert(test right and not any(wrongs, test))
without = (m, j) -> submatrix'(m, , {j})

G = relativeGB M
catches(G -> checkRelativeGB(M, G), G, {without(G, 2), 2 * G, G | matrix {{x^5}}, G || G,
        matrix {{x*y^2 + x^3, y^3 + x*y^2 + x^3, x^3*y}}, matrix {{x*y^2 - x^3, y^3, x^3*y}},
        matrix {{x*y^2 + x^3, y^3, x^3*y + x^5}}})
G = relativeGB(M, ChangeMatrix => true)
G.cache.ChangeMatrix = 2 * getChangeMatrix G
assert not checkRelativeGB(M, G)
catches(G -> checkRelativeGB(M, G, DegreeLimit => 3), without(G, 2), {G_{0}})
catches(G -> checkRelationBasis(U, G), relationBasis U, {without(U, 0)})
catches(answer -> checkIsRelativeGB(M, answer), isRelativeGB M, {true})
assert not checkIsRelativeGB(subquotient(G, U), false)

f = x*y^2 + y^4
(q, r) = relativeDivide(f, M)
catches(d -> checkRelativeDivide(f, M, d), (q, r), {(q, r + x), (2 * q, r), (0 * q, f)})
catches(r -> checkRelativeNormalForm(f, M, r), relativeNormalForm(f, M), {f, 0_R})
catches(answer -> checkRelativeContains(M, f, answer), relativeContains(M, f), {true})
S = relativeSyzygies M
catches(S -> checkRelativeSyzygies(M, S), S, {without(S, 0), S | matrix {{x}, {0}}, x * S})
least = relativeMinimalGenerators M
catches(G -> checkRelativeMinimalGenerators(M, G), least, {G, least_{0}, least | matrix {{x^2}}})

N = relativePresentation M
d1 = relations N
catches(N -> checkRelativePresentation(M, N), N, {cokernel without(d1, 0), cokernel(d1 | x * d1_{0}),
        N ** R^{1}, N ++ R^1, cokernel(x * d1), M})
C = relativeResolution M
d2 = C.dd_2
complexOf = value if isGlobalSymbol "chainComplex" then "chainComplex" else "complex"
catches(C -> checkRelativeResolution(M, C), C, {complexOf {d1}, complexOf {d1, without(d2, 0)},
        complexOf {d1, map(target d2, , x * d2)}, complexOf {d1, d2^{1, 0, 2, 3, 4, 5}},
        relativeResolution(M, Minimize => false)})
assert checkRelativeResolution(M, complexOf {d1}, LengthLimit => 1)
B = relativeBetti M
catches(B -> checkRelativeBetti(M, B), B, {B(1), B ++ B, betti d1})

(g, f) = (matrix {{x, y}}, matrix {{x*y}, {-x^2}})
f = map(source g, , f)
H = relativeHomology(g, f)
wrongs = {subquotient(x * generators H, f), image generators H, cokernel f, subquotient(generators H, generators H)}
catches(H -> checkRelativeHomology(g, f, H), H, wrongs)
catches(H -> checkRelativeHomology(g, id_(source g), f, H), H, wrongs)
catches(H -> checkRelativeHomology(1, complexOf {g, f}, H), H, wrongs)
///

TEST /// -- The same for Z^n-graded modules.
R = ZZ/5[x, y, DegreeRank => 2]
catches = (test, right, wrongs) -> assert(test right and not any(wrongs, test))

M = cokernel map(R^{{1, -1}}, , {{x*y}})
(N, shift) = monomialize M
catches(result -> checkMonomialize(M, result), (N, shift), {(N, {0, 0}), (cokernel relations N, shift)})

(births, deaths, A) = ({{1, 0}, {0, 1}}, {{1, 1}, {2, 1}}, matrix {{1, 0}, {1, 1}})
F = flangeMatrix(R, births, deaths, A)
other = flangeMatrix(R, births, deaths, matrix {{1, 1}, {1, 1}})
catches(M -> checkFlangeImage(F, M), flangeImage F, {flangeImage other, R^{{1, 0}} ** flangeImage F})
catches(N -> checkRelativePresentation(F, N), relativePresentation F, {relativePresentation other})
catches(C -> checkRelativeResolution(F, C), relativeResolution F,
    {relativeResolution other, relativeResolution(F, LengthLimit => 1)})
catches(B -> checkRelativeBetti(F, B), relativeBetti F, {relativeBetti other})
catches(grades -> checkBettiGrades(F, grades), bettiGrades F, {bettiGrades other})
catches(d -> checkGradedHilbertFunction(F, {{1, 1}}, d), {2}, {{1}})
catches(r -> checkRankInvariant(F, {({1, 1}, {2, 1})}, r), {1}, {{2}})
catches(G -> checkMinimalFlange(F, G), minimalFlange F, {other,
        flangeMatrix(R, append(births, {1, 0}), deaths, A | A_{0}),
        flangeMatrix(R, births, append(deaths, {1, 1}), A || A^{0})})
catches(G -> checkGroebnerForm(F, G), groebnerForm F, {F, groebnerForm other,
        flangeMatrix(R, append(births, {0, 0}), deaths, A | matrix {{1}, {0}})})
catches(D -> checkMatlisDual(F, D), matlisDual F, {F, matlisDual other})

diagram = c -> vectorSpaceDiagram(R, {{0, 0} => 1, {1, 0} => 1}, {({0, 0}, 0) => matrix {{c}}})
catches(F -> checkAssociatedFlange(diagram 1, F), associatedFlange diagram 1, {associatedFlange diagram 0, F})

loops = birth -> multifiltration(R, {{{0, 0}, {0, 0}}, {{0, 0}, {0, 0}, birth}}, {matrix {{1, 1, 1}, {-1, -1, -1}}})
X = loops {1, 1}
catches(H -> checkRelativeHomology(1, X, H), HH_1 X, {HH_0 X, HH_1 loops {1, 2}})
(grades, cycles) = representatives HH_1 X
catches(result -> checkRepresentatives(HH_1 X, result), (grades, cycles),
    {(grades, cycles_{0, 0}), (grades, cycles_{1, 0}), (grades, (target cycles)_{0, 1})})
///

TEST /// -- With a limit and no grading, only a whole result passes. Syzygies must be minimal.
R = QQ[x, y, z]
M = module ideal(x^2 - y, x^3 - z)
limit = DegreeLimit => 100
assert checkRelativeGB(M, relativeGB(M, limit), limit)
assert not checkRelativeGB(M, map(R^1, R^0, 0), limit)
assert not checkRelativeGB(M, generators M, limit)
assert checkRelativeSyzygies(M, relativeSyzygies(M, limit), limit)
assert not checkRelativeSyzygies(M, map(cover M, R^0, 0), limit)
assert checkRelativePresentation(M, relativePresentation M, limit)
assert not checkRelativePresentation(M, cover relativePresentation M, limit)
assert not checkRelativeResolution(M, relativeResolution(M, LengthLimit => 0), limit)

for Q in {R, R/(x^2, y*z)} do (
    M = image vars Q;
    S = relativeSyzygies(M, Verify => true);
    assert(numcols S == numcols syz vars Q and isProved S);
    assert not checkRelativeSyzygies(M, S | S_{0});
    assert not checkRelativeSyzygies(M, S | Q_1 * S_{0}))
assert not isProved relativeSyzygies(random(R^1, R^{3:-2}), Probabilistic => true)
///
