"""Exercises that check themselves. Each lessonNN.py here adds those of one lesson."""

import importlib
import pkgutil

from .._notebook.guard import Wrong, call
from .cover import predict
from .frame import add, check, exercises, hint, progress, solution
from .judges import Judge as Judge
from .judges import function, parameters, value
from .kinds import Lab as Lab
from .sampling import Continuous, Discrete, Uniforms, sampler

__all__ = [
    "Continuous",
    "Discrete",
    "Uniforms",
    "Wrong",
    "add",
    "call",
    "check",
    "exercises",
    "function",
    "hint",
    "parameters",
    "predict",
    "progress",
    "sampler",
    "solution",
    "value",
]

for _module in pkgutil.iter_modules(__path__):
    if _module.name.startswith("lesson"):
        importlib.import_module(f".{_module.name}", __name__)
