"""U-RED's witness sets, which need nothing of a graph but its circuits."""

from algorithms.engine.coin import Coin
from algorithms.engine.protocol import Moves, strategy
from algorithms.engine.view import View
from algorithms.engine.witnesses import Purse, by_limits, two_on_open_sets


@strategy(problems="matroid", guarantee=two_on_open_sets)
def matroid_witness(view: View, coin: Coin) -> Moves:
    """Add items by (L, U); on a circuit with no sure heaviest, pay towards the two of largest U and start again."""
    purse = Purse(view)
    while pair := _doubtful_pair(view):
        yield purse.choose(pair)


def _doubtful_pair(view: View) -> list[str]:
    bases, kept = list(map(set, view.board.sets)), set[str]()

    def independent(items: set[str]) -> bool:
        return any(items <= basis for basis in bases)

    for f in sorted(view.board.game.carriers, key=by_limits(view)):
        kept.add(f)
        if not independent(kept):
            circuit = [e for e in sorted(kept) if independent(kept - {e})]
            *others, top = sorted(circuit, key=lambda e: (view.upper(e), view.lower(e)))
            if others and view.upper(others[-1]) > view.lower(top):
                return [top, others[-1]]
            kept.remove(top)
    return []
