-- Handles are freed: at once where that is possible, and otherwise by the garbage collector.
debug needsPackage "RelativeGroebner"

-- A flag for each handle, since finalizers would interrupt the updates of one counter.
isLive = new MutableList from 10000:false
made = 0
plainFreeingOnce = freeingOnce
freeingOnce = free -> (
    i := made = made + 1;
    isLive#i = true;
    plainFreeingOnce(pointer -> (assert isLive#i; isLive#i = false; free pointer)))
liveHandles = () -> number(toList isLive, identity)

R = QQ[x, y, DegreeRank => 2]
M = ideal(x, y) / ideal(x^2, y^3)
operations = {relativeGB, isRelativeGB, relativeSyzygies, relativePresentation, relativeResolution, relativeBetti}
scan(operations, f -> f M)
before = liveHandles()
scan(operations, f -> f M)
assert(made > 50 and liveHandles() == before)

kept = minimalFlange M
scan(200, i -> (minimalFlange M; try relativeGB(M, Threads => -1)))
scan(3, i -> collectGarbage())
-- The collector is conservative, so a few may stay.
assert(liveHandles() < before + 20)
assert checkMinimalFlange(M, kept)
