"""The adversaries that play what an attack finds."""

from dataclasses import dataclass

from adversary.opponents.attack.attacks import Attacker
from adversary.opponents.attack.result import Attack
from adversary.opponents.attack.walk import Scheme
from adversary.opponents.protocol import Committed, Opponent, Setting, Start, built_in
from algorithms import Coin, View
from explorable.problems.base import Values


class _Scheming(Opponent):
    def __init__(self, attacker: Attacker, scheme: Scheme) -> None:
        self._attacker, self._scheme = attacker, scheme

    def answer(self, view: View, element: str) -> Values:
        self._scheme = self._scheme.replies[element]
        return self._attacker.shown(self._scheme)

    def finish(self, view: View) -> Values:
        return {**self._attacker.shown(self._scheme.replies[None]), **view.revealed}


@dataclass(frozen=True)
class Response:
    """Starts each game of a best response. It is only as good as ``found`` says."""

    attacker: Attacker
    found: Attack

    def __call__(self, coin: Coin) -> Opponent:
        scheme = self.attacker.scheme
        return _Scheming(self.attacker, scheme) if scheme and self.found.adaptive else Committed(self.found.scenario)


def _response(setting: Setting, adaptive: bool) -> Response:
    attacker = Attacker(setting.board, setting.algorithm, adaptive, setting.grid, time_limit=setting.time_limit)
    return Response(attacker, attacker.run())


@built_in("best-response", adaptive=False)
def best_response(setting: Setting) -> Start:
    """Plays the scenario that is worst for the algorithm at hand, as attack finds it."""
    return _response(setting, adaptive=False)


@built_in("best-response-adaptive", adaptive=True)
def best_response_adaptive(setting: Setting) -> Start:
    """Gives the answers that are worst for the algorithm at hand, as attack --adaptive finds them."""
    return _response(setting, adaptive=True)
