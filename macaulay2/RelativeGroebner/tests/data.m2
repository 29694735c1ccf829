TEST /// -- Rips filtrations of the corners of a square, and of random points.
R = ZZ/2[r, f, DegreeRank => 2]
square = matrix {{0, 0}, {3, 0}, {3, 4}, {0, 4}}
distances = matrix {{0, 3, 5, 4}, {3, 0, 4, 5}, {5, 4, 0, 3}, {4, 5, 3, 0}}
for X in {functionRips(R, square, {0, 1, 0.5, 2}), functionRips(R, distances, {0, 1, 1/2, 2}, Distances => true)} do (
    assert(bettiGrades(HH_1 X, Verify => true) == {{{4, 2}}, {{5, 2}}}))
assert(bettiGrades(HH_1 functionRips(R, square, {0, 0, 0, 0}, MaximalRadius => 4.5), Verify => true) == {{{4, 0}}})
assert(gradedHilbertFunction(HH_1 degreeRips(R, square), {{4, 2}, {4, 3}, {5, 0}}, Verify => true) == {1, 0, 0})

setRandomSeed 1
points = matrix table(7, 2, (i, j) -> random 1.0)
for X in {functionRips(R, points, apply(7, i -> random 1.0)), degreeRips(R, points, Degrees => {0, 2, 3})} do for i to 1 do (
    relativeBetti(relativeHomology(i, X, Verify => true), Verify => true))
assert not checkRelativeHomology(0, degreeRips(R, square), HH_0 degreeRips(R, 2 * square))
///

TEST /// -- Cubical filtrations: a ring of low values around a high one.
R = QQ[a, b, DegreeRank => 2]
ring' = matrix {{0, 0, 0}, {0, 5, 0}, {0, 0, 1}}
other = matrix {{0, 2, 0}, {0, 3, 0}, {0, 0, 0}}
assert(bettiGrades(HH_1 cubicalFiltration(R, {ring', other}), Verify => true) == {{{1, 2}}, {{5, 3}}})
assert(bettiGrades(HH_1 cubicalFiltration(R, {ring', other}, OnPixels => true), Verify => true) == {{{0, 2}}, {{5, 3}}})
setRandomSeed 1
channel = () -> apply(2, i -> random(ZZ^2, ZZ^3))
for i to 1 do relativeHomology(i, cubicalFiltration(R, {channel(), channel()}), Verify => true)
///

TEST /// -- Barcodes.
R = QQ[x, y, DegreeRank => 2]
M = cokernel matrix {{x^3, y^2}} ++ R^{{-1, -2}}
someLines = {({0, 0}, {1, 1}), ({0, 1}, {1/2, 0}), ({0, -1}, {1, 0}), ({0.5, 0}, {1, 2})}
bars = barcodes(M, someLines, Verify => true)
assert(bars == {{{0, 2}, {2, infinity}}, {{0, 6}}, {}, {{0, 1}, {1, infinity}}})
assert not checkBarcodes(M, someLines, replace(1, {{0, 5}}, bars))
assert not checkBarcodes(M, someLines, replace(0, {{0, infinity}}, bars))
assert(barcodes(HH_1 degreeRips(R, {{0, 0}, {3, 0}, {3, 4}, {0, 4}}), {({0, 2}, {1, 0})}, Verify => true) == {{{4, 5}}})
///

TEST /// -- Summands that a change of basis hides.
R = ZZ/101[x, y, DegreeRank => 2]
pieces = {cokernel matrix {{x^2, y}}, cokernel matrix {{x, y^3}}, R^1, cokernel presentation(ideal(x, y) / ideal(x^2*y^2))}
A = presentation directSum pieces
change = map(target A, target A, {{1, 2, 3, x, 0}, {0, 1, 4, 0, y}, {5, 0, 1, 0, 0}, {0, 0, 0, 1, 0}, {0, 0, 0, 0, 1}})
M = cokernel(change * A)
summands = indecomposableSummands(M, Verify => true)
assert(tally(poincare \ summands) === tally(poincare \ pieces))
assert all(summands, N -> isIntervalModule N and isProved N and summandProjection N * summandInclusion N == id_N)
assert not checkIndecomposableSummands(M, drop(summands, 1))
assert not checkIndecomposableSummands(M, append(summands, first summands))

assert(#indecomposableSummands(R^2, Verify => true) == 2 and indecomposableSummands(R^0, Verify => true) == {})
H = HH_0 functionRips(R, {0, 1.5, 4}, {0, 0, 0})
assert(#indecomposableSummands(H, Verify => true) == 3)
///

TEST /// -- Maps on homology, and Ext of modules on different grids.
R = QQ[x, y, DegreeRank => 2]
X = multifiltration(R, {{{1.5, 0}, {0, 1}}}, {})
Y = multifiltration(R, {{{0, 0}, {0, 1}}, {{2, 2.5}}}, {matrix {{1}, {-1}}})
f = homologyMap(0, Y, X, Verify => true)
-- The two points are joined where the edge is born.
assert(apply(degrees prune kernel f, a -> apply(axisValues f, a, (axis, i) -> axis#i)) == {{2, 5/2}})
A = matrix {{1, 1}, {0, 0}}
g = homologyMap(0, Y, X, A, Verify => true)
assert(checkHomologyMap(0, Y, X, A, g) and not checkHomologyMap(0, Y, X, g))
assert try (homologyMap(0, X, Y); false) else true

-- A free generator may go to anything of its grade.
assert(extDimensions(HH_0 X, HH_0 Y, Verify => true) == {3, 0, 0})
assert(extDimensions(cokernel vars R, R^{{-1, -1}}, Verify => true) == {0, 0, 1})
assert not checkExtDimensions(HH_0 Y, HH_0 X, {3, 0, 0})
///
