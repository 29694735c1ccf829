"""Answers that the peers gave for seed 1. They stand in for a peer that is cut off or absent,
and tests/test_recorded.py holds relgb to them.
"""

from __future__ import annotations

from math import comb

from .workloads import Workload


def power_of_maximal_ideal(d: int, n: int) -> tuple[int, ...]:
    """The Betti numbers of m^d in n variables, by the formula of Eliahou and Kervaire."""
    return tuple(comb(n + d - 1, d + i) * comb(d + i - 1, i) for i in range(n))


def veronese(degree: int, linear: str, quadratic: str) -> dict[int, list[int]]:
    """The Betti table whose row 1 starts in column 1, and whose row 2 ends in the last column."""
    columns = comb(degree + 2, 2) - 2
    first, second = [0, *map(int, linear.split())], [*map(int, quadratic.split())]
    return {
        0: [1] + [0] * (columns - 1),
        1: first + [0] * (columns - len(first)),
        2: [0] * (columns - len(second)) + second,
    }


# As published by Castryck, Cools, Demeyer and Lemmens, and by Bruce, Erman, Goldstein and Yang.
TABLES = {
    Workload("veronese", 4): veronese(
        4, "75 536 1947 4488 7095 7920 6237 3344 1089 120", "55 24 3"
    ),
    Workload("veronese", 5): veronese(
        5,
        "165 1830 10710 41616 117300 250920 417690 548080 568854 464100 291720 134640 39780 4858"
        " 375",
        "2002 4200 2160 595 90 6",
    ),
}

# Total Betti numbers from mpfree, multi_critical or Muphasa, of H1 over GF(2): β0 and β1 alone.
PRESENTATIONS = {
    Workload("rips", 100): (46, 70),
    Workload("rips", 200): (106, 164),
    Workload("image", 20): (1745, 2532),
    Workload("image", 40): (13070, 20428),
    Workload("degree-rips", 60): (53, 61),
    Workload("degree-rips", 100): (154, 203),
    Workload("image-union", 20): (5258, 9312),
    Workload("image-union", 30): (18204, 32848),
    Workload("rips", 80, 3): (99, 188),
    Workload("image", 14, 3): (1380, 2193),
    Workload("m^12", 6): power_of_maximal_ideal(12, 6)[:2],
}

# All total Betti numbers, from Macaulay2, and from mpfree for the senate file.
RESOLUTIONS = {
    Workload("senate", 104): (21, 32, 11),
    Workload("m^5", 9): power_of_maximal_ideal(5, 9),
    Workload("image", 10): (173, 260, 87),
    Workload("degree-rips", 30): (18, 19, 1),
    Workload("rips", 40, 3): (31, 51, 24, 4),
    Workload("rips", 60, 3): (74, 145, 94, 23),
    Workload("image", 8, 3): (369, 564, 203, 8),
    Workload("image", 10, 3): (551, 858, 327, 20),
    Workload("image-union", 6, 3): (497, 994, 676, 179),
    Workload("image-union", 8, 3): (720, 1341, 834, 213),
    Workload("rips", 30, 4): (63, 154, 129, 40, 2),
    Workload("quadrics", 4): (2, 22, 37, 23, 6),
    Workload("quadrics", 5): (2, 84, 213, 198, 77, 10),
    Workload("artinian", 9): (1, 11, 88, 330, 1287, 2530, 2541, 1420, 429, 55),
    Workload("powers", 4): (35, 168, 286, 209, 56),
    Workload("flange", 200): (151, 293, 142),
    Workload("flange", 600): (436, 879, 443),
    Workload("flange", 100, 3): (82, 751, 751, 82),
    Workload("flange", 300, 3): (245, 2344, 2337, 238),
    Workload("flange", 80, 4): (72, 945, 1744, 944, 73),
}

# Sizes of reduced relative bases, from msolve, Macaulay2 or Singular.
BASES = {
    Workload("katsura", 11): 537,
    Workload("katsura", 12): 1050,
    Workload("cyclic", 8): 372,
    Workload("eco", 12): 743,
    Workload("noon", 8): 1338,
    Workload("reimer", 7): 227,
    Workload("eco", 10, characteristic=0): 203,
    Workload("reimer", 6, characteristic=0): 95,
    Workload("katsura", 9, characteristic=0): 143,
    Workload("quadrics", 5): 66,
    Workload("quadrics", 6): 157,
    Workload("quadrics", 7): 339,
    Workload("quadrics", 4, characteristic=0): 28,
}
