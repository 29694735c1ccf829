squareCorners = {"R = ZZ/2[r, f, DegreeRank => 2];", "points = matrix {{0, 0}, {3, 0}, {3, 4}, {0, 4}};"}

document {
    Key => keysOf functionRips | keysOf degreeRips | {Distances, MaximalRadius}
        | usesOf Distances | usesOf MaximalRadius | usesOf Degrees,
    Headline => "Rips filtrations of points",
    Usage => "functionRips(R, points, functions)\ndegreeRips(R, points)",
    Inputs => {fineRing, "points" => "a matrix or a list, with a row for each point",
        "functions" => "the same, with a column for each function"},
    Outputs => {DataFiltration},
    PARA {"The first parameter is the length of an edge, up to ", TT "MaximalRadius", ". The functions follow, by their
        sublevel sets. In ", TT "degreeRips", ", a point is there at (r, k) if at least k others lie within r, so the second
        axis runs downwards; ", TT "Degrees", " lists the k to keep. With ", TT "Distances => true",
        ", the matrix is the square one of distances."},
    EXAMPLE(squareCorners | {"bettiGrades HH_1 functionRips(R, points, {0, 1, 0.5, 2})", "bettiGrades HH_1 degreeRips(R, points)"})}

document {
    Key => keysOf cubicalFiltration | {OnPixels} | usesOf OnPixels,
    Headline => "the filtration of an image or a volume",
    Usage => "cubicalFiltration(R, channels)",
    Inputs => {fineRing, "channels" => List => "for each parameter a matrix, or for a volume a list of matrices"},
    Outputs => {DataFiltration},
    PARA {"The values lie on the vertices of a grid. With ", TT "OnPixels => true", " they lie on its largest cubes."},
    EXAMPLE {"R = QQ[a, b, DegreeRank => 2];",
        "channels = {matrix {{0, 0, 0}, {0, 5, 0}, {0, 0, 1}}, matrix {{0, 2, 0}, {0, 3, 0}, {0, 0, 0}}};",
        "bettiGrades HH_1 cubicalFiltration(R, channels)"}}

document {
    Key => {DataFiltration, (ring, DataFiltration), (net, DataFiltration), (homology, ZZ, DataFiltration)},
    Headline => "the class of filtrations of points and images",
    PARA {TT "HH_i X", " is a ", TO PersistenceModule, ". Only the cells that it needs are built. Its check builds them all."},
    SeeAlso => {functionRips, cubicalFiltration}}

documentOperation(barcodes, "the barcodes along lines", "barcodes(M, {(base, direction), ...})",
    List => "for each line, the sorted bars {birth, death} in the t of base + t * direction",
    {"M is a ", TO PersistenceModule, ", or a module over a ring with one grading for each variable. No direction may run against an axis."},
    {"R = QQ[x, y, DegreeRank => 2];", "barcodes(cokernel matrix {{x^3, y^2}}, {({0, 0}, {1, 1}), ({0, 1}, {1/2, 0})})"})

documentOperation(indecomposableSummands, "the decomposition into indecomposables", "indecomposableSummands M", List => "of modules",
    {"M is a module over a ring with one grading for each variable. A ", TO PersistenceModule, " stands for its presentation. ",
        TO isProved, " tells whether a summand is proved to be indecomposable; see also ", TO summandInclusion, "."},
    {"R = QQ[x, y, DegreeRank => 2];", "indecomposableSummands cokernel matrix {{x, y}, {x, -y}}"})

document {
    Key => keysOf summandInclusion | keysOf summandProjection | keysOf isIntervalModule,
    Headline => "what a summand knows of itself",
    Usage => "summandInclusion N\nsummandProjection N\nisIntervalModule N",
    Inputs => {"N" => Module => {"from ", TO indecomposableSummands}},
    PARA {"These give its maps into and out of the module, and whether it is an interval module."},
    EXAMPLE {"R = QQ[x, y, DegreeRank => 2];", "N = first indecomposableSummands cokernel matrix {{x, y}, {x, -y}}",
        "summandInclusion N", "isIntervalModule N"}}

documentOperation(homologyMap, "the map on homology of a map of filtrations", "homologyMap(i, Y, X)\nhomologyMap(i, Y, X, A)",
    Matrix => "from the homology of X in degree i to that of Y, as subquotients on one grid",
    {"The columns of the scalar matrix A are the images of the cells of degree i. Without it, each cell goes to the one
        with its number. It is an error if that is no map of filtrations. ", TO axisValues, " gives the grades that the degrees stand for."},
    {"R = QQ[x, y, DegreeRank => 2];", "X = multifiltration(R, {{{1, 0}, {0, 1}}}, {});",
        "Y = multifiltration(R, {{{0, 0}, {0, 1}}, {{2, 2}}}, {matrix {{1}, {-1}}});", "f = homologyMap(0, Y, X)", "prune kernel f"})

documentOperation(extDimensions, "the dimensions of Hom and Ext of persistence modules", "extDimensions(M, N)",
    List => "those of Hom(M, N), Ext^1(M, N) and so on, for maps that keep the grade",
    {"Each is a ", TO PersistenceModule, ", or a module over a ring with one grading for each variable. Their grades may be real."},
    {"R = QQ[x, y, DegreeRank => 2];", "extDimensions(cokernel vars R, R^{{-1, -1}})"})
