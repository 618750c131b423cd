"""Whether an algorithm is the same as its decision tree, which has one branch for each outcome class."""

from adversary.opponents.attack.answers import RealAnswers
from adversary.opponents.attack.codebook import ClassCodebook
from adversary.opponents.attack.questions import Discerning, Question, Questions
from adversary.opponents.attack.recording import READ, SHOW
from algorithms import Forfeit, Strategy
from explorable.board import Board
from explorable.errors import LimitError
from explorable.scope import Scope

LIMIT = 50_000
"""The most moves to play for this."""


def finer_than_classes(algorithm: Strategy, board: Board, scope: Scope) -> str | None:
    """Why the algorithm may tell weights of one outcome class apart, or None if it is known not to."""
    if scope.kind != "all-weights":
        return None
    answers = RealAnswers(ClassCodebook(board, scope))
    answers.whole = True
    questions = Questions(algorithm, answers, LIMIT, recorded=True)
    try:
        waiting = [([questions.root], answers.start)]
        while waiting:
            nodes, given = waiting.pop()
            for node in questions.advance(nodes, given)[0]:
                if node.kind != SHOW:
                    return _worded(node, questions)
                waiting += [([node], each) for each in answers.shows(given, node.subject)]
    except LimitError:
        return f"its comparisons were followed for only {LIMIT} moves"
    except Forfeit as forfeit:
        return f"it forfeits on other weights: {forfeit.detail}"
    except Discerning:
        return "its comparisons cannot be followed"
    return None


def _worded(question: Question, questions: Questions) -> str:
    names = questions.answers.book.names
    if question.kind == READ:
        return f"it {questions.leak or f'reads the value of {names[question.subject]}'}"
    unknown, other, _ = question.subject
    return f"it compares {names[unknown]} with {names[other] if isinstance(other, int) else other.value}"
