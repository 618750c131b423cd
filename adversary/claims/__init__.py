"""Published claims, recomputed."""

import pkgutil
from collections.abc import Callable, Iterable
from importlib import import_module

from adversary.claims.framework import Claim
from adversary.claims.results import Verification, Verifications
from explorable.errors import InputError, suggest
from explorable.progress import tell, watched

__all__ = ["Verification", "Verifications", "claims", "verify"]


def claims() -> dict[str, Claim]:
    """Each claim by its id."""
    modules = [import_module(f"{__name__}.{module.name}") for module in pkgutil.iter_modules(__path__)]
    return {each.id: each for module in modules for each in vars(module).values() if isinstance(each, Claim)}


@watched(lambda: lambda done: tell(f"{done.claim.id} is done"))
def verify(
    ids: str | Iterable[str] = (), *, long: bool = False, progress: Callable[[Verification], None] | None = None
) -> Verifications:
    """Recompute published claims.

    Args:
        ids: The ids of the claims; by default, all.
        long: Test on many more boards, for some minutes.
        progress: Is given each result as it is ready.

    Example:
        >>> adversary.verify("theorem-6").as_documented
        True
    """
    known = claims()
    wanted = list(dict.fromkeys([ids] if isinstance(ids, str) else ids)) or list(known)
    for name in wanted:
        if name not in known:
            raise InputError(f"claim {name!r} is unknown; {suggest(name, known)}")
    results = []
    for name in wanted:
        results.append(Verification(known[name], tuple(known[name].check(long))))
        if progress:
            progress(results[-1])
    return Verifications(results)
