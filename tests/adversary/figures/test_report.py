import shutil
from fractions import Fraction
from html.parser import HTMLParser

import pytest
from playwright.sync_api import sync_playwright

from adversary.cli import main
from adversary.report import games, write_report
from adversary.tournament import read_results
from explorable import save
from explorable.generators import families

FLAGS = ["--disable-gpu", "--disable-quic", "--no-first-run"]
FLAGS += ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
BOASTER = '<i id="x">boaster</i>'
MINE = f"""
from algorithms import strategy

@strategy(name={BOASTER!r}, guarantee=1)
def boaster(view, coin):
    while not view.solved:
        yield next(iter(view.open))

def quitter(view, coin):
    raise ValueError('</td><i id="x">')
    yield
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory, named_board):
    root = tmp_path_factory.mktemp("report")
    boards = {"named": named_board, "triangle": families.triangle(), "boxes": families.four_boxes()}
    for name, board in boards.items():
        save(board, root / f"{name}.json")
    (root / "mine.py").write_text(MINE)
    algorithms = ["random-c", f"{root}/mine.py:boaster", f"{root}/mine.py:quitter"]
    options = [word for algorithm in algorithms for word in ("--algorithm", algorithm)]
    options += ["--adversary", "random,best-response,best-response-adaptive", "--samples", "20", "--workers", "1"]
    with pytest.raises(SystemExit):
        main(["tournament", *(f"{root}/{name}.json" for name in boards), *options, "--out", f"{root}/out"])
    return root / "out"


@pytest.fixture(scope="module")
def browser(program):
    path = program("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=FLAGS)
        yield browser
        browser.close()


@pytest.fixture(scope="module")
def page(browser, folder, tmp_path_factory):
    """The report, moved away from its folder. It must ask for nothing else, and log no error."""
    alone = shutil.copy(folder / "report.html", tmp_path_factory.mktemp("alone") / "report.html")
    page, requests, errors = browser.new_page(offline=True), [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("console", lambda message: errors.append(message.text))
    page.on("pageerror", lambda error: errors.append(error))
    page.goto(alone.as_uri())
    yield page
    assert (requests, errors) == ([alone.as_uri()], [])


def cells(rows):
    return [row.locator("th, td").all_inner_texts() for row in rows.all()]


def test_the_ranking_is_the_tournaments(page, folder):
    ranking = read_results(folder).ranking
    rows = cells(page.locator(".ranking tbody tr"))
    assert [row[:2] for row in rows] == [[str(each.rank), each.algorithm] for each in ranking]
    for row, each in zip(rows, ranking, strict=True):
        if each.mean is not None:
            assert row[3].endswith(f"{float(each.mean):.3f}")
            assert (row[2] == "exact") == ("≈" not in row[3]) == each.exact
    assert page.locator(".ranking caption").all_inner_texts() == [
        f"{problem}, against {kind} adversaries"
        for kind in ("oblivious", "adaptive")
        for problem in ("mst", "vertex-mst")
    ]


def test_the_heat_map_marks_what_each_number_is(page):
    heat = page.locator(".heat").first
    assert cells(heat.locator("thead tr")) == [
        ["", "oblivious", "adaptive"],
        ["", "random", "best-response", "best-response-adaptive"],
    ]
    rows = {row[0]: row[1:] for row in cells(heat.locator("tbody tr"))}
    assert rows["random-c"][0].startswith("≈") and " to " in rows["random-c"][0]
    assert rows["random-c"][1] == f"{float((Fraction(7, 5) + Fraction(3, 2)) / 2):.3f}\nexact\n2 boards"
    assert rows["quitter"] == ["2 failed"] * 3


def test_only_the_broken_guarantee_is_listed(page):
    rows = cells(page.locator(".broken tbody tr"))
    assert {row[1] for row in rows} == {BOASTER}
    assert {row[2] for row in rows} >= {"best-response", "best-response-adaptive"}  # it uses no coin
    assert page.locator("#spread circle[fill='#d55e00']").count() > 0


def test_a_reader_steps_through_each_worst_game(page, folder):
    worst = read_results(folder).worst_games()
    assert page.locator("#game option").count() == len(worst) == 4
    for index, each in enumerate(worst):
        page.select_option("#game", index=index)
        game = page.locator(".game:visible")
        diamonds = game.locator("polygon[stroke='#ffffff']:visible")
        for step, element in enumerate(each.game.queries):
            assert diamonds.count() == step
            game.get_by_role("button", name="Next").click()
            assert game.locator(".now b").inner_text() == games.shorten(element)
        page.keyboard.press("ArrowRight")
        assert diamonds.count() == len(each.game.values)
        assert game.locator(".now b").inner_text() == f"Ratio {each.game.ratio}."
        assert game.locator("polyline[stroke='#a6ddce']:not([style*=none])").count() == len(each.game.solution)
        game.locator("li").first.click()
        assert diamonds.count() == 0


def test_names_stay_text(page):
    assert page.locator("#x, i").count() == 0
    assert '</td><i id="x">' in page.locator("#not-played").text_content()


def test_text_stays_inside_its_picture_and_the_page_inside_a_phone(page):
    outside = """texts => texts.filter(text => {
        const box = text.getBBox(), view = text.ownerSVGElement.viewBox.baseVal;
        return box.x < 0 || box.y < 0 || box.x + box.width > view.width || box.y + box.height > view.height;
    }).map(text => text.textContent)"""
    assert page.locator("text:visible").evaluate_all(outside) == []
    page.set_viewport_size({"width": 380, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") <= 380


def test_a_phone_shows_the_rankings_ratios_without_scrolling(page):
    page.set_viewport_size({"width": 390, "height": 700})
    ratios = page.locator(".ranking td:is([data-label='Mean ratio'], [data-label='Worst board'])")
    boxes = [cell.bounding_box() for cell in ratios.all()]
    assert len(boxes) > 8 and all(0 < box["x"] < box["x"] + box["width"] <= 390 for box in boxes)


class Text(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.text = ""
        self.feed(path.read_text(encoding="utf-8"))

    def handle_data(self, data):
        self.text += data


def test_long_games_and_large_boards_are_cut_short(folder, tmp_path, monkeypatch):
    monkeypatch.setattr(games, "MAX_STEPS", 2)
    monkeypatch.setattr(games, "MAX_EDGES", 2)
    text = Text(write_report(shutil.copytree(folder, tmp_path / "out"))).text
    assert "3 more queries. Paid 4." in text and "10 edges, too many to draw" in text


def test_an_unfinished_run_says_so(folder, tmp_path):
    copy = shutil.copytree(folder, tmp_path / "out")
    (copy / "journal.jsonl").write_text((folder / "journal.jsonl").read_text().splitlines(keepends=True)[0])
    text = Text(write_report(copy)).text
    assert "The run is unfinished" in text and "No game was finished" in text


def test_the_ranking_is_exported_as_tables(cli, folder):
    text = cli("export", folder).out.replace(r"\allowbreak{}", "")
    assert text.count(r"\begin{tabular}") == 4 and "mst, against adaptive adversaries" in text
    assert r"\textless{}i id=" in text and "<" not in text
