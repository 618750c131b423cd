"""The parts of a game as JSON."""

from adversary.games.game import Foul
from explorable.numbers import Limit, jsonable
from explorable.problems.base import Values


def exact(value: Limit | None) -> str | None:
    return None if value is None else str(value)


def values_json(values: Values) -> dict[str, object]:
    return {name: jsonable(value) for name, value in values.items()}


def forfeit_json(foul: Foul | None) -> dict[str, str] | None:
    if foul is None:
        return None
    crash = {"traceback": foul.traceback} if foul.crashed else {}
    return {"side": foul.side, "kind": foul.kind, "detail": foul.detail, **crash}
