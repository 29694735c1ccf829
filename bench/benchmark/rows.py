"""The rows of the table: two figures, their ratio, and whether it meets its target."""

from __future__ import annotations

from dataclasses import dataclass

from .measure import Measurement

MEASURES = {"time": "time", "compute": "compute alone", "memory": "memory"}


@dataclass
class Row:
    workload: str
    measure: str
    relgb: str = ""
    against: str = ""
    theirs: str = ""
    ratio: str = ""
    target: str = ""
    verdict: str = ""
    answer: str = ""
    # Where relgb races: the other figure over its own, or 0 if there is none.
    speedup: float = 0
    is_loss: bool = False


def number(value: float) -> str:
    return f"{value:,.0f}" if value >= 99.5 else f"{value:.1f}" if value >= 9.95 else f"{value:.2f}"


def seconds(value: float) -> str:
    return f"{number(value)} s" if value >= 1 else f"{number(1000 * value)} ms"


def figure(measurement: Measurement, key: str) -> str:
    if measurement.failure:
        return measurement.failure[:60]
    if key not in measurement.figures:
        return "cut off"
    value = measurement.figures[key]
    text = f"{number(value / 1e6)} MB" if key == "memory" else seconds(value)
    return f"> {text}" if measurement.cut else text


def best(peers: list[Measurement], key: str) -> Measurement:
    """The least figure among those that finished, or else the least of the lower bounds."""
    return min(peers, key=lambda m: (bool(m.failure), m.cut, m.figures.get(key, float("inf"))))


def lead(
    workload: str, key: str, ours: Measurement, peers: list[Measurement], targets: tuple[float, ...]
) -> Row:
    """The best peer's figure over relgb's. `targets` are a floor and a goal, or a goal alone."""
    peer = best(peers, key)
    row = Row(workload, MEASURES[key], figure(ours, key), peer.name, figure(peer, key))
    row.target = ", ".join(f"≥ {target:.3g}×" for target in targets)
    if ours.failure or ours.cut:
        row.verdict, row.is_loss = "missed", not peer.failure and not peer.cut
    elif key not in peer.figures:
        row.verdict = "not measured"
    else:
        ratio = peer.figures[key] / ours.figures[key]
        row.ratio = f"{'> ' * peer.cut}{number(ratio)}×"
        row.speedup, row.is_loss = ratio, ratio < 1 and not peer.cut
        met = [ratio >= target for target in targets]
        if targets:
            failed = "floor only" if met[0] else "not proved" if peer.cut else "missed"
            row.verdict = "met" if met[-1] else failed
    return row


def cost(
    workload: str,
    measure: str,
    key: str,
    ours: Measurement,
    against: str,
    base: Measurement,
    most: float | None,
) -> Row:
    """relgb's figure over its own on something else."""
    row = Row(workload, measure, figure(ours, key), against, figure(base, key))
    row.target = f"≤ {most:g}×" if most else ""
    if any(m.failure or m.cut for m in (ours, base)):
        row.verdict = "missed"
    else:
        ratio = ours.figures[key] / base.figures[key]
        row.ratio = f"{number(ratio)}×"
        row.verdict = "" if most is None else "met" if ratio <= most else "missed"
    return row
