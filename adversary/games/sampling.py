"""Seeds and confidence intervals for sampled games."""

import hashlib
import math
from collections.abc import Sequence
from statistics import fmean, variance


def derived_seed(*parts: object) -> int:
    """A seed that depends on these parts alone, so on neither the worker nor the order of the work."""
    return int.from_bytes(hashlib.sha256(repr(parts).encode()).digest()[:8])


def mean_and_margin(*strata: Sequence[float]) -> tuple[float, float]:
    """The mean of the strata's means, and half the width of its 95% confidence interval by Student's t.

    Each stratum holds two or more independent draws. With several, the degrees of freedom are Satterthwaite's.
    """
    from scipy.special import stdtrit

    mean = fmean(map(fmean, strata))
    shares = [variance(draws) / len(draws) / len(strata) ** 2 for draws in strata]
    if not (total := sum(shares)):
        return mean, 0.0
    freedom = 1 / sum((share / total) ** 2 / (len(draws) - 1) for share, draws in zip(shares, strata, strict=True))
    return mean, float(stdtrit(freedom, 0.975)) * math.sqrt(total)
