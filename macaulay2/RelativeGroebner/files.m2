-- Reading and writing files, and pictures.

importDocument = (document, R) -> (
    kind := textAt(document, "value.kind");
    if kind != "subquotient" then (
        parameterArguments R;
        T := if kind == "complex" then Multifiltration
            else if kind == "flange" then FlangeMatrix else VectorSpaceDiagram;
        return fromHandle(T, R, handleAt(document, "value"), null));
    if flagAt(document, "value.ambient.schreyer") then error "cannot read a module in a Schreyer order";
    if textAt(document, "ideal.kind") =!= null then (
        I := ideal importForeignMatrix(document, "ideal.", R^1, null);
        if I != 0 then R = R/I);
    F := importFreeModule(document, "value.ambient.", R);
    keepAxes(document, "value.", subquotient apply(("value.generators.", "value.relations."),
            prefix -> importForeignMatrix(document, prefix, F, null))))

-- Macaulay2 keeps the file names that it is given, such as "~/a", for its own routines to expand.
filePath = name -> toAbsolutePath if match("^~/", name) then homeDirectory | substring(2, name) else name

readDocument = (name, k, o) -> (
    if k =!= null then checkField k;
    compute("read", {"path" => filePath name, "characteristic" => if k =!= null then fieldName k}, o))

readRelgb = method(Options => prepend(CoefficientRing => null, jobOptions))
readRelgb String := o -> name -> consume(readDocument(name, o.CoefficientRing, o), document ->
    importDocument(document, importRing(document, "ring.", textAt(document, "value.kind") != "subquotient")))
readRelgb(String, Ring) := o -> (name, R) -> (
    ringHandle R;
    consume(readDocument(name, coefficientRing polynomialRingOf R, o), document -> (
            count := #variablesAt(document, "ring.");
            if count != numgens polynomialRingOf R then error("expected a ring with ", toString count, " variables for ", name);
            importDocument(document, R))))

writeRelgb = method(TypicalValue => Nothing, Options => jobOptions)
writeRelgb(Module, String) := o -> (M, name) -> withModule(M, handle ->
    release compute("write", {"value" => handle, "path" => filePath name}, o))
writeRelgb(Multifiltration, String) := writeRelgb(PersistenceModule, String) := o -> (X, name) -> (
    release compute("write", {"value" => X#KnownHandle, "ring" => ringHandle ring X, "path" => filePath name}, o))

plotModule = method(TypicalValue => Nothing, Options => {Title => null, Slice => {}} | jobOptions)
plotModule(Module, String) := plotModule(PersistenceModule, String) := o -> (X, name) -> (
    slice := demark(",", apply(o.Slice, a -> if a === null then "_" else numberText a));
    release onGradedModule("plot", X, {"title" => o.Title, "slice" => slice, "path" => filePath name}, o))
