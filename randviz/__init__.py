"""The package behind randviz, a course of interactive notebooks on random numbers.

The core, which imports no plotting and no widgets:

    engines       generators, from middle-square and the LCG to PCG
    samplers      from uniform numbers to ranges, distributions, shapes and quasi-random points
    theory        periods, the spectral test, and working a generator out from its outputs
    montecarlo    integrals and pi, with error bars
    simulations   small models to experiment on
    render        a few spheres, shaded by random rays

Built on it:

    battery       statistical tests, and reading a record from a file
    explore       the live pictures: frame/ is how they work, and each lesson has a folder
    labs          exercises that check themselves, with a file for each lesson
    course        a student's copies, the launcher, talks and the progress table

cli/ is the randviz command. _core/ and _notebook/ are private helpers.
Each part loads when it is first used, so `import randviz` is instant.
"""

import importlib
from types import ModuleType

__version__ = "0.2.0"
__all__ = [
    "battery",
    "course",
    "engines",
    "explore",
    "labs",
    "montecarlo",
    "render",
    "samplers",
    "simulations",
    "theory",
]


def __getattr__(name: str) -> ModuleType:
    if name not in __all__:
        raise AttributeError(f"module 'randviz' has no attribute {name!r}")
    return importlib.import_module(f".{name}", __name__)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
