checkFunctions = for name in RelativeGroebner#"exported symbols" list (
    if match("^check", toString name) then value name else continue)

document {
    Key => {"checking a result"} | flatten(keysOf \ checkFunctions) | usesOf Verify,
    PARA {"Each operation can be checked against Macaulay2's own Gröbner routines, at their speed. With ",
        TT "Verify => true", ", a difference is an error. Or call the function whose name is ", TT "check",
        " and that of the operation, on the input and then the result. It prints what differs and returns false.
        Give it the same ", TT "DegreeLimit", ", ", TT "LengthLimit", " and ", TT "Minimize", "."},
    EXAMPLE(paperIdeals | {"G = relativeGB(V/U, Verify => true)",
            "checkRelativeGB(V/U, G)", "checkRelativeGB(V/U, G_{0, 1})"}),
    UL {
        {"Bases, normal forms, membership and Betti numbers must equal Macaulay2's. Syzygies,
            generators, homology and cycles must span what Macaulay2's span."},
        {"A presentation or resolution of a module must be exact, hold no unit, and have Macaulay2's
            Betti numbers. The library names the vectors that its generators stand for, and Macaulay2
            tests that they generate the module with just these relations."},
        {"A persistence module is built again in Macaulay2. A result must have its Betti grades, and
            its ranks from each generator's grade to each Betti grade. These are invariants, and do
            not prove an isomorphism."},
        {"Ext and Tor must have the annihilator of Macaulay2's, and its Hilbert series and degrees of a
            presentation, or with no grading its Fitting ideals. These too are only invariants."},
        {"Where there is no grading, a result that a degree limit has cut short cannot be checked.
            The function then says so and returns false, and ", TT "Verify", " gives a warning."}},
    PARA {"The functions are ", TT demark(", ", toString \ checkFunctions), "."}}
