-- What the operations share: options, ways to name a subquotient, and marks on results.

jobOptions = {Threads => null, MemoryLimit => infinity, Verbose => false}
checkedOptions = append(jobOptions, Verify => false)
degreeOption = {DegreeLimit => infinity}
basisOptions = degreeOption | {ChangeMatrix => false, Probabilistic => false}
shapeOptions = degreeOption | {LengthLimit => infinity, Minimize => true}

-- Whether `useRelgb` is on, and the input line during which it is suspended. An interrupt cannot be
-- caught, so it is the next line that ends a suspension then.
(isEnabled, suspendedAt) = (false, null)
isOn = () -> isEnabled and suspendedAt =!= lineNumber

-- Gives f(), with Macaulay2's own code behind each of its functions.
natively = f -> if not isOn() then f() else (
    suspendedAt = lineNumber;
    outcome := try {f()} else null;
    suspendedAt = null;
    if outcome === null then error "the computation was interrupted, or Macaulay2's own code failed";
    outcome#0)

-- What a check gives in place of a difference, where it cannot tell.
Unchecked = new SelfInitializingType of BasicList
faultText = difference -> if instance(difference, Unchecked) then "could not check: " | difference#0 else difference

-- `fault` gives null, or says how the result differs from Macaulay2's own.
verified = (o, result, fault) -> (
    difference := if o.Verify then natively(() -> fault result);
    if instance(difference, Unchecked) then stderr << " -- warning: " << faultText difference << endl
    else if difference =!= null then error("the result differs from Macaulay2's own: ", difference);
    result)

unverified = o -> o ++ {Verify => false}

-- The keys under which objects keep what the library knows of them.
protect KnownHandle
protect KnownRelations
protect IsTruncated
protect IsProved
protect IsMinimal
protect Axes

isPositivelyGraded = X -> isHomogeneous X and (heft polynomialRingOf ring X =!= null or numgens polynomialRingOf ring X == 0)

spanTypes = {Ideal, Matrix, Module}

spanningMatrix = X -> (
    if instance(X, Module) and X.?relations then error "expected a submodule of a free module";
    m := if instance(X, Matrix) then X else generators X;
    if not isFreeModule target m then error "expected a matrix with a free target";
    if isFreeModule source m then m else matrix m)

asModule = X -> if instance(X, Module) then X else image spanningMatrix X

pairModule = (V, U) -> (
    (V, U) = (spanningMatrix V, spanningMatrix U);
    if ring V =!= ring U then error "expected generators and relations over the same ring";
    if numrows V != numrows U then error "expected generators and relations in the same free module";
    M := subquotient(V, map(target V, source U, U));
    if U.cache#?KnownRelations and target U === target V and schreyerOrder target U == schreyerOrder target V
    then M.cache#KnownRelations = U.cache#KnownRelations;
    M)

-- Lets a method on modules take V and U apart, each as an ideal, a matrix or a submodule.
acceptPairs = f -> for V in spanTypes do for U in spanTypes do (
    installMethod(f, V, U, o -> (V, U) -> f(pairModule(V, U), o)))

-- Lets a method on modules take an ideal or a matrix, for the submodule that it spans.
acceptSpans = f -> (
    acceptPairs f;
    for V in {Ideal, Matrix} do installMethod(f, V, o -> V -> f(asModule V, o)))

mark = (result, isCut, isCertain) -> (
    result.cache#IsTruncated = isCut;
    result.cache#IsProved = isCertain;
    result)

markFrom = (handle, result) -> mark(result, flagAt(handle, "truncated"), flagAt(handle, "proved"))

markOf = (result, key) -> (
    if not result.cache#?key
    then error "expected a basis, syzygies, a presentation or a resolution from RelativeGroebner";
    result.cache#key)

-- Macaulay2's current type of complex.
hasChainComplex = Core.Dictionary#?"ChainComplex"
HostComplex = value getGlobalSymbol if hasChainComplex then "ChainComplex" else "Complex"
newComplex = value getGlobalSymbol if hasChainComplex then "chainComplex" else "complex"
hostComplex = (F0, maps) -> (
    if hasChainComplex then (if #maps > 0 then newComplex maps else F0[0])
    -- From a list, Macaulay2 would first test the degree of every term.
    else newComplex if #maps > 0 then hashTable apply(#maps, i -> i + 1 => maps#i) else F0)

TruncatedBettiTally = new Type of BettiTally
TruncatedBettiTally.synonym = "truncated Betti tally"

isTruncated = method(TypicalValue => Boolean)
isProved = method(TypicalValue => Boolean)
isKnownMinimal = method(TypicalValue => Boolean)
isKnownMinimal Module := isKnownMinimal HostComplex := result -> markOf(result, IsMinimal)
isTruncated BettiTally := B -> instance(B, TruncatedBettiTally)
for T in {Matrix, Module, HostComplex} do (
    isTruncated T := result -> markOf(result, IsTruncated);
    isProved T := result -> markOf(result, IsProved);
    getChangeMatrix T := result -> (
        if not result.cache.?ChangeMatrix then error "expected a result computed with ChangeMatrix => true";
        result.cache.ChangeMatrix))
