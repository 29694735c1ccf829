TEST /// -- Every operation of module algebra agrees with Macaulay2, and its check fails on a wrong result.
P = ZZ/101[x, y, z]
for R in {P, P/(x^2*y - z^3), QQ[x][y, z, Join => false]} do (
    (a, b, c) = toSequence apply(generators(R, CoefficientRing => ultimate(coefficientRing, R)), v -> promote(v, R));
    (I, J) = (ideal(a^2*b, a*c^2 + a*b*c), ideal(a*b, c^2, b^2));
    (M, N) = (cokernel map(R^{0, 1}, , {{a, b}, {c^2, a*b}}), J / (ideal(a, b, c) * ideal(a*b, c^2)));
    f = map(N, R^{-2, -3}, {{1, c}, {0, a}, {0, b}});
    g = inducedMap(N / (a * N), N);
    calls = {
        (relativeHom, checkRelativeHom, (M, N)), (relativeHom, checkRelativeHom, (I, M)),
        (relativeTensor, checkRelativeTensor, (M, N)),
        (relativeExt, checkRelativeExt, (1, N, M)), (relativeTor, checkRelativeTor, (1, M, N)),
        (relativeIntersect, checkRelativeIntersect, (I, J)),
        (relativeQuotient, checkRelativeQuotient, (I, J)), (relativeQuotient, checkRelativeQuotient, (I, a)),
        (relativeQuotient, checkRelativeQuotient, (a * N, N)), (relativeSaturate, checkRelativeSaturate, (I, ideal(b, c))),
        (relativeAnnihilator, checkRelativeAnnihilator, 1:M), (relativeEliminate, checkRelativeEliminate, ({a}, J)),
        (relativeTrim, checkRelativeTrim, 1:(N + a * N)), (relativeBasis, checkRelativeBasis, (2, M)),
        (relativePoincare, checkRelativePoincare, 1:N), (relativeDim, checkRelativeDim, 1:I),
        (relativeDegree, checkRelativeDegree, 1:M), (relativeRegularity, checkRelativeRegularity, 1:I),
        (relativeDepth, checkRelativeDepth, 1:M),
        (relativeKernel, checkRelativeKernel, 1:f), (relativeImage, checkRelativeImage, 1:f),
        (relativeCokernel, checkRelativeCokernel, 1:f), (relativePreimage, checkRelativePreimage, (f, a * N)),
        (relativeCompose, checkRelativeCompose, (g, f)), (relativeLift, checkRelativeLift, (g * f, g)),
        (relativeInducedMap, checkRelativeInducedMap, (target g, N, id_(R^1)))};
    for call in calls do (
        (operation, test, arguments) = call;
        result = operation splice(arguments, Verify => true);
        wrong = if instance(result, ZZ) or instance(result, RingElement) then result + 1
            else if instance(result, Matrix) then 0 * result else a * b * c * result;
        if test append(arguments, wrong) then error(toString test, " passes a wrong result"));
    H = relativeHom(M, N);
    assert all(numgens H, i -> isWellDefined homomorphism H_{i} and homomorphism H_{i} != 0);
    assert(relativeHom(M, N, DegreeLimit => 2, Verify => true) != H))
///

TEST /// -- Known values, ring maps, no grading, and zero.
R = QQ[x, y, z, w]
T = QQ[s, t]
cubic = relativeKernel(map(T, R, {s^3, s^2*t, s*t^2, t^3}), Verify => true)
assert(cubic == minors(2, matrix {{x, y, z}, {y, z, w}}))
assert({relativeDim cubic, relativeDegree cubic, relativeRegularity cubic, relativeDepth cubic} == {2, 3, 2, 2})
assert(numgens relativeExt(2, comodule cubic, R^1) == 2 and relativeExt(1, comodule cubic, R^1) == 0)
assert(relativeKernel(map(T/(s^2*t), R/cubic, {s^3, s^2*t, s*t^2, t^3}), Verify => true) != 0)

use R
I = ideal(x^2 - y, x^3 - z, w*x - w)
assert(relativeEliminate({x, w}, I, Verify => true) == ideal(y^3 - z^2))
assert(relativeSaturate(I, w, Verify => true) == ideal(x - 1, y - 1, z - 1))
relativeExt(3, comodule I, R^1, Verify => true)
relativeHom(I, comodule I, Verify => true)
assert try (relativePoincare I; false) else true
assert try (relativeInducedMap(R^1, comodule I, id_(R^1)); false) else true
assert try (relativeLift(id_(R^1), matrix {{x}}); false) else true

assert({relativeDim R^0, relativeRegularity R^0, relativeDepth R^0} == {-1, -infinity, infinity})
assert(relativePoincare R^0 == 0 and relativeAnnihilator R^0 == 1 and relativeHom(R^0, R^2) == 0)
///
