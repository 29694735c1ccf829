TEST /// -- Each of Macaulay2's functions goes to the library, and gives what it gave before.
taken = () -> sum values relgbCalls()
tasks = R -> (
    (a, b, c) := (R_0, R_1, R_2);
    I := () -> ideal(a^2*b - 2*c^3, a*c^2 + 3*a*b*c, a^2*b*c - 2*c^4);
    J := () -> ideal(a*b + c^2, b^2 - a*c);
    M := () -> cokernel map(R^{0, 1}, , {{a, b, c}, {c^2, a*b, 0}});
    {   () -> generators gb I(), () -> mingens gb I(), () -> generators gb(I() + ideal(a - b^2)), () -> groebnerBasis I(),
        () -> syz generators I(), () -> kernel presentation M(), () -> mingens I(), () -> trim I(), () -> trim(J() / (a * J())),
        () -> betti res(J(), LengthLimit => 3), () -> prune(J() / (a * J())), () -> poincare M(),
        () -> Hom(M(), M()), () -> poincare Ext^1(M(), M()), () -> poincare Tor_1(M(), M()),
        () -> intersect(I(), J()), () -> I() : J(), () -> saturate(I(), J()), () -> saturate(I(), a), () -> annihilator M(),
        () -> kernel map(R, R, {a^2, a*b, b^2})}
    | if instance(R, QuotientRing) then {} else {() -> eliminate(a, I()), () -> minimalBetti I()})
P = (GF 25)[x, y, z]
for R in {ZZ/101[x, y, z], P/(P_0^4 - (coefficientRing P)_0 * P_1 * P_2^3), QQ[x, y, z]} do for task in tasks R do (
    before = taken();
    expected = try task() else continue;
    useRelgb();
    task();
    assert(taken() == before);
    useRelgb(Always => true, Verify => true);
    found = task();
    useRelgb false;
    if taken() == before or found != expected then error("task ", toString locate task))
///

TEST /// -- Contracts and caches.
R = ZZ/32003[x_0..x_5]
I = ideal random(R^1, R^{5:-2});
useRelgb(Verify => true)
assert(instance(gb I, GroebnerBasis) and gb I === gb I and (relgbCalls())#"gb" > 0)
assert(numcols mingens gb I == 5 and I_0 * x_1 % I == 0 and dim I == 1)
M = image(generators I | x_0 * generators I) / image generators(I^2);
useRelgb()
N = prune M;
assert(numgens N == 5 and target N.cache.pruningMap === M and isIsomorphism N.cache.pruningMap and prune M === N)
useRelgb(Always => true, Verify => true)
for M in {cokernel matrix {{1, x_0, 0}, {0, 0, x_1}}, image matrix {{x_0, x_1, x_0 + x_1}}, cokernel vars R} do (
    C = res M;
    assert(C_0 == cover M and image C.dd_1 == image presentation M and C.dd^2 == 0))
M = cokernel vars R
assert(length res(M, LengthLimit => 2) >= 2 and isHomogeneous (res map(M, M, 1))_2)
H = Hom(ideal(x_0, x_1), M)
assert all(numgens H, i -> isWellDefined homomorphism H_{i})
useRelgb false
assert(minimalBetti M == betti C)
///

TEST /// -- Large Ext and Tor serve in the maps that Macaulay2 builds on them.
R = ZZ/101[a..f]
useRelgb()
M = comodule trim minors(2, genericSymmetricMatrix(R, 3))
N = cokernel vars R ++ cokernel matrix {{a, b^2}} ++ R^1/ideal(c, d, e)
E = Ext^2(M, N);
assert(Ext^2(id_M, N) - 1 == 0)
if not isGlobalSymbol "chainComplex" then (
    assert((relgbCalls())#"Ext" == 1 and Ext^2(M, N) === E);
    element = (basis(min flatten degrees prune E, E))_{0};
    assert(entries (value "yonedaMap'") (value "yonedaMap") element == entries element);
    useRelgb(Always => true);
    (symmetry, N) = (value "torSymmetry", cokernel vars R);
    assert(symmetry(2, M, N) * symmetry(2, N, M) == 1))
useRelgb false
///

TEST /// -- What the library does not take, and one call by its strategy.
plainGB = lookup(gb, Matrix)
rings = {ZZ[x, y], toField(QQ[i, j]/(i^2 + 1, j^2 - 2))[x, y], QQ[x, y, SkewCommutative => true], frac(QQ[t])[x, y]}
useRelgb(Always => true)
before = relgbCalls()
for R in rings do (
    assert(numcols generators gb ideal(R_0 + R_1, R_0) == 2 and numcols syz vars R > 0))
R = QQ[x, y, z]
assert(numcols generators gb(ideal(x^2 - y*z, x*y), DegreeLimit => 2) == 2)
assert(numcols getChangeMatrix gb(ideal(x^2 - y*z, x*y), ChangeMatrix => true) == 3)
assert(relgbCalls() === before)
useRelgb false
assert(lookup(gb, Matrix) === plainGB)

I = ideal(x^2 - y*z, x*y)
assert(betti res(I, Strategy => Relgb) == betti res ideal I_*)
assert(saturate(I, x, Strategy => Relgb) == 1 and quotient(I, ideal y, Strategy => Relgb) == ideal(x, y*z))
assert(numcols syz(generators I, Strategy => Relgb) == 1)
assert(numcols mingens(ideal(x, y, x + y), Strategy => Relgb) == 2 and numgens trim(ideal(x, y, x + y), Strategy => Relgb) == 2)
assert(intersect(ideal x, ideal y, Strategy => Relgb) == ideal(x*y) and annihilator(comodule ideal x, Strategy => Relgb) == ideal x)
assert(relgbCalls() - before === tally {"res", "saturate", "quotient", "syz", "mingens", "trim", "intersect", "annihilator"})
///
