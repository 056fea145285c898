"""The wiring that every explorer shares. A topic's file needs only these names."""

from .controls import ANY, POSITIVE, Choice, Control, Integer, Real, Toggle, Words, ladder
from .explorer import Explorer, Values
from .panel import Panel
from .scene import Scene
from .sources import source
from .yours import Test, Yours

__all__ = [
    "ANY",
    "POSITIVE",
    "Choice",
    "Control",
    "Explorer",
    "Integer",
    "Panel",
    "Real",
    "Scene",
    "Test",
    "Toggle",
    "Values",
    "Words",
    "Yours",
    "ladder",
    "source",
]
