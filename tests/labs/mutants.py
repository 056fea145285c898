"""Answers that differ from an exercise's solution by one mechanical slip."""

import ast
import copy
import inspect
import re
from collections import Counter

from randviz.labs.listing import listing
from tests.labs.cells import run_cell

OPERATORS = {
    ast.Add: [ast.Sub],
    ast.Sub: [ast.Add],
    ast.Mult: [ast.Add, ast.Div],
    ast.Div: [ast.Mult, ast.FloorDiv],
    ast.FloorDiv: [ast.Div, ast.Mod],
    ast.Mod: [ast.FloorDiv],
    ast.Pow: [ast.Mult],
    ast.LShift: [ast.RShift],
    ast.RShift: [ast.LShift],
    ast.BitAnd: [ast.BitOr],
    ast.BitXor: [ast.BitOr],
    ast.And: [ast.Or],
    ast.Lt: [ast.LtE, ast.Gt],
    ast.LtE: [ast.Lt, ast.GtE],
    ast.Gt: [ast.GtE, ast.Lt],
    ast.GtE: [ast.Gt, ast.LtE],
    ast.NotIn: [ast.In],
}
NAMES = {"min": "max", "max": "min", "maximum": "minimum", "sin": "cos", "cos": "sin"}
NAMES |= {"int": "round", "mean": "sum", "stdev": "pstdev", "std": "var", "zfill": "ljust"}


def slips(node):
    """What might have been written in place of this piece of syntax."""

    def changed(**fields):
        twin = copy.copy(node)
        vars(twin).update(fields)
        return twin

    def off_by_one(x):
        return [ast.BinOp(x, op(), ast.Constant(1)) for op in (ast.Add, ast.Sub)]

    match node:
        case ast.Constant(bool(x)):
            yield ast.Constant(not x)
        case ast.Constant(int(x) | float(x)):
            whole = isinstance(x, int) or not x
            nearby = [x + 1, x - 1] if whole else []
            nearby += [round(x * 0.95, 9), round(x * 1.05, 9)] if 0 < x < 100 else []
            yield from (ast.parse(repr(y), mode="eval").body for y in nearby)
        case ast.Compare(ops=[op]):
            yield from (changed(ops=[other()]) for other in OPERATORS[type(op)])
        case ast.BinOp() | ast.AugAssign() | ast.BoolOp():
            yield from (changed(op=other()) for other in OPERATORS[type(node.op)])
            yield from [node.left, node.right] if isinstance(node, ast.BinOp) else []
            yield from getattr(node, "values", [])
        case ast.UnaryOp():
            yield node.operand
        case ast.Name(name) if name in NAMES:
            yield changed(id=NAMES[name])
        case ast.Attribute(attr=name) if name in NAMES:
            yield changed(attr=NAMES[name])
        case ast.Call(ast.Name("len")):
            yield from off_by_one(node)
        case ast.Call(ast.Name("range"), [stop]):
            yield from (changed(args=[x]) for x in off_by_one(stop))
            yield changed(args=[ast.Constant(1), stop])
        case ast.Call(args=[only]):
            yield only
        case ast.Call(args=[first, second]):
            yield from (first, changed(args=[second, first]))
        case ast.IfExp():
            yield from (node.body, node.orelse)
        case ast.If() | ast.While():
            yield ast.If(
                node.test if isinstance(node, ast.While) else ast.Constant(1), node.body, []
            )
    if isinstance(node, ast.Assign | ast.AugAssign | ast.Expr):
        yield ast.Pass()


def rewritten(node):
    """Copies of the tree, each with one slip somewhere below its root."""
    for field, held in ast.iter_fields(node):
        for i, child in enumerate(held if isinstance(held, list) else [held]):
            if isinstance(child, ast.AST):
                for new in (*slips(child), *rewritten(child)):
                    twin = copy.copy(node)
                    many = isinstance(held, list)
                    setattr(twin, field, [*held[:i], new, *held[i + 1 :]] if many else new)
                    yield twin


def neighbours(x):
    """Values near x: one away, one away in its last digit, and a few per cent away."""
    if isinstance(x, list | tuple):
        changed = [[*x[:i], y, *x[i + 1 :]] for i in range(len(x)) for y in neighbours(x[i])]
        return [*changed, list(x[::-1]), list(x[:-1])]
    scaled = [x * factor for factor in (0.9, 0.97, 1.03, 1.1)]
    if isinstance(x, int):
        return [y for y in dict.fromkeys([x - 1, x + 1, *map(round, scaled)]) if y != x]
    return [round(y, 6) for y in (x - 0.01, x + 0.01, *scaled)]


def mutants(solution):
    """Each mutant under its name: its value, or the line of code that it changes or drops."""
    if not inspect.isfunction(solution):
        return {repr(x): x for x in neighbours(solution)}
    tree = ast.parse(listing(solution))
    original, found, seen = ast.unparse(tree), {}, Counter()
    for source in dict.fromkeys(ast.unparse(twin) for twin in rewritten(tree)):
        if re.search(r"axis=\d\.", source):  # some NumPy functions round it, in some versions
            continue
        pairs = zip(original.splitlines(), source.splitlines())
        for old, new in ((a.strip(), b.strip()) for a, b in pairs if a != b):
            name = f"without {old}" if new == "pass" else new
            seen[name] += 1
            name += f" ({seen[name]})" if seen[name] > 1 else ""
            found[name] = run_cell(source)[solution.__name__]
            break
    return found
