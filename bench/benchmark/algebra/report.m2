-- What a run says of its input and its answer.

say = (word, items) -> print demark(" ", prepend(word, toString \ items))

-- The modules whose ranks and degrees every right answer has.
freeModules = X -> (
    if instance(X, Matrix) then {source X}
    else if instance(X, Ideal) then {source mingens X}
    else if instance(X, Module) then {cover X}
    else apply(length X + 1, i -> X_i))

sayAnswer = X -> if instance(X, RingElement) then say("degrees", {X}) else (
    say("ranks", numgens \ freeModules X);
    say("degrees", apply(freeModules X, F -> sort pairs tally degrees F)))

-- Singular's declarations of the same objects.
singularText = f -> replace("_([0-9]+)", "($1)", toString f)
sayRing = (name, R) -> (
    P := if instance(R, QuotientRing) then ambient R else R;
    say("singular", {"ring", name, "=", char P, ", (", demark(",", singularText \ gens P), "), (dp, C);"});
    if R =!= P then say("singular", {"qring Q = std(ideal(", demark(",", singularText \ (ideal R)_*), "));"}))
sayObject = (name, X) -> (
    columns := m -> demark(",", apply(entries transpose m, column -> "[" | demark(",", singularText \ column) | "]"));
    if instance(X, Ideal) then say("singular", {"ideal", name, "=", demark(",", singularText \ X_*), ";"})
    else if instance(X, Module) then say("singular", {"module", name, "=",
            if X.?generators then "modulo(module(" | columns X.generators | "), module(" | columns X.relations | "))"
            else if X.?relations then columns X.relations else "[0]", ";"}))
sayInput = names -> (
    X := value first names;
    if instance(X, RingMap) then (
        sayRing("T", target X);
        sayObject("f", ideal matrix X);
        sayRing("R", source X))
    else (
        sayRing("R", ring X);
        for name in names do sayObject(name, value name)))
