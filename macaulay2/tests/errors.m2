-- What is refused, and the words that say why.
needsPackage "RelativeGroebner"

over = R -> "relativeGB ideal vars(" | R | ")"
cyclic = "R = ZZ/32003[vars(0..8)];
    I = ideal apply(1..8, d -> sum(9, i -> product(d, j -> R_((i + j) % 9)))) + ideal(product gens R - 1);"
fine = "R = QQ[x, y, DegreeRank => 2];"
refusals = {
    over "ZZ[x]" => "over ZZ",
    over "ZZ/7[x, Local => true]" => "local order",
    over "QQ[x, y, MonomialOrder => {Weights => {1, -1}}, Global => false]" => "local order",
    over "QQ[x, MonomialOrder => RevLex, Global => false]" => "local order",
    "needsPackage \"LocalRings\"; R = QQ[x]; L = localRing(R, ideal x); relativeGB L^1" => "local ring",
    over "toField(QQ[i, j]/(i^2 + 1, j^2 - 2))[x]" => "field extension",
    over "toField(QQ[i]/(i^2 - 1))[x]" => "reducible|factor",
    "R = GF(4)[x]; relativeKernel map(R, R, {x, a^2})" => "fixes the field",
    over "frac(QQ[a])[x]" => "fraction field",
    over "RR[x]" => "inexact",
    over "ZZ[a][x]" => "over ZZ",
    over "QQ[a, Local => true][x]" => "local order",
    over "QQ[a, b, SkewCommutative => true][x]" => "non-commutative",
    over "ZZ/2147483659[x]" => "below 2\\^31",
    over "QQ[x, y, SkewCommutative => true]" => "non-commutative",
    over "QQ[x, d, WeylAlgebra => {x => d}]" => "non-commutative",
    over "QQ[x, Inverses => true, MonomialOrder => Lex]" => "Laurent",
    "R = QQ[x, y]; relativeBetti ideal(x^2 + y + 1)" => "graded|homogeneous",
    "R = QQ[x, y]; minimalFlange R^1" => "DegreeRank",
    "R = QQ[x]; S = QQ[y]; relativeGB(ideal x, ideal y)" => "same ring",
    "R = QQ[x]; relativeGB(ideal x, Threads => -1)" => "threads",
    fine | "minimalFlange module ideal(x + y)" => "graded|homogeneous",
    fine | "gradedHilbertFunction(R^1, {{1}})" => "2 entries",
    fine | "flangeMatrix(R, {{2, 0}}, {{1, 1}}, matrix {{1}})" => "\\(2, 0\\).*\\(1, 1\\)",
    fine | "multifiltration(R, {{{1, 1}}, {{0, 0}}}, {matrix {{1}}})" => "cell 0 of degree 1",
    fine | "plotModule(R^1, \"/no/such/folder.svg\")" => "cannot write",
    fine | "gradedHilbertFunction(R^1, {{numeric infinity - numeric infinity, 1}})" => "NotANumber",
    "readRelgb \"no such file\"" => "cannot read",
    cyclic | "relativeGB(I, MemoryLimit => 10^6)" => "memory limit"}

for refusal in refusals do (
    (failed, output) := capture(refusal#0, UserMode => false, PackageExports => "RelativeGroebner");
    if not (failed and match("error: .*(" | refusal#1 | ")", output))
    then error("expected the words '", refusal#1, "' in:\n", output))

-- What is said beside a result.
remarks = {
    "R = QQ[x, y]; relativeBetti(ideal(x^2 + y^2, x*y), Verbose => true)" => " -- betti: [a-zA-Z]",
    "R = QQ[x, y]; checkRelativeGB(module ideal(x^2 - y, x^3), matrix {{x^2 - y}}, DegreeLimit => 2)" => "could not check"}
for remark in remarks do (
    (failed, output) := capture(remark#0, UserMode => false, PackageExports => "RelativeGroebner");
    if failed or not match(remark#1, output) then error("expected the words '", remark#1, "' in:\n", output))
