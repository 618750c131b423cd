"""Draws the pictures in this folder: python docs/images/make.py"""

from pathlib import Path

import explorable
import lp
from adversary import find_algorithm
from adversary.figures import show
from adversary.figures.drawing import Drawing
from adversary.figures.pictures import draw
from adversary.figures.to_svg import to_svg
from algorithms import unfold

HERE = Path(__file__).resolve().parent
EXAMPLES = HERE.parents[1] / "examples"


def panel(title: str, picture: Drawing) -> Drawing:
    drawing = Drawing()
    drawing.text(0, title, 10, "start", bold=True)
    drawing.below(picture, 8)
    return drawing


def overview(board: explorable.Board) -> Drawing:
    solution, best = lp.solve(board), unfold(find_algorithm("best-randomized"), board)
    drawing = panel("A board: query edges until a minimum spanning tree is certain", draw(board))
    drawing.below(panel("The adversary's best distribution", draw(solution)), 18)
    algorithm = panel(f"The best randomized algorithm: ratio {solution.randomized}", draw(best))
    drawing.place(algorithm, drawing.box[1].real + 28)
    drawing.description = "A board, the adversary's best distribution, and the best randomized algorithm"
    return drawing


def draw_all(folder: Path) -> None:
    (folder / "overview.svg").write_text(to_svg(overview(explorable.load(EXAMPLES / "cycle-3.json"))), encoding="utf-8")
    show(explorable.load(EXAMPLES / "four-boxes.json"), folder / "four-boxes.svg", scenario="R_A")
    show(lp.solve_range(explorable.load_template(EXAMPLES / "camera-costs.json")), folder / "camera-costs.svg")
    show(lp.trade_off(explorable.load(EXAMPLES / "fan-2.json")), folder / "trade-off.svg")


if __name__ == "__main__":
    draw_all(HERE)
