"""The example notebook, in a real kernel."""

import nbformat
import pytest
from nbclient import NotebookClient
from public import ROOT

IMPATIENT = "import explorable.progress; explorable.progress.SECONDS = 0.02"


class Recording(NotebookClient):
    """Keeps each state of a line that renews itself."""

    def process_message(self, message, cell, index):
        if message["msg_type"].endswith("display_data"):
            self.shown.setdefault(index, []).append(message["content"]["data"]["text/plain"])
        return super().process_message(message, cell, index)


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    notebook = nbformat.read(ROOT / "examples" / "counterexample.ipynb", as_version=4)
    assert not any(cell.get("outputs") for cell in notebook.cells), "outputs would go stale"
    notebook.cells.insert(0, nbformat.v4.new_code_cell(IMPATIENT))
    folder = tmp_path_factory.mktemp("notebook")
    client = Recording(notebook, timeout=300, resources={"metadata": {"path": str(folder)}})
    client.shown = {}
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYTHONPATH", str(ROOT))
        patch.setenv("IPYTHONDIR", str(folder))
        client.execute()
    return client


def test_it_goes_from_an_idea_to_its_counterexample_to_a_proof(client):
    outputs = [output for cell in client.nb.cells for output in cell.get("outputs", ())]
    board, attack, find, game, solution, table, verdict, proof = (
        each.data for each in outputs if each.output_type == "execute_result"
    )
    assert not [each for each in outputs if each.output_type == "stream"]
    assert "image/svg+xml" in board
    assert "ratio 2\n" in attack["text/plain"]
    assert "counterexample to its guarantee of 2" in find["text/html"] and "<img" in find["text/html"]
    assert "cost 3, OPT 1, ratio 3" in game["text/html"]
    assert "deterministic ratio: " in solution["text/html"] and "<img" in solution["text/html"]
    assert "best-randomized" in table["text/html"]
    assert verdict["text/plain"].startswith("valid")
    assert "text/markdown" in proof


def test_long_work_shows_a_line_that_is_gone_at_the_end(client):
    (place,) = (place for place, cell in enumerate(client.nb.cells) if cell.source.startswith("find = "))
    *running, last = client.shown[place]
    assert all(line.startswith("search has run for") for line in running) and last == ""
    assert "trials, highest ratio about" in running[-1]
