-- The calls into librelgb: handles, jobs and fields. docs/c-abi.md names what crosses.

abiVersion = 1

(ownName, installedName) = if version#"operating system" == "Darwin"
    then ("librelgb.dylib", "librelgb." | abiVersion | ".dylib") else ("librelgb.so", "librelgb.so." | abiVersion)
libraryFile = (
    besideThePackage := auxiliaryDirectory | ownName;
    if getenv "RELGB_LIBRARY" != "" then getenv "RELGB_LIBRARY"
    else if fileExists besideThePackage then besideThePackage
    else installedName)
library = try openSharedLibrary("relgb", FileName => libraryFile) else error(
    "cannot load ", libraryFile, ": run macaulay2/install, or set RELGB_LIBRARY to librelgb's path")

-- This is foreignFunction without its conversions, which would be most of the time of a small call.
importFrom_Core {"dlsym", "ffiCall", "ffiIntegerAddress", "ffiIntegerValue", "ffiPointerAddress",
    "ffiPrepCif", "ffiStringValue"}
argumentAddress = x -> (
    if class x === voidstar then address x
    else if class x === ZZ then ffiIntegerAddress(x, 64, true)
    else ffiPointerAddress x)
declare = (name, result, parameters) -> (
    (cif, code) := (ffiPrepCif(address result, address \ parameters), dlsym(library#0, "relgb_" | name));
    arguments -> (
        returned := ffiCall(cif, code, 8, apply(toList sequence arguments, argumentAddress));
        if result === charstar then ffiStringValue returned
        else if result =!= void then ffiIntegerValue(returned, 32, true)))

libraryVersion = (declare("abi_version", uint32, {}))()
if libraryVersion != abiVersion then error(libraryFile, " has ABI version ", toString libraryVersion,
    ", and this package needs version ", toString abiVersion)

lastError = declare("last_error", charstar, {})
jobNew = declare("job_new", int32, {charstar, voidstar})
jobSetText = declare("job_set_text", int32, {voidstar, charstar, charstar, uint64})
jobSetValue = declare("job_set_value", int32, {voidstar, charstar, voidstar})
jobStart = declare("job_start", int32, {voidstar})
jobPoll = declare("job_poll", int32, {voidstar, int64})
jobProgress = declare("job_progress", int32, {voidstar, voidstar, voidstar, voidstar})
jobResult = declare("job_result", int32, {voidstar, voidstar})
jobFree = declare("job_free", void, {voidstar})
valueText = declare("value_text", int32, {voidstar, charstar, voidstar, voidstar})
valueGet = declare("value_get", int32, {voidstar, charstar, voidstar})
valueFree = declare("value_free", void, {voidstar})
(statusOk, statusRunning, statusAbsent, statusCancelled) = (0, 1, 2, 8)

expect = code -> if code != statusOk then error lastError()

-- Handles --------------------------------------------------------------------------------------

-- A pointer, and the function that frees it. The garbage collector frees what is not released.
Handle = new Type of BasicList

-- The finalizer is made apart from its pointer: if it could reach it, it would never run.
freeingOnce = free -> (
    alive := true;
    pointer -> if alive then (alive = false; free pointer))

newHandle = (pointer, free) -> (
    finalizer := freeingOnce free;
    registerFinalizer(pointer, finalizer);
    new Handle from {pointer, finalizer})

release = handle -> handle#1 handle#0

-- Gives f(handle), and frees the handle.
consume = (handle, f) -> (
    result := f handle;
    release handle;
    result)

-- Jobs -----------------------------------------------------------------------------------------

-- The wall time that each operation has spent in the library.
librarySeconds = new MutableHashTable

-- A float stands for the shortest decimal that rounds to it.
shortestDecimal = x -> (
    if not isFinite x then return if x > 0 then infinity else if x < 0 then -infinity
        else error "expected a number, not NotANumber";
    if x == 0 then return 0;
    bits := precision x;
    binary := round(x * 2^(bits - size2 x)) * 2^(size2 x - bits);
    -- A float this precise tells apart all decimals with fewer places, so those need no try.
    for places from floor((bits - 1 - size2 x) * log(10, 2)) do (
        scaled := promote(binary * 10^places, QQ);
        (low, high) := (floor scaled, floor scaled + 1);
        nearestFirst := if round scaled == low then {low, high} else {high, low};
        found := select(1, nearestFirst / (n -> n / 10^places), q -> toRR(bits, q) == x);
        if #found > 0 then break found#0))

numberText = x -> (
    if instance(x, RR) then x = shortestDecimal x;
    if x === infinity then "inf"
    else if x === -infinity then "-inf"
    else if instance(x, ZZ) or instance(x, QQ) then toString x
    else error("expected a rational number, not ", toString x))

argumentText = x -> (
    if instance(x, String) then x
    else if instance(x, Boolean) then (if x then "1" else "0")
    else if not instance(x, VisibleList) then numberText x
    else if all(x, a -> class a === ZZ) then (s := toString toList x; substring(1, #s - 2, s))
    else demark(",", numberText \ toList x))

setArgument = (job, key, x) -> (
    if instance(x, Handle) then expect jobSetValue(job#0, key, x#0)
    else if x =!= null then (s := argumentText x; expect jobSetText(job#0, key, s, #s)))

showProgress = job -> (
    (phase, done, total) := (voidstar nullPointer, uint64 0, uint64 0);
    expect jobProgress(job#0, address phase, address done, address total);
    stderr << " -- " << value charstar phase << ": " << value done
        << (if value total > 0 then " of " | toString value total else "") << endl)

-- Whether the last job was left before it ended.
isWaiting = false

awaitJob = (job, verbose) -> (
    expect jobStart job#0;
    isWaiting = true;
    for polls from 1 do (
        code := jobPoll(job#0, 50);
        if code != statusRunning then (isWaiting = false; break code);
        if verbose and polls % 20 == 0 then showProgress job))

-- An interrupt cannot be caught, so the job cancels itself once the polls cease. If they were only
-- held up, by a long garbage collection say, it runs again with more patience.
runJob = (operation, arguments, verbose, keepalive) -> (
    pointer := voidstar nullPointer;
    expect jobNew(operation, address pointer);
    job := newHandle(pointer, jobFree);
    for argument in append(arguments, "keepalive" => keepalive) do (
        setArgument(job, argument#0, argument#1));
    timed := elapsedTiming awaitJob(job, verbose);
    librarySeconds#operation = timed#0 + (if librarySeconds#?operation then librarySeconds#operation else 0);
    result := voidstar nullPointer;
    message := if jobResult(job#0, address result) != statusOk then lastError();
    release job;
    if message === null then (
        handle := newHandle(result, valueFree);
        if verbose then for line in lines textAt(handle, "route") do stderr << " -- " << operation << ": " << line << endl;
        handle)
    else if timed#1 == statusCancelled then runJob(operation, arguments, verbose, 4 * keepalive)
    else error replace("(the )?(option )?[`'\"]?nonminimal[`'\"]?( option)?", "Minimize => false", message))

construct = (operation, arguments) -> runJob(operation, arguments, false, 400)

-- The limits on the first entries of a degree: none, one, or one for each grading.
degreeBounds = o -> if not o#?DegreeLimit or o.DegreeLimit === infinity then {} else flatten {o.DegreeLimit}

-- Runs an operation with the user's options.
compute = (operation, arguments, o) -> (
    given := (option, default) -> if o#?option and o#option =!= default then o#option;
    bounds := degreeBounds o;
    runJob(operation, arguments | {
            "threads" => given(Threads, null),
            "memory_limit" => given(MemoryLimit, infinity),
            "max_degree" => if #bounds == 1 then bounds,
            "max_multidegree" => if #bounds > 1 then bounds,
            "max_length" => given(LengthLimit, infinity),
            "nonminimal" => if given(Minimize, true) === false then true,
            "maps" => given(ChangeMatrix, false),
            "probabilistic" => given(Probabilistic, false)},
        o.Verbose, 400))

-- Fields ---------------------------------------------------------------------------------------

-- null if the field is absent.
textAt = (handle, fieldPath) -> (
    pointer := voidstar nullPointer;
    code := valueText(handle#0, fieldPath, address pointer, nullPointer);
    if code != statusAbsent then (expect code; ffiStringValue address pointer))

-- The parser overflows its stack on a long list, so it gets the numbers in pieces.
parseNumbers = s -> (
    start := 0;
    flatten while start < #s list (
        comma := if start + 2000 < #s then regex(",", start + 2000, s);
        stop := if comma === null then #s else comma#0#0;
        piece := substring(start, stop - start, s);
        start = stop + 1;
        value("{" | replace("inf", "infinity", piece) | "}")))

-- The number that each character stands for. Looking up is much faster than subtracting.
characterValues = {}

-- Decoding characters is much faster than parsing, where the numbers are small enough.
numbersAt = (handle, fieldPath) -> (
    s := textAt(handle, if fieldPath == "" then "characters" else fieldPath | ".characters");
    if s === null then return if (s = textAt(handle, fieldPath)) =!= null then parseNumbers s;
    codes := utf8 s;
    if #codes < 5000 then return apply(codes, c -> c - 0xE000);
    if #characterValues == 0 then characterValues = toList(-0xE000..0x11FFF);
    try characterValues_codes else apply(codes, c -> c - 0xE000))

numberAt = (handle, fieldPath) -> value textAt(handle, fieldPath)
flagAt = (handle, fieldPath) -> textAt(handle, fieldPath) === "1"

handleAt = (handle, fieldPath) -> (
    pointer := voidstar nullPointer;
    expect valueGet(handle#0, fieldPath, address pointer);
    newHandle(pointer, valueFree))

-- The paths of the items of a list, each ending in a dot; null if it is absent.
itemsAt = (handle, fieldPath) -> (
    count := textAt(handle, fieldPath | ".length");
    if count =!= null then apply(value count, i -> fieldPath | "." | i | "."))

-- Cuts a flat list into `count` rows.
rowsOf = (count, items) -> if #items == 0 then toList(count:{}) else pack(#items // count, items)
