-- Rips and cubical filtrations of matrices. The library builds only the cells that one degree of
-- homology needs, so each is a handle that waits for that degree.

DataFiltration = new Type of HashTable
DataFiltration.synonym = "filtration of points or of an image"

ring DataFiltration := X -> X.ring
net DataFiltration := X -> "filtration with " | numgens ring X | " parameters"

-- The rows of a matrix or of a list of lists. A list of numbers is one column.
tableOf = (data, what) -> (
    rows := if instance(data, Matrix) then entries data else apply(toList data, row -> if instance(row, VisibleList) then toList row else {row});
    i := position(rows, row -> #row != #first rows);
    if i =!= null then error("row ", toString i, " of the ", what, " has ", toString(#rows#i),
        " entries, and row 0 has ", toString(#first rows));
    rows)

-- The library rounds these to doubles, so a double needs no shortest decimal, which is slow to find.
floatText = rows -> demark(",", apply(#rows, i -> demark(",", apply(rows#i, x -> (
                    if not instance(x, RR) then numberText x
                    else if isFinite x and precision x == 53 then replace("p53", "", toExternalString x)
                    else if isFinite x or isInfinite x then numberText x
                    else error("row ", toString i, " holds NotANumber"))))))

newFiltration = (operation, R, parameters, arguments, cells) -> (
    parameterArguments R;
    if numgens R != parameters then error("expected a ring with ", toString parameters, " variables, one for each parameter");
    fromHandle(DataFiltration, R, construct(operation, arguments), cells))

metricOptions = {Distances => false, MaximalRadius => infinity}

metricArguments = (rows, o) -> (
    if #rows == 0 then error "expected at least one point";
    if o.Distances and #rows != #first rows then error "expected a square matrix of distances";
    {"max_radius" => if o.MaximalRadius =!= infinity then o.MaximalRadius}
    | if o.Distances then {"distances" => floatText rows} else {"points" => floatText rows, "dimension" => #first rows})

functionRips = method(TypicalValue => DataFiltration, Options => metricOptions)
degreeRips = method(TypicalValue => DataFiltration, Options => append(metricOptions, Degrees => null))
for T in {Matrix, List} do (
    for U in {Matrix, List} do functionRips(Ring, T, U) := o -> (R, points, functions) -> (
        (points, functions) = (tableOf(points, "points"), tableOf(functions, "functions"));
        if #functions != #points then error("expected a row of values for each of the ", toString(#points),
            " points, not ", toString(#functions));
        arguments := metricArguments(points, o) | {"functions" => floatText functions, "function_count" => #first functions};
        newFiltration("function_rips", R, 1 + #first functions, arguments, top -> functionRipsCells(points, functions, o, top)));
    degreeRips(Ring, T) := o -> (R, points) -> (
        points = tableOf(points, "points");
        newFiltration("degree_rips", R, 2, append(metricArguments(points, o), "degrees" => o.Degrees),
            top -> degreeRipsCells(points, o, top))))

-- The sizes of a matrix, or of a list of matrices, and its entries in order.
arrayOf = channel -> (
    slices := if instance(channel, Matrix) then {channel} else channel;
    if not all(slices, m -> instance(m, Matrix)) or #slices == 0 or not same apply(slices, m -> (numrows m, numcols m))
    then error "expected each channel to be a matrix, or a list of matrices of one size";
    ((if instance(channel, Matrix) then {} else {#slices}) | {numrows first slices, numcols first slices},
        flatten flatten(entries \ slices)))

cubicalFiltration = method(TypicalValue => DataFiltration, Options => {OnPixels => false})
cubicalFiltration(Ring, List) := o -> (R, channels) -> (
    arrays := arrayOf \ channels;
    if #arrays == 0 or not same(first \ arrays) then error "expected channels of one size";
    (sizes, pixels) := (arrays#0#0, transpose(last \ arrays));
    newFiltration("cubical", R, #channels, {"shape" => sizes, "functions" => floatText pixels,
            "function_count" => #channels, "values" => if o.OnPixels then "pixels" else "vertices"},
        top -> cubicalCells(sizes, pixels, o.OnPixels, top)))

relativeHomology(ZZ, DataFiltration) := PersistenceModule => o -> (i, X) -> (
    handle := compute("homology", {"filtration" => X#KnownHandle, "degree" => i, "characteristic" => fieldName coefficientRing ring X}, o);
    verified(o, fromHandle(PersistenceModule, ring X, handle, (i, X)), H -> filtrationHomologyFault(i, X, H)))
homology(ZZ, DataFiltration) := PersistenceModule => o -> (i, X) -> relativeHomology(i, X)
checkRelativeHomology(ZZ, DataFiltration, PersistenceModule) := arguments -> report(() -> filtrationHomologyFault arguments)
