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

say = items -> stdio << endl << demark(" ", toString \ items) << endl << flush

runTest = i -> (
    run("prlimit --core=0 --cpu=" | limit | " --pid " | processID());
    start := cpuTime();
    (failed, output) := capture(sources#i, UserMode => false, PackageExports => packageName);
    calls := if mode == "off" then 0 else sum values (relgb "relgbCalls")();
    gbTrace = 0;
    said := select(lines output, line -> not match("^ *--|^$", line));
    if failed then stderr << "-- " << packageName << " " << i << endl << stack take(said, -min(8, #said)) << endl;
    say {packageName, i, if failed then "failed" else "passed", round(2, cpuTime() - start), calls})

for i in if #chosen > 0 then chosen else 0..#sources - 1 do (
    if not match("no-check-flag", sources#i) and not apart(() -> runTest i)
    then say {packageName, i, "stopped", limit, 0})
