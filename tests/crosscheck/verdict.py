"""The two ways in which a check ends without agreement."""

from __future__ import annotations


class Disagreement(Exception):
    """relgb's answer is not the host's. `claim` names what is wrong, whatever the input."""

    def __init__(self, claim: str, detail: str) -> None:
        super().__init__(f"{claim}: {detail}")
        self.claim = claim


class Unchecked(Exception):
    """There is nothing to compare: a program ran out of time, or the host failed."""


def expect(claim: str, relgb: object, host: object) -> None:
    if relgb != host:
        raise Disagreement(claim, f"relgb has {relgb}, and the host {host}")
