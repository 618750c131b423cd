"""The baseline that goes where the least is known."""

from heapq import heappop, heappush

from algorithms.engine.coin import Coin
from algorithms.engine.protocol import Moves, strategy
from algorithms.engine.view import View
from explorable.numbers import Limit, sort_key


@strategy
def widest_first(view: View, coin: Coin) -> Moves:
    """Query the open element with the widest limits until the board is solved.

    Ties go to the first on the board. A camera narrows when a neighbour is queried, and then goes back in the queue.
    """

    def narrowness(element: str) -> tuple[float, Limit]:
        return sort_key(view.lower(element) - view.upper(element))

    queue = sorted((narrowness(element), place, element) for place, element in enumerate(view.open))
    while not view.solved:
        before, place, element = heappop(queue)
        if (now := narrowness(element)) == before:
            yield element
        elif element in view.open:
            heappush(queue, (now, place, element))
