"""A bar chart of ratios on a logarithmic axis, as SVG."""

from __future__ import annotations

import math
from html import escape
from typing import NamedTuple

WIDTH, LABELS, MARGIN, STEP = 860, 400, 190, 24
FASTER, SLOWER, INK, RULE = "#2b6cb0", "#c05621", "#1a202c", "#cbd5e0"


class Bar(NamedTuple):
    label: str
    ratio: float
    note: str


def chart(bars: list[Bar]) -> str:
    powers = [0, *(math.log10(bar.ratio) for bar in bars)]
    low, high = min(powers), max(1, *powers)
    bottom = 36 + STEP * len(bars)

    def x(power: float) -> float:
        return round(LABELS + (WIDTH - LABELS - MARGIN) * (power - low) / (high - low), 1)

    def text(at: float, y: float, anchor: str, words: str) -> str:
        return f'<text x="{at:.1f}" y="{y}" text-anchor="{anchor}">{escape(words)}</text>'

    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {bottom + 28}" '
        f'font-family="sans-serif" font-size="12" fill="{INK}">',
        '<rect width="100%" height="100%" fill="white"/>',
        text(WIDTH / 2, 20, "middle", "How many times as fast relgb is"),
    ]
    for tick in range(math.ceil(low), math.floor(high) + 1):
        parts.append(f'<path d="M{x(tick)} 32V{bottom}" stroke="{RULE if tick else INK}"/>')
        parts.append(text(x(tick), bottom + 16, "middle", f"{10**tick:,g}×"))
    for i, (bar, power) in enumerate(zip(bars, powers[1:], strict=True)):
        y, colour = 36 + STEP * i, FASTER if power >= 0 else SLOWER
        parts.append(text(LABELS - 8, y + 14, "end", bar.label))
        parts.append(f'<path d="M{x(0)} {y + 10}H{x(power)}" stroke="{colour}" stroke-width="16"/>')
        parts.append(text(x(max(power, 0)) + 6, y + 14, "start", bar.note))
    return "\n".join([*parts, "</svg>\n"])
