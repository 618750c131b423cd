import pytest

from explorable import generate


@pytest.fixture
def made(tmp_path):
    """The board that ``generate`` makes from a file with this content."""

    def made(content, name="network.txt", **options):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return generate(source=tmp_path / name, **options)

    return made


@pytest.fixture
def edges(made):
    """That board's edges in order, each as its two ends and its weight: ``a b 3/2``."""

    def edges(*arguments, **options):
        return sorted(f"{min(e.u, e.v)} {max(e.u, e.v)} {e.weight}" for e in made(*arguments, **options).edges)

    return edges
