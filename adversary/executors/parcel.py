"""A user's algorithm, adversary or problem, packed for the way to a worker."""

import io
import os
import pickle
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache, cached_property, lru_cache
from types import ModuleType
from typing import Any, Self

import cloudpickle

from adversary.executors.fingerprint import is_users, survey
from adversary.executors.shipping import Shipped
from adversary.opponents.catalogue import built_in_algorithms
from algorithms import Strategy
from explorable.errors import InputError

_CACHED = type(cache(len))


@dataclass(frozen=True)
class Parcel:
    """A spec with its files, or an object with the user's code that it reaches.

    Args:
        digest: Changes when they do.
    """

    digest: str
    _content: Shipped | bytes = field(repr=False, compare=False)

    @classmethod
    def of(cls, given: object) -> Self:
        """Pack ``given``: a name, ``FILE.py:NAME``, a path, or an object from a script or a notebook."""
        if isinstance(given, str | os.PathLike):
            shipped = Shipped.of(os.path.expanduser(given))
            return cls(shipped.digest, shipped)
        digest, modules = survey(given)
        return cls(digest, _by_value(given, modules))

    def here(self) -> Any:
        """The spec to use in this process, or a copy of the object."""
        return self._content.here() if isinstance(self._content, Shipped) else pickle.loads(self._content)


class _Pickler(cloudpickle.Pickler):
    def reducer_override(self, thing: Any) -> Any:
        """These would travel as the name of their file or module, which a worker may not have, or not at all."""
        if isinstance(thing, Strategy) and thing not in built_in_algorithms().values():
            return object.__reduce_ex__(thing, pickle.HIGHEST_PROTOCOL)
        if isinstance(thing, _CACHED) and is_users(thing.__module__):
            return _cached, (thing.__wrapped__, thing.cache_parameters())
        if isinstance(thing, cached_property):
            return cached_property, (thing.func,), {"attrname": thing.attrname}
        return super().reducer_override(thing)


def _cached(function: Callable[..., Any], parameters: dict[str, Any]) -> Callable[..., Any]:
    return lru_cache(**parameters)(function)


def _by_value(thing: object, modules: list[ModuleType]) -> bytes:
    modules = [module for module in modules if module.__name__ not in cloudpickle.list_registry_pickle_by_value()]
    for module in modules:
        cloudpickle.register_pickle_by_value(module)
    try:
        _Pickler(packed := io.BytesIO()).dump(thing)
    except (pickle.PicklingError, TypeError, ValueError) as error:
        name = getattr(thing, "name", type(thing).__name__)
        raise InputError(f"{name}: cannot be sent to a worker ({error}); give it as FILE.py:NAME") from None
    finally:
        for module in modules:
            cloudpickle.unregister_pickle_by_value(module)
    return packed.getvalue()
