-- A small package that builds on RelativeGroebner.
newPackage(
    "ConormalModule",
    Headline => "the modules I^n/I^(n+1)",
    PackageImports => {"RelativeGroebner"})

export {"conormalBetti"}

conormalBetti = method(TypicalValue => BettiTally)
conormalBetti(ZZ, Ideal) := (n, I) -> relativeBetti(I^n, I^(n + 1))
conormalBetti Ideal := I -> conormalBetti(1, I)

TEST ///
R = QQ[a, b, c, d]
I = monomialCurveIdeal(R, {1, 2, 3})
assert(conormalBetti I == betti res prune(I/I^2))
assert(conormalBetti(2, I) == betti res prune(I^2/I^3))
///
