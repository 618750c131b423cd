"""``adversary list``"""

from collections.abc import Callable
from textwrap import wrap
from typing import Annotated

import typer

from adversary.cli.output import AsJson, say, say_json
from explorable.errors import InputError, suggest

Rows = list[dict[str, object]]
_WIDTH, _INDENT = 110, " " * 26


def _problems() -> Rows:
    from explorable.problems import PROBLEMS

    summaries = {name: each.__doc__ or "A problem of your own" for name, each in PROBLEMS.items()}
    return [{"name": name, "summary": text.strip().partition("\n")[0]} for name, text in summaries.items()]


def _algorithms() -> Rows:
    from adversary.opponents.catalogue import built_in_algorithms

    return [
        {
            "name": name,
            "randomized": each.randomized,
            "applies": each.applies_text,
            "guarantee": each.guarantee_text,
            "summary": each.summary,
        }
        for name, each in built_in_algorithms().items()
    ]


def _adversaries() -> Rows:
    from adversary.opponents.catalogue import built_in_adversaries

    found = built_in_adversaries()
    return [{"name": name, "adaptive": each.adaptive, "summary": each.summary} for name, each in found.items()]


def _claims() -> Rows:
    from adversary.claims import claims

    return [{"name": name, "summary": each.title} for name, each in claims().items()]


_KINDS: dict[str, Callable[[], Rows]] = {
    "problems": _problems,
    "algorithms": _algorithms,
    "adversaries": _adversaries,
    "claims": _claims,
}


def command(
    kind: Annotated[str | None, typer.Argument(help=f"Only one of {', '.join(_KINDS)}.", show_default=False)] = None,
    as_json: AsJson = False,
) -> None:
    """What is built in."""
    if kind is not None and kind not in _KINDS:
        raise InputError(f"{kind!r} cannot be listed; {suggest(kind, _KINDS)}")
    listed = {name: rows() for name, rows in _KINDS.items() if kind in (None, name)}
    if as_json:
        say_json(listed)
        return
    say("\n\n".join(_section(name, rows) for name, rows in listed.items()))


def _section(title: str, rows: Rows) -> str:
    lines = [f"{title}:"]
    for row in rows:
        lines += wrap(
            str(row["summary"] or "(no description)"),
            _WIDTH,
            initial_indent=f"  {row['name']} ".ljust(len(_INDENT)),
            subsequent_indent=_INDENT,
        )
        if "adaptive" in row:
            lines.append(_INDENT + ("[adaptive]" if row["adaptive"] else "[oblivious]"))
        if "guarantee" in row:
            facts = (
                f"[{'randomized; ' if row['randomized'] else ''}for {row['applies']}; guarantee: {row['guarantee']}]"
            )
            lines += wrap(facts, _WIDTH, initial_indent=_INDENT, subsequent_indent=_INDENT)
    return "\n".join(lines)
