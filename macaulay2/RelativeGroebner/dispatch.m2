-- `useRelgb`: which of Macaulay2's own calls go to the library, and how they get there.

-- What the library could do for a call. `isLarge` and `answer` take nothing, `fault` takes the
-- result, and `conform` puts it in the form that Macaulay2's own code gives.
Offer = new Type of BasicList
offer = (isLarge, answer, fault, conform) -> new Offer from {isLarge, answer, fault, conform}

-- The options of `useRelgb`.
(takesAll, settings) = (false, new OptionTable from checkedOptions)

callsTaken = new MutableHashTable
relgbCalls = () -> new Tally from callsTaken

protect TakesRing
takesRing = R -> (
    if not R#?TakesRing then R#TakesRing = try numgens polynomialRingOf R > 0 and 1_R != 0 and ringHandle R =!= null else false;
    R#TakesRing)

-- Gives f(), or null if the library refuses. An alarm that rings during a job is passed on.
attempt = f -> (
    isWaiting = false;
    try f() else if isWaiting then error "the computation was interrupted")

-- Whether a small result is put in Macaulay2's own form, so that its generators are the usual ones.
conforms = true

-- The library's answer to a call, or null to leave it to Macaulay2. `rule` gives an offer, a known answer or null.
answerBy = (name, rule, arguments, isForced) -> (
    if not (isForced or isOn()) then return;
    proposal := rule arguments;
    if not instance(proposal, Offer) then return proposal;
    (isLarge, answer, fault, conform) := toSequence proposal;
    isSmall := not isLarge();
    if isSmall and not (isForced or takesAll) then return;
    result := natively(() -> attempt(() -> (
                found := answer();
                if isSmall and conforms then conform found else found)));
    if result === null then return;
    callsTaken#name = 1 + if callsTaken#?name then callsTaken#name else 0;
    verified(settings, result, fault))

-- Hooks ----------------------------------------------------------------------------------------

importFrom_Core {"HookPriority", "getHookStore"}

-- Adds a hook that waits for `useRelgb`, and one that runs only for `Strategy => Relgb`.
hookInto = (key, name, rule) -> (
    -- Some functions run all of their hooks, and leave it to each to look at the strategy.
    isNamed := arguments -> instance(arguments, Sequence) and (first arguments)#?Strategy and (first arguments).Strategy === Relgb;
    addHook(key, arguments -> answerBy(name, rule, arguments, true), Strategy => Relgb);
    addHook(key, arguments -> answerBy(name, rule, arguments, isNamed arguments), Strategy => "useRelgb");
    store := (getHookStore(key, true))#key;
    store#HookPriority = new MutableList from unique delete(Relgb, toList store#HookPriority))

-- Where there is no hook, the method is replaced for as long as `useRelgb` is on.
replacements = {}
replaceMethod = (key, name, rule) -> (
    replacements = append(replacements, (key, original -> (
                orElse := (arguments, host) -> (
                    result := answerBy(name, rule, arguments, false);
                    if result =!= null then result else host());
                if instance(key#0, Function) and options key#0 === null then arguments -> orElse(arguments, () -> original arguments)
                else o -> x -> orElse((o, x), () -> (original o) x)))))

originalMethods = {}

useRelgb = method(Dispatch => Thing, TypicalValue => Nothing, Options => {Always => false} | checkedOptions)
useRelgb Sequence := o -> arguments -> if #arguments == 0 then useRelgb(true, o) else error "expected true, false or nothing"
useRelgb Boolean := o -> wanted -> (
    for entry in originalMethods do installMethod append entry;
    originalMethods = if not wanted then {} else apply(replacements, (key, replacement) -> (
            original := lookup key;
            installMethod append(key, replacement original);
            (key, original)));
    settings = new OptionTable from apply(checkedOptions, option -> option#0 => if wanted then o#(option#0) else option#1);
    (isEnabled, takesAll, suspendedAt) = (wanted, wanted and o.Always, null);)
