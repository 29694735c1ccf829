-- The whole complexes of Rips and cubical filtrations up to a degree, for the checks. Each function
-- gives the births, the boundaries and the directions of the axes.

-- `faces` gives the pairs (face, sign) of a cell. Cells with no birth are left out.
filteredCells = (cells, birthsOf, faces, signs) -> (
    born := apply(cells, some -> select(apply(some, cell -> (cell, birthsOf cell)), entry -> #entry#1 > 0));
    boundaries := apply(#born - 1, d -> (
            place := hashTable apply(#born#d, i -> born#d#i#0 => i);
            terms := flatten apply(#born#(d + 1), j -> apply(faces born#(d + 1)#j#0, (face, sign) -> (place#face, j) => sign));
            map(ZZ^(#born#d), ZZ^(#born#(d + 1)), if #terms == 0 then 0 else terms)));
    (applyTable(born, last), boundaries, signs))

asDouble = x -> if instance(x, InfiniteNumber) then x else exactly numeric(53, x)

-- The grades that a filtration reaches.
reached = grades -> select(grades, grade -> not member(infinity, grade))

ripsCells = (points, o, top, birthsOf, signs) -> (
    distances := if o.Distances then applyTable(points, asDouble) else table(points, points,
        (p, q) -> asDouble sqrt sum(p, q, (a, b) -> (numeric(53, a) - numeric(53, b))^2));
    diameter := simplex -> max flatten table(simplex, simplex, (i, j) -> distances#i#j);
    filteredCells(apply(top + 1, d -> subsets(#points, d + 1)),
        simplex -> select(reached birthsOf(simplex, diameter simplex, distances), grade -> grade#0 <= asDouble o.MaximalRadius),
        simplex -> apply(#simplex, i -> (drop(simplex, {i, i}), (-1)^i)), signs))

joinOf = grades -> apply(transpose grades, coordinates -> max(asDouble \ coordinates))

functionRipsCells = (points, functions, o, top) -> ripsCells(points, o, top,
    (simplex, diameter, distances) -> {prepend(diameter, joinOf functions_simplex)}, toList(1 + #first functions:1))

degreeRipsCells = (points, o, top) -> ripsCells(points, o, top,
    (simplex, diameter, distances) -> for k in if o.Degrees === null then 0..#points - 1 else o.Degrees list (
        if k >= #points then continue;
        {max append(apply(simplex, i -> (sort distances#i)#k), diameter), k}), {1, -1})

-- A cell is its centre, doubled. The values lie at the even places, or for pixels at the odd ones.
cubicalCells = (sizes, pixels, onPixels, top) -> (
    tuples := ranges -> fold(ranges, {{}}, (range, tails) -> flatten table(toList range, tails, prepend));
    offset := if onPixels then 1 else 0;
    valueAt := hashTable apply(tuples apply(sizes, n -> apply(n, i -> 2 * i + offset)), pixels, identity);
    cells := tuples apply(sizes, n -> 0..2 * (n - 1 + offset));
    near := cell -> select(tuples apply(cell, c -> c - 1..c + 1), place -> valueAt#?place);
    faces := cell -> (
        open := positions(cell, odd);
        flatten table(toList(0..#open - 1), {-1, 1}, (i, side) -> (replace(open#i, cell#(open#i) + side, cell), side * (-1)^i)));
    filteredCells(apply(top + 1, d -> select(cells, cell -> number(cell, odd) == d)),
        cell -> (
            grades := apply(near cell, place -> valueAt#place);
            reached if onPixels then applyTable(grades, asDouble) else {joinOf grades}),
        faces, toList(#first pixels:1)))
