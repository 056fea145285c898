"""Read a function's source: to see whether it has been touched, and to show it."""

import ast
import dis
import inspect
import re
import textwrap
from typing import Any

from .._notebook.values import show


def untouched(answer: Any, buggy: Any = None) -> bool:
    """Whether answer still has its ... to fill in, or is still the buggy function."""
    if isinstance(answer, list | tuple):
        return any(x is ... for x in answer)
    if not inspect.isfunction(answer):
        return answer is ...
    tree = _tree(answer)
    if tree is None:  # no source, as at a bare Python prompt
        stubs = [lambda: None, buggy] if buggy else [lambda: None]
        return any(_instructions(answer) == _instructions(stub) for stub in stubs)
    if not tree.body or any(_is_blank(node) for node in ast.walk(tree)):
        return True
    original = _tree(buggy) if buggy else None
    return original is not None and ast.dump(tree) == ast.dump(original)


def listing(solution: Any) -> str:
    """The solution as a learner could paste it: with its imports, without type annotations."""
    if not inspect.isfunction(solution):
        exact = isinstance(solution, list | tuple) and len(solution) > 12
        return repr(solution) if exact else show(solution)
    try:
        text = textwrap.dedent(inspect.getsource(solution))
    except OSError:
        return f"# The source of {solution.__name__} is not available."
    tree = _tree(solution)
    if tree is None:
        return text.strip()
    header = f"def {solution.__name__}({ast.unparse(tree.args)}):\n"
    text = re.sub(r"^def .*?:\n", lambda _: header, text, count=1, flags=re.DOTALL | re.MULTILINE)
    text = re.sub(r"^( +\w+): [\w\[\], ]+ = ", r"\1 = ", text, flags=re.MULTILINE)
    names = [node for node in ast.walk(tree) if isinstance(node, ast.Name)]
    own = {solution.__name__, *(node.id for node in names if isinstance(node.ctx, ast.Store))}
    own |= {node.arg for node in ast.walk(tree) if isinstance(node, ast.arg)}
    needed = sorted(({node.id for node in names} - own) & solution.__globals__.keys())
    lines = "\n".join(_definition(name, solution) for name in needed)
    return f"{lines}\n\n{text}".strip()


def _definition(name: str, user: Any) -> str:
    """The statement that gives the function user its global of this name."""
    thing = user.__globals__[name]
    if inspect.ismodule(thing):
        package, _, module = thing.__name__.rpartition(".")
        alias = "" if module == name else f" as {name}"
        return f"from {package} import {module}{alias}" if package else f"import {module}{alias}"
    home = getattr(thing, "__module__", None)
    if not callable(thing) or home is None:
        return f"{name} = {thing!r}"
    return f"{listing(thing)}\n" if home == user.__module__ else f"from {home} import {name}"


def _tree(f: Any) -> ast.FunctionDef | None:
    """f's syntax without what cannot change its behaviour: name, annotations, docstring, pass."""
    try:
        text = inspect.getsource(f)
        node: Any = ast.parse(f"if True:\n{text}" if text[0].isspace() else text).body[0]
    except (OSError, SyntaxError):
        return None
    node = node.body[0] if isinstance(node, ast.If) else node
    if not isinstance(node, ast.FunctionDef) or f.__name__ == "<lambda>":
        return None
    node.name = "f"
    for part in ast.walk(node):
        if isinstance(part, ast.arg):
            part.annotation = None
        elif isinstance(part, ast.FunctionDef):
            part.returns = None
        if isinstance(body := getattr(part, "body", None), list):
            body[:] = [_without_annotation(line) for line in body if not _is_idle(line)]
    return node


def _without_annotation(line: ast.stmt) -> ast.stmt:
    if isinstance(line, ast.AnnAssign) and line.value:
        return ast.Assign([line.target], line.value)
    return line


def _is_idle(line: ast.stmt) -> bool:
    constant = isinstance(line, ast.Expr) and isinstance(line.value, ast.Constant)
    return constant or isinstance(line, ast.Pass)


def _is_blank(node: ast.AST) -> bool:
    """Whether node is `x = ...` or `return ...`."""
    value = node.value if isinstance(node, ast.Assign | ast.Return) else None
    return isinstance(value, ast.Constant) and value.value is ...


def _instructions(f: Any) -> list[tuple[str, Any]]:
    return [(i.opname, i.argval) for i in dis.get_instructions(f) if i.opname != "NOP"]
