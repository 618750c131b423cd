"""Fail if modules import each other in a circle. import-linter misses one that runs through an ``__init__``."""

import graphlib
import sys

import grimp

graph = grimp.build_graph("adversary", "algorithms", "explorable", "lp", exclude_type_checking_imports=True)
imports = {module: graph.find_modules_directly_imported_by(module) - {module} for module in graph.modules}
try:
    graphlib.TopologicalSorter(imports).prepare()
except graphlib.CycleError as error:
    sys.exit("an import circle: " + " -> ".join(reversed(error.args[1])))
print(f"No import circle among {len(imports)} modules.")
