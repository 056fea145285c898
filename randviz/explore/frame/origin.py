"""Where an explorer comes from: the name that calls it, and its code."""

import inspect
import sys
import textwrap
from types import ModuleType

from IPython.core.getipython import get_ipython


def called(kind: type, name: str) -> str:
    """How the learner's next cell would refer to this class."""
    if getattr(sys.modules["randviz.explore"], name, None) is kind:
        return f"explore.{name}"
    known = dict(getattr(get_ipython(), "user_ns", {}))
    for word, thing in known.items():
        if thing is kind and not word.startswith("_"):
            return word
    for word, thing in known.items():
        if isinstance(thing, ModuleType) and vars(thing).get(kind.__name__) is kind:
            return f"{word}.{kind.__name__}"
    return kind.__name__


def listing(kind: type) -> str:
    """The file that defines the class, under a comment that says where it is."""
    try:
        return f"# {inspect.getfile(kind)}\n\n{inspect.getsource(sys.modules[kind.__module__])}"
    except (OSError, TypeError, KeyError):  # a notebook keeps the text of its functions only
        methods = filter(inspect.isfunction, vars(kind).values())
        texts = [f"# {kind.__name__} is defined in this notebook. These are its methods.\n"]
        try:
            return "\n".join(texts + [textwrap.dedent(inspect.getsource(f)) for f in methods])
        except OSError:
            return f"# The source of {kind.__name__} was not kept.\n"
