"""Print what users install, each package pinned to the lowest version that pyproject.toml allows."""

import re
import sys
import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text())["project"]
extras = project["optional-dependencies"]
for requirement in (*project["dependencies"], *extras["cluster"], *extras["networks"]):
    if not (found := re.fullmatch(r"([\w.-]+)>=([\w.]+)", requirement)):
        sys.exit(f"pyproject.toml: {requirement!r} must be NAME>=VERSION")
    print(f"{found[1]}=={found[2]}")
