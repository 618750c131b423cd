"""The certificate of a family: a list of other certificates."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any

from .reading import Invalid, listed, number, record, require, text
from .report import Finding


def check_family(certificate: Mapping[str, Any], examine: Callable[[Any], Finding]) -> Finding:
    record(certificate, "the certificate", ("kind", "format", "members"))
    lines, members, findings = [], [], []
    for raw in listed(certificate["members"], "members"):
        member = record(raw, "a member", ("set", "certificate"), ("set", "certificate"))
        values = {name: text(number(value)) for name, value in member["set"].items()}
        require(all(map(str.isidentifier, values)), "a member's values have a bad name")
        require(member["certificate"]["kind"] != "family", "a family holds another")
        label = ", ".join(f"{name} = {value}" for name, value in values.items()) or "the board"
        try:
            findings.append(found := examine(member["certificate"]))
        except Invalid as error:
            raise type(error)(f"{label}: {error}") from None
        lines += [f"{label}:", *(f"  {line}" for line in found.lines)]
        bounds = {name: {"lower": _text(low), "upper": _text(high)} for name, (low, high) in found.bounds.items()}
        members.append({"set": values, "scope": found.scope, "bounds": bounds, **found.extra})
    require(members, "the family has no member")
    lines.append("This covers these boards only. Which value each belongs to is the certificate's word.")
    scope = next((found.scope for found in findings if found.scope != "all-weights"), "all-weights")
    rests_on = tuple(dict.fromkeys(phrase for found in findings for phrase in found.rests_on))
    return Finding(scope, {}, lines, rests_on, {"family": members})


def _text(bound: Fraction | None) -> str | None:
    return None if bound is None else text(bound)
