"""The kinds of input. Each is written for relgb, and restated as a subquotient for the hosts."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import TypeVar

from .algebra import Degree, Matrix, Ring, minus, plus, unit
from .fields import Extension, Scalar
from .hosts import Host
from .text import Json, Reader, read_degrees, write_columns, write_matrix, write_ring

Item = TypeVar("Item")


def without(items: list[Item], index: int) -> list[Item]:
    return items[:index] + items[index + 1 :]


def without_row(matrix: Matrix, row: int) -> Matrix:
    columns = [
        {(m[0] - (m[0] > row), *m[1:]): c for m, c in column.items() if m[0] != row}
        for column in matrix.columns
    ]
    return Matrix(matrix.rows - 1, columns)


def smaller_matrices(matrix: Matrix) -> Iterator[Matrix]:
    """The matrix less a column, less a term, or with 1 for a coefficient."""
    for j in range(len(matrix.columns)):
        yield Matrix(matrix.rows, without(matrix.columns, j))
    for j, column in enumerate(matrix.columns):
        for monomial in column:
            rest = {m: c for m, c in column.items() if m != monomial}
            for simpler in (rest, {**rest, monomial: 1}):
                if simpler != column:
                    columns = [*matrix.columns[:j], simpler, *matrix.columns[j + 1 :]]
                    yield Matrix(matrix.rows, columns)


def meet(degrees: list[Degree], length: int) -> Degree:
    """The greatest degree below 0 and all of these."""
    return tuple(min([0, *(degree[k] for degree in degrees)]) for k in range(length))


@dataclass
class Subquotient:
    ring: Ring
    # The degrees of the rows, if the module is graded.
    degrees: list[Degree] | None
    generators: Matrix
    relations: Matrix
    schreyer: Matrix | None = None

    @property
    def kind(self) -> str:
        return "ungraded" if self.degrees is None else "fine" if self.ring.is_fine else "graded"

    def body(self) -> Json:
        body: Json = {"rank": self.generators.rows}
        if self.degrees is not None:
            body["degrees"] = self.degrees
        if self.schreyer:
            body["schreyer"] = write_matrix(self.schreyer)
        body["generators"] = write_columns(self.generators)
        body["relations"] = write_columns(self.relations)
        return {"subquotient": body}

    def module(self, _: Host) -> Subquotient:
        return self

    def smaller(self) -> Iterator[Subquotient]:
        if self.schreyer:
            yield replace(self, schreyer=None)
        for row in range(self.generators.rows):
            yield Subquotient(
                self.ring,
                self.degrees and without(self.degrees, row),
                without_row(self.generators, row),
                without_row(self.relations, row),
                self.schreyer and Matrix(self.schreyer.rows, without(self.schreyer.columns, row)),
            )
        yield from (replace(self, generators=m) for m in smaller_matrices(self.generators))
        yield from (replace(self, relations=m) for m in smaller_matrices(self.relations))


@dataclass
class Homology:
    """ker / im in a complex of torsion-free modules, given by its three matrices."""

    ring: Ring
    degrees: list[Degree] | None
    outgoing: Matrix
    embedding: Matrix
    incoming: Matrix

    @property
    def kind(self) -> str:
        return "ungraded complex" if self.degrees is None else "complex"

    def body(self) -> Json:
        body: Json = {"rank": self.embedding.rows}
        if self.degrees is not None:
            body["degrees"] = self.degrees
        body["outgoing"] = write_matrix(self.outgoing)
        body["embedding"] = write_columns(self.embedding)
        body["incoming"] = write_columns(self.incoming)
        return {"complex": body}

    def module(self, host: Host) -> Subquotient:
        kernel = host.syzygies(self.ring, self.outgoing, Matrix(self.outgoing.rows, []))
        cycles = self.ring.compose(self.embedding, kernel).nonzero()
        return Subquotient(self.ring, self.degrees, cycles, self.incoming)

    def smaller(self) -> Iterator[Homology]:
        for j in range(len(self.incoming.columns)):
            columns = without(self.incoming.columns, j)
            yield replace(self, incoming=Matrix(self.incoming.rows, columns))


@dataclass
class Cell:
    births: list[Degree]
    # Each face with its coefficient.
    boundary: list[tuple[int, Scalar]]


@dataclass
class Filtration:
    """The homology in `degree` of a multifiltered complex, whose blocks go up from degree 0."""

    ring: Ring
    blocks: list[list[Cell]]
    degree: int
    kind = "filtration"

    def body(self) -> Json:
        def written(cell: Cell) -> list[object]:
            return [
                cell.births,
                [(f, c if isinstance(c, int) else str(c)) for f, c in cell.boundary],
            ]

        blocks = [list(map(written, block)) for block in self.blocks]
        return {"filtration": {"degree": self.degree, "blocks": blocks}}

    def scc(self) -> str:
        sizes = " ".join(str(len(block)) for block in reversed(self.blocks))
        lines = ["scc2020", str(self.ring.variables), f"{sizes} 0"]
        for cell in (cell for block in reversed(self.blocks) for cell in block):
            grades = (str(x) for birth in cell.births for x in birth)
            lines.append(" ".join([*grades, ";", *(f"{i}:{c}" for i, c in cell.boundary)]))
        return "\n".join(lines) + "\n"

    def module(self, host: Host) -> Subquotient:
        faces, cells, cofaces = [[], *self.blocks, [], []][self.degree : self.degree + 3]

        def boundaries(block: list[Cell], rows: int) -> Matrix:
            columns = [
                self.ring.collect(((face, *birth), c) for face, c in cell.boundary)
                for cell in block
                for birth in cell.births
            ]
            return Matrix(rows, columns)

        chains = [Cell(cell.births, [(i, 1)]) for i, cell in enumerate(cells)]
        return Homology(
            self.ring,
            [(0,) * self.ring.variables] * len(cells),
            boundaries(cells, len(faces)),
            boundaries(chains, len(cells)),
            boundaries(cofaces, len(cells)),
        ).module(host)

    def smaller(self) -> Iterator[Filtration]:
        """The complex less a cell that is no face, or less one birth of such a cell."""
        for d, block in reversed(list(enumerate(self.blocks))):
            lower, higher = self.blocks[:d], self.blocks[d + 1 :]
            used = {face for cofaces in higher[:1] for cell in cofaces for face, _ in cell.boundary}
            for i in set(range(len(block))) - used:
                renumbered = [
                    [Cell(c.births, [(f - (f > i), x) for f, x in c.boundary]) for c in cofaces]
                    for cofaces in higher[:1]
                ]
                if d or len(block) > 1:
                    yield replace(
                        self, blocks=[*lower, without(block, i), *renumbered, *higher[1:]]
                    )
                for k in range(1, len(block[i].births)):
                    cell = Cell(without(block[i].births, k), block[i].boundary)
                    yield replace(
                        self, blocks=[*lower, [*block[:i], cell, *block[i + 1 :]], *higher]
                    )


@dataclass
class Flange:
    ring: Ring
    generators: list[Degree]
    # None is ∞.
    cogenerators: list[tuple[int | None, ...]]
    # Row, column and coefficient.
    entries: list[tuple[int, int, Scalar]]
    kind = "flange"

    @property
    def is_bounded(self) -> bool:
        return all(None not in degree for degree in self.cogenerators)

    def body(self) -> Json:
        entries = [[row, column, str(c)] for row, column, c in self.entries]
        degrees = {"generators": self.generators, "cogenerators": self.cogenerators}
        return {"flange": {**degrees, "entries": entries}}

    def module(self, _: Host) -> Subquotient:
        n, rows = self.ring.variables, len(self.cogenerators)
        low = meet(self.generators, n)
        generators = Matrix(rows, [{} for _ in self.generators])
        for row, column, coefficient in self.entries:
            generators.columns[column][(row, *minus(self.generators[column], low))] = coefficient
        relations = Matrix(rows, [])
        for row, degree in enumerate(self.cogenerators):
            ends = ((k, last + 1 - low[k]) for k, last in enumerate(degree) if last is not None)
            relations.columns += [{(row, *unit(n, k, max(end, 0))): 1} for k, end in ends]
        return Subquotient(self.ring, [low] * rows, generators, relations)

    def smaller(self) -> Iterator[Flange]:
        for j in range(len(self.generators)):
            entries = [(r, c - (c > j), x) for r, c, x in self.entries if c != j]
            yield replace(self, generators=without(self.generators, j), entries=entries)
        for i in range(len(self.cogenerators)):
            entries = [(r - (r > i), c, x) for r, c, x in self.entries if r != i]
            yield replace(self, cogenerators=without(self.cogenerators, i), entries=entries)
        for k in range(len(self.entries)):
            yield replace(self, entries=without(self.entries, k))


@dataclass
class Diagram:
    ring: Ring
    dimensions: dict[Degree, int]
    # The rows of the matrix that leaves a degree along an axis.
    maps: dict[tuple[Degree, int], list[list[Scalar]]]
    kind = "diagram"

    def body(self) -> Json:
        spaces = [{"degree": degree, "dimension": d} for degree, d in self.dimensions.items()]
        maps = [
            {"source": source, "axis": axis, "matrix": [list(map(str, row)) for row in rows]}
            for (source, axis), rows in self.maps.items()
        ]
        return {"diagram": {"spaces": spaces, "maps": maps}}

    def module(self, _: Host) -> Subquotient:
        """A generator for each basis vector v, and the relations x_k·v = (the image of v)."""
        n = self.ring.variables
        basis = [(degree, j) for degree, d in self.dimensions.items() for j in range(d)]
        index, one = {vector: row for row, vector in enumerate(basis)}, (0,) * n
        relations = Matrix(len(basis), [])
        for row, (degree, j) in enumerate(basis):
            for k in range(n):
                target = plus(degree, unit(n, k))
                image = enumerate(self.maps.get((degree, k), []))
                terms = [((index[target, i], *one), -entries[j]) for i, entries in image]
                relations.columns.append(self.ring.collect([((row, *unit(n, k)), 1), *terms]))
        generators = Matrix(len(basis), [{(row, *one): 1} for row in range(len(basis))])
        return Subquotient(self.ring, [degree for degree, _ in basis], generators, relations)

    def smaller(self) -> Iterator[Diagram]:
        """The diagram less its first or its last space, which keeps the squares commuting."""
        n = self.ring.variables
        for gone in {min(self.dimensions), max(self.dimensions)} if self.dimensions else ():
            dimensions = {degree: d for degree, d in self.dimensions.items() if degree != gone}
            maps = {
                (source, axis): rows
                for (source, axis), rows in self.maps.items()
                if gone not in (source, plus(source, unit(n, axis)))
            }
            yield Diagram(self.ring, dimensions, maps)


Input = Subquotient | Homology | Filtration | Flange | Diagram


def write_input(problem: Input) -> Json:
    """The problem in relgb's JSON. Only this harness reads the kind `filtration`."""
    version = 2 if isinstance(problem.ring.field, Extension) else 1
    return {"relgb": version, "ring": write_ring(problem.ring), **problem.body()}


def read_flange(ring: Ring, reader: Reader, body: Json) -> Flange:
    if "axes" in body:
        raise ValueError("flange matrices with axes are not checked")
    entries = [(i, j, x) for i, j, c in body["entries"] if (x := reader.scalar(c))]
    return Flange(
        ring, read_degrees(body["generators"]), [*map(tuple, body["cogenerators"])], entries
    )


def read_input(document: Json) -> Input:
    reader = Reader.of(document["ring"])
    ring = reader.ring
    fine = replace(ring, degrees=Ring.fine(0, ring.variables).degrees)
    if "flange" in document:
        return read_flange(fine, reader, document["flange"])
    if body := document.get("diagram"):
        maps = {
            (tuple(entry["source"]), entry["axis"]): [
                [reader.scalar(c) for c in row] for row in entry["matrix"]
            ]
            for entry in body["maps"]
        }
        return Diagram(fine, {tuple(s["degree"]): s["dimension"] for s in body["spaces"]}, maps)
    if body := document.get("filtration"):
        blocks = [
            [
                Cell(
                    read_degrees(births),
                    [(f, c if isinstance(c, int) else reader.scalar(c)) for f, c in faces],
                )
                for births, faces in block
            ]
            for block in body["blocks"]
        ]
        return Filtration(fine, blocks, body["degree"])
    if not (body := document.get("subquotient") or document.get("complex")):
        raise ValueError("the file holds no subquotient, complex, flange matrix or diagram")

    rank = body["rank"]
    degrees = read_degrees(body["degrees"]) if "degrees" in body else None
    ideal = reader.columns(1, document["ring"].get("quotient", []))
    identity = Matrix(rank, [{unit(ring.variables + 1, 0, row): 1} for row in range(rank)])
    if "complex" in document:
        if ideal.columns:
            raise ValueError("complexes over a quotient ring are not checked")
        embedding = reader.columns(rank, body["embedding"]) if "embedding" in body else identity
        incoming = reader.columns(rank, body["incoming"])
        graded = degrees is not None and ring.is_homogeneous(embedding | incoming, degrees)
        outgoing = reader.matrix(body["outgoing"])
        return Homology(ring, degrees if graded else None, outgoing, embedding, incoming)

    generators = reader.columns(rank, body["generators"])
    relations = reader.columns(rank, body.get("relations", []))
    relations.columns += [ring.multiply(f, e) for f in ideal.columns for e in identity.columns]
    if "schreyer" in body.get("schreyer", {}):
        raise ValueError("nested Schreyer orders are not checked")
    schreyer = reader.matrix(body["schreyer"]) if "schreyer" in body else None
    graded = degrees is not None and ring.is_homogeneous(generators | relations, degrees)
    return Subquotient(ring, degrees if graded else None, generators, relations, schreyer)
