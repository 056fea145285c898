"""The randviz command. Each command imports what it needs when it runs, so --help is instant."""

import argparse
import io
import os
import sys
import traceback
from collections.abc import Sequence

from .. import __version__
from .._core import memory
from ..course import server
from . import doctor, emit, lab, present, progress, test

COMMANDS = {
    "lab": lab,
    "progress": progress,
    "present": present,
    "test": test,
    "emit": emit,
    "doctor": doctor,
}
UNUSABLE = 2  # the exit status for bad input, as argparse has it


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a file's title may not fit the code page
            stream.reconfigure(errors="backslashreplace")
    grammar = parser()
    words = list(sys.argv[1:] if argv is None else argv)
    if words[:1] in (["lab"], ["present"]):
        args, passed_on = grammar.parse_known_args(server.join_values(words))
        args.passed_on = passed_on
    else:
        args = grammar.parse_args(words)
        memory.use_one_blas_thread()  # not for the servers, whose kernels would inherit it
    if args.command is None:
        grammar.print_help()
        return 0
    try:
        status: int = COMMANDS[args.command].run(args)
        sys.stdout.flush()
        return status
    except BrokenPipeError:
        _forget_stdout()
        return 0 if args.command == "emit" else 141  # never 0 for a verdict that went unread
    except Exception as problem:  # left to Python, it would give 1, which is a verdict
        sentence = memory.explained(problem)
        if not sentence and not isinstance(problem, ValueError | OSError):
            traceback.print_exc()
        print(f"randviz {args.command}: {sentence or problem}", file=sys.stderr)
        return UNUSABLE
    except KeyboardInterrupt:
        return 130


def parser() -> argparse.ArgumentParser:
    """The grammar of every command."""
    grammar = argparse.ArgumentParser(
        prog="randviz",
        description="A course of interactive Jupyter notebooks on random numbers.",
        epilog="Start with `randviz lab`. `randviz COMMAND --help` says more about a command.",
    )
    grammar.add_argument("--version", action="version", version=f"randviz {__version__}")
    commands = grammar.add_subparsers(dest="command", metavar="COMMAND")
    for name, module in COMMANDS.items():
        about = module.ABOUT
        module.describe(
            commands.add_parser(
                name, help=about, description=f"{about[0].upper()}{about[1:]}.", allow_abbrev=False
            )
        )
    return grammar


def _forget_stdout() -> None:
    """Python flushes standard output as it exits, and would report the closed pipe again."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
