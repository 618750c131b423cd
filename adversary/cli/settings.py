"""The option ``--set``."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from adversary.cli.output import warn
from adversary.solved.choices import choices_of, combinations_of
from explorable.errors import InputError
from explorable.formats.template import Preset, presetting

BOARD_ARGUMENTS = frozenset({"board", "file", "source"})
"""The arguments by which a command takes its one board."""


@contextmanager
def with_settings(settings: Sequence[str], given: Mapping[str, Any]) -> Iterator[None]:
    """Within the block, each board that is loaded gets these values. A command's only board must declare them."""
    values, *more = combinations_of(choices_of(settings))
    if more:
        raise InputError("--set: only solve takes several values for a parameter; a decimal takes a point")
    preset = Preset(values, strict=not BOARD_ARGUMENTS.isdisjoint(given))
    with presetting(preset):
        yield
    for name in values.keys() - preset.used:
        warn(f"note: --set {name} had no effect, since no board that was read has that parameter")
