-- The fields that the library takes, their names, and their elements.

refuse = what -> error("RelativeGroebner does not work over " | what)

isPrimeField = k -> k === QQ or instance(k, GaloisField) and k.degree == 1 or instance(k, QuotientRing) and ambient k === ZZ

-- For a field from `GF` or `toField`, the quotient ring that it was made from.
quotientBehind = k -> last k.baseRings

isSimpleExtension = k -> (instance(k, GaloisField) or instance(k, PolynomialRing)) and (
    S := quotientBehind k;
    instance(S, QuotientRing) and instance(ambient S, PolynomialRing) and numgens ambient S == 1
    and isPrimeField coefficientRing ambient S and numgens ideal S == 1)

checkField = k -> (
    if k === QQ then return;
    if k === ZZ then refuse "ZZ; use QQ or ZZ/p";
    if toString class k == "LocalRing" then refuse "a local ring";
    if match("^FreeAlgebra", toString class k) then refuse "a non-commutative ring";
    if instance(k, InexactField) then refuse "an inexact field; use QQ";
    if instance(k, FractionField) then refuse "a fraction field";
    if not (isPrimeField k or isSimpleExtension k) then refuse "a field extension that is not given by one polynomial over QQ or ZZ/p";
    if char k > 0 and not (char k < 2^31 and isPrime char k) then refuse(
        "ZZ/" | toString char k | "; the characteristic must be a prime below 2^31"))

minimalPolynomialOf = k -> (ideal quotientBehind k)_0
primeFieldOf = k -> if isPrimeField k then k else coefficientRing ring minimalPolynomialOf k
fieldDegree = k -> first max exponents minimalPolynomialOf k
fieldGenerator = k -> promote((quotientBehind k)_0, k)

-- A polynomial in one variable over a prime field, with this name for the variable.
univariateText = (f, name) -> if f == 0 then "0" else replace("\\+-", "-", demark("+", apply(listForm f, (e, c) -> (
                toString lift(c, if char ring f == 0 then QQ else ZZ) | "*" | name | "^" | toString first e))))

fieldNameWith = (k, name) -> if isPrimeField k then toString char k else concatenate(
    if char k == 0 then "QQ" else ("GF(", toString char k, ")"), "[", name, "]/(", univariateText(minimalPolynomialOf k, name), ")")

isPlainName = name -> match("^[A-Za-z][A-Za-z0-9_]*$", name)

-- The user's own, unless it could be taken for one of the names that stand in for those of variables.
generatorName = k -> if not isPrimeField k then (
    name := toString (ring minimalPolynomialOf k)_0;
    if isPlainName name and not match("^x[0-9]+$", name) then name else "a")

fieldName = k -> fieldNameWith(k, generatorName k)

scalarText = c -> (
    k := ring c;
    if isPrimeField k then toString lift(c, if k === QQ then QQ else ZZ)
    else univariateText(lift(lift(c, quotientBehind k), ring minimalPolynomialOf k), "a"))
