TEST /// -- The paper's ideals.
R = QQ[y, x]
(V, U) = (ideal(y^3, x*y^2 + x^3), (ideal(x, y))^5)
M = V/U
G = relativeGB(V, U, ChangeMatrix => true, Verify => true)
assert(G == matrix {{x*y^2 + x^3, y^3, x^3*y}} and isHomogeneous G)
assert(isProved G and not isTruncated G)
assert((generators V * getChangeMatrix G - G) % U == 0)
assert(isRelativeGB(G, U, Verify => true) and not isRelativeGB(M, Verify => true))
cut = relativeGB(M, DegreeLimit => 3, Verify => true)
assert(numcols cut == 2 and isTruncated cut)
assert not isProved relativeGB(M, Probabilistic => true)

assert(relativeNormalForm(x*y^2, M, Verify => true) == -x^3)
assert(relativeContains(M, matrix {{x^3*y, x*y^2, 0}}, Verify => true) == {true, false, true})
assert relativeContains(V, 0_R)
(q, r) = relativeDivide(x^3*y + x*y^2 + x^6, subquotient(G, generators U), Verify => true)
assert(r == -x^3 and entries q == {{1}, {0}, {1}})
assert(numcols relativeSyzygies(M, Verify => true) == 6)
assert(numcols relativeMinimalGenerators(G, U, Verify => true) == 2)

C = relativeResolution(M, Verify => true)
assert(class C === class res M and betti C == betti res M and C.dd^2 == 0)
assert(apply(3, i -> degrees C_i) == {{2:{3}}, {6:{5}}, {4:{6}}} / splice)
assert(relativeBetti(M, Verify => true) == betti C)
N = relativePresentation(M, ChangeMatrix => true, Verify => true)
assert(betti res prune N == betti C and isIsomorphism N.cache.pruningMap)
assert(N.cache.pruningMap * N.cache.pruningMap^-1 == id_M)
assert(length relativeResolution(M, LengthLimit => 1, Verify => true) == 1)
assert isTruncated relativeResolution(M, DegreeLimit => 5, Verify => true)
assert isTruncated relativeBetti(M, LengthLimit => 1, Verify => true)
assert(numgens relativePresentation(M, Minimize => false, Verify => true) == 3)
assert(relativeBetti U == betti res U)

known = relationBasis(U, Verify => true)
assert(relativeGB(V, known) == G and relativeGB(ideal x^4, known, Verify => true) == matrix {{x^4}})
assert(betti relativeResolution(V, known, Verify => true) == betti C)
///

TEST /// -- Edge cases, in every operation.
R = ZZ/101[x, y]
F = R^{0, -1}
A = map(F, , {{x^2, 0, x^2, y^3}, {y, 0, y, 0}})
nothing = map(F, R^0, 0)
S = QQ[]
modules = {subquotient(A, A), subquotient(nothing, A), image A, subquotient(A, id_F), F, R^0,
    image nothing, cokernel A, cokernel matrix(S, {{2, 4}, {1, 2}})}
for M in modules do (
    for operation in {relativeGB, isRelativeGB, relativeSyzygies, relativeMinimalGenerators,
        relativePresentation, relativeResolution, relativeBetti} do operation(M, Verify => true);
    vectors = id_(ambient M);
    relativeDivide(vectors, M, Verify => true);
    relativeNormalForm(vectors, M, Verify => true);
    relativeContains(M, vectors, Verify => true))
assert(length relativeResolution subquotient(A, A) == 0)
assert(relativeContains(image nothing, A) == {false, true, false, false})
assert(relativeNormalForm(A_0 + F_1, image A) == F_1)
///

TEST /// -- Large coefficients and exponents cross unchanged.
R = QQ[x, y]
f = x^100000*y - (2^200 + 1)/3^90 * y^7 + 1/2
assert(relativeGB ideal f == matrix {{f}})
R = ZZ/2147483647[t, gen, z_1, z_(1, 2)]
f = t^2*gen - 1073741824*z_1 + z_(1, 2) - 1
assert(relativeGB ideal f == matrix {{f}})
R = ZZ/32003[vars(0..11)]
f = random(4, R)
assert(relativeNormalForm(f, ideal 0_R) == f)
-- The engine runs names and exponents together, and prints dense and sparse matrices differently.
for variables in {{"a", "b", "x"}, {"d", "e", "f"}, {"a", "aa", "a2"}, {"e_1", "e_12", "E_1"}} do for k in {QQ, ZZ/101} do (
    R = k(monoid [apply(variables, name -> (
                    parts := separate("_", name);
                    if #parts == 1 then getSymbol name else (getSymbol parts#0)_(value parts#1)))]);
    for m in {random(R^3, R^{-1, -2, -12}), random(R^1, R^{-2, 1}), id_(R^150) * R_1^2 * 3} do (
        assert(relativeNormalForm(m, image map(target m, R^0, 0)) == m)))
///

TEST /// -- Ungraded modules.
R = QQ[x, y, z]
M = subquotient(matrix {{x*y - 1, z}, {y, x + 1}}, matrix {{x^2*z + y}, {z^2 - 3}})
assert not isKnownMinimal relativeResolution(M, ChangeMatrix => true, Verify => true)
assert(numgens relativePresentation(cokernel matrix {{1, x}, {y + 1, z}}, Verify => true) == 1)
C = relativeResolution(ideal(x^2 - y, x^3 - z), Verify => true)
assert(C_0 == R^1 and not isKnownMinimal C and isKnownMinimal relativeResolution ideal(x, y))
C = relativeResolution(M, Minimize => false, ChangeMatrix => true, Verify => true)
assert isIsomorphism getChangeMatrix C
relativeSyzygies(M, Verify => true)
///

TEST /// -- Homology.
R = QQ[x, y, z]
K = koszul matrix {{x^2, x*y, y*z}}
for i to 3 do (
    H = relativeHomology(K.dd_i, K.dd_(i + 1), Verify => true);
    assert(relativeBetti H == betti res prune HH_i K))
for N in {cokernel matrix {{x^2, y}}, module ideal(x, y), ideal(x, y)/ideal(x^2, y^2)} do (
    C = res cokernel vars R ** N;
    for i to 2 do assert(relativeHomology(i, C, Verify => true) == HH_i C))
assert try (relativeHomology(matrix {{x}}, map(R^{-1}, , {{y}})); false) else true
Q = R/(x^2*y)
H = relativeHomology(matrix {{x*y}}, map(Q^{-2}, , {{x^2}}), Verify => true)
assert(H == Q^{-2} ** (ideal x / ideal x^2))
///

TEST /// -- Monomialization.
R = QQ[x, y, DegreeRank => 2]
M = cokernel map(R^{{1, 0}, {0, -2}}, , {{x*y^2}, {1}})
(N, shift) = monomialize(M, Verify => true)
assert(shift == {-1, 0} and entries generators N == {{1, 0}, {0, x*y^2}})
assert(betti res prune N == betti res prune M)
///
