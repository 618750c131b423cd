from explorable import problem


@problem(compares=True)
def two_lightest(state):
    """Name the two lightest items, in either order."""
    order = sorted(state.items, key=lambda e: (state.lower(e), state.upper(e)))
    light, heavy = order[:2], order[2:]
    if all(state.upper(a) <= state.lower(b) for a in light for b in heavy):
        return light
