-- Runs the installed tests of one of Macaulay2's packages. `packages`, beside this file, calls it.
(packageName, mode, limit) = toSequence take(arguments, 3)
chosen = value \ drop(arguments, 3)

-- Whether f ran to its end, in a process of its own.
apart = f -> (
    child := fork();
    if child == 0 then exec {try (f(); "true") else "false"};
    wait child == 0)

-- Reading the tests loads the package anew, which would cut it off from those that import it.
listing = temporaryFileName()
assert apart(() -> (
        inputs := (loadPackage(packageName, LoadDocumentation => true, Reload => true))#"test inputs";
        listing << demark("\f", apply(#inputs, i -> inputs#i#"code")) << close))
sources = separate("\f", get listing)
removeFile listing

needsPackage packageName
relgb = name -> value (value "RelativeGroebner")#"private dictionary"#name
if mode != "off" then (
    needsPackage "RelativeGroebner";
    if mode == "raw" then (value "RelativeGroebner")#"private dictionary"#"conforms" <- false;
    (relgb "useRelgb")((value "RelativeGroebner").Dictionary#"Always" => mode != "on", Verify => mode == "verify"))

row = (i, result, seconds, calls) -> demark(" ", toString \ {packageName, i, result, round(2, 1. * seconds), calls})

-- A test that passes leaves by its last line, before `capture` spends longer on cleaning up than most tests take.
runTest = i -> (
    run("prlimit --core=0 --cpu=" | limit | " --pid " | processID());
    start := cpuTime();
    User#"finish" = result -> exec {"echo", "\n" | row(i, result, cpuTime() - start,
            if mode == "off" then 0 else sum values (relgb "relgbCalls")())};
    (failed, output) := capture(sources#i | "\nUser#\"finish\" \"passed\"\n", UserMode => false, PackageExports => packageName);
    if not failed then User#"finish" "passed";
    said := select(lines output, line -> not match("^ *--|^$", line));
    stderr << "-- " << packageName << " " << i << endl << stack take(said, -min(8, #said)) << endl;
    User#"finish" "failed")

for i in if #chosen > 0 then chosen else 0..#sources - 1 do (
    if not match("no-check-flag", sources#i) and not apart(() -> runTest i)
    then stdio << row(i, "stopped", value limit, 0) << endl << flush)
