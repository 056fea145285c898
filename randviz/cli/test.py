"""randviz test: run the battery on a file, a pipe or an engine."""

import argparse
import json
import os
import shlex
import subprocess
import sys
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .._core import files, memory
from .._core.spelling import parse_integer

if TYPE_CHECKING:
    from ..battery.files.stream import Answer, Stream

ABOUT = "test the numbers in a file or a pipe, or an engine, for randomness"
_READING = {
    "form": "decimal, hex, octal, base2, bits, digits or tally for text; uint8, uint16, uint32, "
    "uint64, float32 or float64 for raw words (add 'be' for big-endian)",
    "sheet": "the name or number (from 1) of a workbook's sheet",
    "column": "the name or number (from 1) of the column to test, one group's label, or 'all'",
    "by": "the name or number of the column that labels the groups, or 'none'",
    "skip": "lines to pass over at the top",
    "bits": "the generator's width: the same as --modulus 2**BITS",
    "modulus": "how many different values there can be, such as 6 or 2**31-1, or 'each' to give "
    "each group its own range",
    "low": "the least of those values, if not 0",
}
_PICTURES = (".png", ".svg", ".pdf")


def describe(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "The exit status is 0 for a pass, 1 for a fail, and 2 for no verdict."
    source = parser.add_mutually_exclusive_group()
    source.add_argument(
        "file", nargs="?", metavar="FILE", help="a path, or - to pipe, paste or type the values"
    )
    source.add_argument("--engine", metavar="NAME", help="an engine, such as randu or mt19937")
    parser.add_argument("--seed", help="the engine's seed (default 1)")
    parser.add_argument("--json", action="store_true", help="write the report as JSON")
    parser.add_argument(
        "--plot",
        nargs="?",
        const="",
        metavar="PICTURE",
        help="save a picture of the values and the worst finding, as .png, .svg or .pdf "
        "(default, also for `--plot FILE`: FILE's name with -randviz.png, in this folder)",
    )
    reading = parser.add_argument_group("how to read FILE, where it leaves that open")
    for name, words in _READING.items():
        reading.add_argument(f"--{name}", help=words)


def run(args: argparse.Namespace) -> int:
    stream = result = None
    try:
        picture = _picture_path(args)
        memory.load_libraries()
        from ..battery.files.verdict import judge

        _echo(args)
        stream = _read(args)
        if not args.json:
            print(stream, end="\n\n", flush=True)
        result = judge(stream)
        tested = result.worst is not None
        if args.json:
            print(json.dumps(result.to_dict() | ({} if tested else {"passed": None}), indent=2))
        else:
            print(result.as_text())
            if stream.guessed:
                print("\nThe range is a guess from the values. --low and --modulus state it.")
    except Exception as problem:
        stream = stream or getattr(problem.__cause__, "stream", None)
        if args.json:
            error = memory.explained(problem) or str(problem)
            choices = getattr(problem.__cause__, "choices", {})
            print(json.dumps({"passed": None, "error": error, "choices": choices}, indent=2))
        raise
    finally:
        if stream and picture:  # it helps most when there is no verdict
            from ..explore.lesson06.data_picture import data_picture

            form = picture.suffix[1:].lower()
            with files.writing(picture) as file:
                file.write(data_picture(stream, result, form))
            print(f"randviz test: the picture is in {picture}", file=sys.stderr)
    if not tested:
        raise ValueError(f"Too few values for any test: {stream.count:,}.")
    return 0 if result.passed else 1


def _picture_path(args: argparse.Namespace) -> Path | None:
    """Where the picture goes, which is never onto the data. `--plot FILE` alone names the data."""
    if args.file is None and args.engine is None:
        if not args.plot or args.plot.lower().endswith(_PICTURES):
            raise ValueError("Name a FILE to test, or - to paste or type values, or an --engine.")
        args.file, args.plot = args.plot, ""
    if args.plot is None:
        return None
    source = Path(args.engine or args.file).expanduser() if args.file != "-" else None
    stem = source.stem if source and (args.engine or os.access(source, os.F_OK)) else "typed"
    path = Path(args.plot or f"{stem}-randviz.png").expanduser()
    if path.suffix.lower() not in _PICTURES:
        raise ValueError(f"--plot needs a name that ends in .png, .svg or .pdf, not {path}.")
    if not path.parent.is_dir():
        raise ValueError(f"There is no folder {path.parent} for the picture.")
    files.check(path, [source or 0])  # 0 is standard input
    return path


def _echo(args: argparse.Namespace) -> None:
    """Say what the numbers came to, since cmd.exe turns 2^31 into 231 without a word."""
    names = "seed", "bits", "modulus", "low", "skip"
    given = {f"--{name}": getattr(args, name) for name in names if getattr(args, name) != "each"}
    taken = [f"{flag} {parse_integer(flag, text)}" for flag, text in given.items() if text]
    if taken:
        print(f"randviz test: taking {', '.join(taken)}", file=sys.stderr)


def _read(args: argparse.Namespace) -> "Stream":
    from ..battery import files, outputs

    options = _options(args)
    if args.engine is not None:
        if options:
            raise ValueError(f"--{next(iter(options))} is for a file, not for --engine.")
        return outputs.stream(args.engine, parse_integer("--seed", args.seed or "1"))
    if args.seed is not None:
        raise ValueError("--seed is for --engine, not for a file.")
    source = sys.stdin.buffer if args.file == "-" else args.file
    if args.file == "-" and sys.stdin.isatty():
        end = "Ctrl-Z and Enter" if sys.platform == "win32" else "Ctrl-D"
        print(f"Paste or type the values. Then, on a new line, press {end}.", file=sys.stderr)
        source = {"name": "typed text", "content": sys.stdin.buffer.read()}
    try:
        return files.read(source, **options)
    except files.Question as question:
        raise ValueError(question.worded(partial(_command, args))) from question


def _command(args: argparse.Namespace, answer: "Answer") -> str:
    """The command that was given, with this answer to its question."""
    options = _options(args) | answer
    if "modulus" in answer:
        options.pop("bits", None)
    # A name that starts with a hyphen would be taken for an option.
    words = [f"./{args.file}" if args.file.startswith("-") and args.file != "-" else args.file]
    for name, value in options.items():
        words += [f"--{name}={value}"] if str(value).startswith("-") else [f"--{name}", str(value)]
    if args.plot is not None:
        words += ["--plot", args.plot] if args.plot else ["--plot"]
    if args.json:
        words.append("--json")
    join = subprocess.list2cmdline if sys.platform == "win32" else shlex.join
    return f"randviz test {join(words)}"


def _options(args: argparse.Namespace) -> dict[str, Any]:
    return {name: getattr(args, name) for name in _READING if getattr(args, name) is not None}
