-- Handles are freed: at once where that is possible, and otherwise by the garbage collector.
debug needsPackage "RelativeGroebner"
R = QQ[x, y, DegreeRank => 2]
M = ideal(x, y) / ideal(x^2, y^3)
operations = {relativeGB, isRelativeGB, relativeSyzygies, relativePresentation, relativeResolution, relativeBetti}
scan(operations, f -> f M)
before = liveHandles
scan(operations, f -> f M)
assert(liveHandles == before)

kept = minimalFlange M
scan(200, i -> (minimalFlange M; try relativeGB(M, Threads => -1)))
scan(3, i -> collectGarbage())
-- The collector is conservative, so a few may stay.
assert(liveHandles < before + 20)
assert checkMinimalFlange(M, kept)
