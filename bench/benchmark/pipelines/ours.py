"""A job in relgb.tda."""

from __future__ import annotations

import http.client
import importlib
import json
import sys
from typing import Any
from urllib.parse import urlsplit

import numpy as np

from . import facts
from .facts import Facts, timed

tda = importlib.import_module("relgb.tda")


def filtration(family: str, job: str, data: Facts) -> Any:
    if family == "cubical":
        return tda.cubical(data["image"])
    if family == "degree_rips":
        # multipers is given half of the degrees.
        degrees = None if job == "alone" else range(len(data["points"]) // 2)
        return tda.degree_rips(data["points"], degrees=degrees)
    return getattr(tda, family)(data["points"], data["function"])


def view(module: Any) -> Facts:
    with module.view(browser=False, block=False) as viewer:
        address, (low, high) = urlsplit(viewer.url), module.bounds()
        connection = http.client.HTTPConnection(address.netloc)
        slopes = np.random.default_rng(0).uniform(0.1, 1, (facts.VIEWED_LINES, 2))
        directions, counts = slopes * (high - low), []
        with timed():
            # Through the first corner, so that each line crosses the whole module.
            for x, y in directions:
                query = f"base={low[0]},{low[1]}&direction={x},{y}"
                connection.request("GET", f"{address.path}barcode?{query}")
                counts.append(json.load(connection.getresponse())["count"])
    shown = ((bars[:, 0] <= 1) & (bars[:, 1] > 0) for bars in module.barcodes(low, directions))
    if counts != [bars.sum() for bars in shown]:
        sys.exit("the viewer and `barcodes` give different numbers of bars")
    return {"counts": counts}


def answer(family: str, job: str, data: Facts) -> Facts:
    if job in ("betti", "alone"):
        with timed():
            module = filtration(family, job, data).homology(1)
            steps = module.betti()
        up = np.where(module.reverse, -1, 1)
        if job == "betti":
            return facts.of_betti(family, data, [up * grades for grades in steps])
        below = [(up * step <= up * facts.probes(family, data)[:, None]).all(2) for step in steps]
        return {"probes": sum((-1) ** i * step.sum(axis=1) for i, step in enumerate(below))}

    module = filtration(family, job, data).homology(1)
    box = module.bounds()
    if job == "lines":
        with timed():
            barcodes = module.barcodes(*facts.lines(box))
        return facts.of_barcodes(barcodes)
    if job == "signed_barcode":
        with timed():
            bars = module.signed_barcode(resolution=facts.RESOLUTION)
        return facts.of_signed_bars(box, *bars)
    if job == "decompose":
        with timed():
            summands = module.decompose()
        return facts.of_summands(summand.presentation()[:2] for summand in summands)
    return view(module)


if __name__ == "__main__":
    facts.main(answer)
