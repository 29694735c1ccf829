"""What a host knows about one problem."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property

from .algebra import Betti, Degree, Matrix, Monomial, Vector, below, minus, plus
from .hosts import Host
from .inputs import Subquotient
from .text import write_columns
from .verdict import Disagreement, Unchecked, expect


def expect_matrix(claim: str, relgb: Matrix, host: Matrix) -> None:
    if relgb != host:
        expect(claim, (relgb.rows, write_columns(relgb)), (host.rows, write_columns(host)))


class Oracle:
    def __init__(self, host: Host, module: Subquotient) -> None:
        self.host = host
        self.module = module
        self.ring = module.ring
        # Sending x^a·e_i to x^a·(a monomial)·(a row) turns a Schreyer order into a plain one.
        self.plain = self.ring
        self.shifts: list[Monomial] = [(0,) * (self.ring.variables + 1)] * module.generators.rows
        if module.schreyer:
            if self.ring.position != "last" and module.schreyer.rows > 1:
                raise Unchecked("no host has this Schreyer order")
            self.plain = replace(self.ring, position="last", greatest="last")
            leads = [self.ring.lead(column) for column in module.schreyer.columns]
            sign = -1 if self.ring.greatest == "first" else 1
            ascending = sorted(range(len(leads)), key=lambda i: (sign * leads[i][0], -i))
            self.shifts = [(ascending.index(i) - i, *m[1:]) for i, m in enumerate(leads)]
        self.by_image = {row + shift[0]: shift for row, shift in enumerate(self.shifts)}

    def embed(self, matrix: Matrix) -> Matrix:
        columns = [{plus(m, self.shifts[m[0]]): c for m, c in v.items()} for v in matrix.columns]
        return Matrix(matrix.rows, columns)

    def restore(self, matrix: Matrix) -> Matrix:
        columns = [{minus(m, self.by_image[m[0]]): c for m, c in v.items()} for v in matrix.columns]
        return Matrix(matrix.rows, columns)

    def lead(self, vector: Vector) -> Monomial:
        return max(vector, key=lambda m: self.plain.key(plus(m, self.shifts[m[0]])))

    def leads(self, matrix: Matrix) -> list[Monomial]:
        return [self.lead(column) for column in matrix.nonzero().columns]

    def basis(self, matrix: Matrix) -> Matrix:
        return self.restore(self.host.basis(self.plain, self.embed(matrix)))

    def normal_form(self, vectors: Matrix, module: Matrix) -> Matrix:
        forms = self.host.normal_form(self.plain, self.embed(vectors), self.embed(module))
        return self.restore(forms)

    @cached_property
    def basis_of_u(self) -> Matrix:
        return self.basis(self.module.relations)

    @cached_property
    def basis_of_v(self) -> Matrix:
        return self.basis(self.module.generators | self.module.relations)

    @cached_property
    def relative_basis(self) -> Matrix:
        """The elements of V's reduced basis whose leading monomial is outside lm(U)."""
        leads = self.leads(self.basis_of_u)
        columns = [column for column in self.basis_of_v.columns if self.lead(column) not in leads]
        return Matrix(self.basis_of_v.rows, columns)

    @cached_property
    def betti(self) -> Betti:
        module = self.module
        assert module.degrees is not None
        return self.host.betti(self.ring, module.degrees, module.generators, module.relations)

    def degree(self, vector: Vector) -> Degree:
        return self.ring.degree(next(iter(vector)), self.module.degrees or [])

    def rank(self, source: Degree, target: Degree) -> int:
        """The rank of M_source → M_target, for a Z^n-graded module: the dimension at `target` of
        what is generated up to `source`, counted by leading monomials.
        """
        generators = self.module.generators.nonzero()
        early = [column for column in generators.columns if below(self.degree(column), source)]
        basis = self.basis(Matrix(generators.rows, early) | self.module.relations)

        def dimension(basis: Matrix) -> int:
            return len({self.lead(v)[0] for v in basis.columns if below(self.degree(v), target)})

        return dimension(basis) - dimension(self.basis_of_u)

    def expect_inside(self, claim: str, vectors: Matrix, module: Matrix) -> None:
        expect(f"{claim}: the number of rows", vectors.rows, module.rows)
        if vectors.nonzero().columns:
            forms = self.host.normal_form(self.ring.in_grevlex(), vectors, module)
            if outside := [j for j, form in enumerate(forms.columns) if form]:
                raise Disagreement(
                    claim, f"not so for columns {outside} of {write_columns(vectors)}"
                )

    def expect_same_span(self, claim: str, relgb: Matrix, host: Matrix) -> None:
        self.expect_inside(f"{claim}: nothing is too much", relgb, host)
        self.expect_inside(f"{claim}: nothing is missing", host, relgb)

    def expect_congruent(self, claim: str, left: Matrix, right: Matrix) -> None:
        expect(f"{claim}: the number of columns", len(left.columns), len(right.columns))
        self.expect_inside(claim, self.ring.subtract(left, right), self.module.relations)
