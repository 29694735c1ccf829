-- Maps on homology, and Hom and Ext of persistence modules, whose grades may differ and be real.

-- The matrix of an inclusion takes each cell to the one with its number.
cellMap = (i, Y, X, A) -> (
    (k, rows, columns) := (coefficientRing ring X, cellCount(i, Y), cellCount(i, X));
    if ring X =!= ring Y then error "expected filtrations over the same ring";
    if #A == 0 then map(k^rows, k^columns, apply(min(rows, columns), j -> (j, j) => 1_k))
    else if numrows first A == rows and numcols first A == columns then first A
    else error "expected a column for each cell of the source in that degree, and a row for each of the target")

homologyMapFault = (i, Y, X, A, f) -> (
    births := Z -> flatten flatten first cellsOf(Z, i + 1);
    (M, axes) := homologyModelThrough(i, X, births Y);
    N := first homologyModelThrough(i, Y, births X);
    g := inducedMap(N, M, map(ambient N, ambient M, cellMap(i, Y, X, A) ** ring X));
    if not (isHomogeneous f and isWellDefined f) then "the map is not well defined"
    else firstFault apply({source, target, kernel, image, cokernel},
        part -> () -> invariantFault(invariants(part g, axes), invariants(part f, axesOf f))))

defineOperation("homologyMap", {}, {{ZZ, Multifiltration, Multifiltration}, {ZZ, Multifiltration, Multifiltration, Matrix}},
    arguments -> (
        (o, i, Y, X) := take(arguments, 4);
        A := drop(arguments, 4);
        (R, cells) := (ring X, cellMap(i, Y, X, A));
        images := if #A == 0 then {} else apply({"starts", "cells", "coefficients"}, toList exportScalars(R, cells), (key, x) -> key => x);
        ends := {"source" => X#KnownHandle, "target" => Y#KnownHandle, "degree" => i, "ring" => ringHandle R};
        consume(compute("homology_map", ends | images, o), handle -> (
                (M, N) := apply(("source.", "target."), prefix -> keepAxes(handle, prefix,
                        importSubquotient(handle, prefix, importFreeModule(handle, prefix | "ambient.", R))));
                keepAxes(handle, "source.", (readMap(o, N, M, degree 1_R)) handle)))),
    arguments -> homologyMapFault join(take(arguments, {1, 3}), (take(arguments, {4, #arguments - 2}), last arguments)))

-- Macaulay2's models, as cokernels on one grid.
onOneGrid = modules -> (
    models := apply(modules, X -> ((M, axes) := model X; (presentation prune overCover M, axes)));
    R := ring first first models;
    gradesOf := (F, axes) -> apply(degrees F, a -> gradeOf(axes, a));
    signs := if last first models === null then toList(numgens R:1) else last \ last first models;
    ranksOf := last axesThrough(signs, flatten apply(models, (m, axes) -> gradesOf(target m, axes) | gradesOf(source m, axes)));
    apply(models, (m, axes) -> (
            (rows, columns) := (ranksOf \ gradesOf(target m, axes), ranksOf \ gradesOf(source m, axes));
            cokernel map(R^(-rows), R^(-columns), (i, j) -> (
                    if m_(i, j) == 0 then 0_R else leadCoefficient m_(i, j) * R_(columns#j - rows#i))))))

gradedPairs = flatten table({Module, PersistenceModule}, {Module, PersistenceModule}, (S, T) -> {S, T})
asGraded = X -> if instance(X, Ideal) then module X else X

defineOperation("extDimensions", {}, gradedPairs,
    (o, X, Y) -> (
        if ring X =!= ring Y then error "expected modules over the same ring";
        withGradedModule(asGraded Y, other ->
            consume(onGradedModule("ext_dimensions", asGraded X, {"other" => other}, o), handle -> numbersAt(handle, "")))),
    (o, X, Y, found) -> (
        (M, N) := toSequence onOneGrid {asGraded X, asGraded Y};
        differ("the dimensions", found, apply(numgens ring M + 1, i -> numcols basis(degree 1_(ring M), Ext^i(M, N))))))
