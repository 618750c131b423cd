"""Each public function and class, found by walking every ``__all__``."""

import inspect
import re
from importlib import import_module
from pathlib import Path

ROOT = Path(__file__).parents[1]
PACKAGES = ("explorable", "algorithms", "lp", "adversary")


def public_things():
    """Each once, under its shortest dotted name."""
    found = {}
    files = [file for package in PACKAGES for file in (ROOT / package).rglob("*.py")]
    modules = [
        ".".join(file.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
        for file in files
        if re.search("^__all__", file.read_text(encoding="utf-8"), re.MULTILINE)
    ]
    for module in map(import_module, sorted(modules, key=lambda name: (name.count("."), name))):
        for name in module.__all__:
            thing = getattr(module, name)
            if type(thing).__module__ != "types" and (inspect.isclass(thing) or inspect.isroutine(thing)):
                found.setdefault(thing, f"{module.__name__}.{name}")
    return {name: thing for thing, name in found.items()}


def parameters(thing):
    try:
        return {name: each for name, each in inspect.signature(thing).parameters.items() if name[0] != "_"}
    except ValueError:  # an exception that takes just its message
        return {}


PUBLIC = public_things()
