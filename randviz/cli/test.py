"""randviz test: run the battery on a file, a pipe or an engine."""

import argparse
import json
import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING

from .._core import files, memory
from .._core.spelling import parse_integer, spell

if TYPE_CHECKING:
    from ..battery.files.stream import Stream

ABOUT = "test the numbers in a file or a pipe, or an engine, for randomness"
_READING = {
    "form": "decimal, hex, octal, base2, bits, digits or tally for text; uint8, uint16, uint32, "
    "uint64, float32 or float64 for raw words (add 'be' for big-endian)",
    "column": "the name or number (from 1) of the column to read, or 'all'",
    "skip": "lines to pass over at the top",
    "bits": "the generator's width: the same as --modulus 2**BITS",
    "modulus": "how many different values the generator can give, such as 6 or 2**31-1",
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
        from ..battery.files import run_stream

        _echo(args)
        stream = _read(args)
        if not args.json:
            print(stream, end="\n\n", flush=True)
        result = run_stream(stream)
        tested = any(test.applicable for test in result.results)
        if args.json:
            print(json.dumps(result.to_dict() | ({} if tested else {"passed": None}), indent=2))
        else:
            print(result.report)
    except Exception as problem:
        if args.json:
            error = memory.explained(problem) or str(problem)
            print(json.dumps({"passed": None, "error": error}, indent=2))
        raise
    finally:
        if stream and picture:  # it helps most when there is a question in place of a verdict
            from ..explore.lesson06.data_picture import data_picture

            form = picture.suffix[1:].lower()
            with files.writing(picture) as file:
                file.write(data_picture(stream, result.report if result else None, form))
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
    given = {f"--{name}": getattr(args, name) for name in names}
    taken = [f"{flag} {parse_integer(flag, text)}" for flag, text in given.items() if text]
    if taken:
        print(f"randviz test: taking {', '.join(taken)}", file=sys.stderr)


def _read(args: argparse.Namespace) -> "Stream":
    from ..battery import files

    options = {name: getattr(args, name) for name in _READING if getattr(args, name) is not None}
    if args.engine is not None:
        if options:
            raise ValueError(f"--{next(iter(options))} is for a file, not for --engine.")
        return _draw(args.engine, "1" if args.seed is None else args.seed)
    if args.seed is not None:
        raise ValueError("--seed is for --engine, not for a file.")
    if args.file == "-" and sys.stdin.isatty():
        end = "Ctrl-Z and Enter" if sys.platform == "win32" else "Ctrl-D"
        print(f"Paste or type the values. Then, on a new line, press {end}.", file=sys.stderr)
        return files.read({"name": "typed text", "content": sys.stdin.buffer.read()}, **options)
    return files.read(sys.stdin.buffer if args.file == "-" else args.file, **options)


def _draw(name: str, seed: str) -> "Stream":
    from .. import engines
    from ..battery.files.stream import SHOWN, Stream
    from ..battery.report import values_wanted
    from .emit import fate

    number = parse_integer("--seed", seed)
    engine = engines.make(name, number)
    notes = fate(engine)
    values = engine.raw(values_wanted(engine.modulus))
    return Stream(
        values,
        engine.modulus,
        name=f"{name}, seed {number}",
        form="engine",
        count=len(values),
        first=values[:SHOWN].tolist(),
        range=f"integers from 0 to {spell(engine.modulus - 1)}",
        notes=notes,
    )
