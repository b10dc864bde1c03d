"""The import paths of earlier releases, with the modules that now hold what each one held."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED = {
    "reference.certificate": ("reference.core.run", "reference.core.certificate"),
    "reference.errors": ("reference.core.errors",),
    "reference.exact": ("reference.core.exact",),
    "reference.graph": ("reference.core.graph",),
    "reference.instance": ("reference.core.instance",),
    "reference.point": ("reference.core.point",),
    "reference.records": ("reference.core.reports",),
    "reference.writing": ("reference.core.writing",),
    "reference.paper.support.point": ("reference.core.point",),
    "reference.paper.support.search": ("reference.core.reports",),
    "reference.statements": ("reference.paper.index",),
    "reference.request": ("reference.tasks.request",),
    "reference.verify": ("reference.tasks.verify",),
    "reference.nodes": ("reference.api.nodes",),
    "reference.problem": ("reference.api.problem",),
}


class _Importer:
    """Finds and loads those paths, each as a module with the public names of its successors."""

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in MOVED else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        for home in MOVED[module.__name__]:
            names = vars(import_module(home))
            vars(module).update({name: value for name, value in names.items() if not name.startswith("_")})


sys.meta_path.insert(0, _Importer())
