-- What makes an operation cost a few lines: its arguments cross by their type, and one definition
-- gives both its function and its check.

-- Gives f(arguments), with a handle in the place of each module, ideal or matrix.
withHandles = (arguments, f) -> (
    i := position(arguments, argument -> any(spanTypes, T -> instance(argument#1, T)));
    if i === null then return f arguments;
    (key, x) := toSequence arguments#i;
    rest := handle -> withHandles(replace(i, {key, handle}, arguments), f);
    if instance(x, Matrix) then consume(exportMatrix x, rest) else withLiftedModule(asModule x, rest))

sharedRing = objects -> (
    rings := apply(select(toList objects, x -> any(spanTypes, T -> instance(x, T))), ring);
    if not same rings then error "expected objects over the same ring";
    first rings)

-- The handle of an operation's result over the ring of its arguments, which may be a quotient.
computeOver = (operation, arguments, o) -> (
    I := idealHandle sharedRing(last \ arguments);
    withHandles(arguments, handles -> compute(operation, append(handles, "ideal" => I), o)))

-- Gives what `read` makes of that result.
operate = (operation, arguments, o, read) -> consume(computeOver(operation, arguments, o), read)

-- Readers --------------------------------------------------------------------------------------

readGenerators = F -> handle -> importMatrix(handle, "generators.", F, null)
readIdeal = R -> handle -> ideal (readGenerators R^1) handle
readModule = R -> handle -> importSubquotient(handle, "", importFreeModule(handle, "ambient.", R))
-- A submodule of what M is a submodule of.
readBeside = M -> handle -> subquotient(ambient M, (readGenerators ambient M) handle, if M.?relations then M.relations)
readNumber = ifNone -> handle -> first append(numbersAt(handle, ""), ifNone)

-- Definitions ----------------------------------------------------------------------------------

checkNameOf = name -> "check" | toUpper substring(0, 1, name) | substring(1, name)

-- Defines `name` for each list of types, and its check, whose name starts with "check". In a list,
-- Module admits an ideal too. `run` takes the options and the arguments, and `fault` those and the result.
defineOperation = (name, choices, signatures, run, fault) -> (
    (f, check) := (method(Options => choices | checkedOptions), method(Dispatch => Thing, Options => if #choices > 0 then choices));
    scan({name, checkNameOf name}, {f, check}, (s, x) -> globalAssign(first export {s}, x));
    admitted := T -> if T === Module then {Module, Ideal} else {T};
    variants := types -> if #types == 0 then {()} else flatten table(admitted first types, variants drop(types, 1), prepend);
    body := o -> arguments -> (
        arguments = sequence arguments;
        verified(o, run prepend(o, arguments), result -> fault join(1:o, arguments, 1:result)));
    -- `installMethod` takes at most three types.
    for T in flatten(variants \ signatures) do if #T < 4 then installMethod splice(f, T, body) else f(T#0, T#1, T#2, T#3) := body;
    check Sequence := if #choices > 0 then o -> arguments -> report(() -> fault prepend(o, arguments))
        else arguments -> report(() -> fault prepend(new OptionTable, arguments)))
