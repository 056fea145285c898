"""randviz emit: write an engine's stream for another program to read."""

import argparse
import errno
import io
import math
import os
import stat
import sys
from contextlib import nullcontext, suppress
from pathlib import Path
from typing import BinaryIO

from .._core.checks import integer
from .._core.files import writing
from .._core.spelling import parse_integer, spell

ABOUT = "write an engine's stream as text or raw words, or for dieharder or NIST's sts"
TO_TERMINAL = 10
ENDLESS = "endless"


def describe(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "Example: randviz emit randu --format raw --pack | dieharder -g 200 -d 0"
    parser.add_argument("name", metavar="NAME", help="an engine, such as randu or mt19937")
    parser.add_argument("--seed", default="1", help="the engine's seed (default 1)")
    parser.add_argument(
        "-n",
        "--count",
        help=f"how many values, such as 1e6 or 0x100000, or '{ENDLESS}' (default: as many as "
        f"`randviz test` uses; {TO_TERMINAL} to a terminal; {ENDLESS} for raw words into a "
        "pipe, except in PowerShell on Windows)",
    )
    parser.add_argument(
        "--format",
        choices=["text", "raw", "dieharder", "nist"],
        default="text",
        help="text: one integer a line (default); raw: little-endian words of 32 bits, or 64 if "
        "the outputs need them; dieharder: the file that `dieharder -g 202` reads, always packed; "
        "nist: packed big-endian words, which sts reads as the bits that battery.nist tests",
    )
    parser.add_argument(
        "--pack",
        action="store_true",
        help="join the outputs' bits into full 32-bit words, as other test suites assume",
    )
    parser.add_argument("-o", "--output", metavar="FILE", help="write here, not to standard output")
    parser.add_argument("--force", action="store_true", help="replace FILE if it exists")


def run(args: argparse.Namespace) -> int:
    from .. import engines
    from ..battery import outputs
    from ..battery.report import values_wanted

    seed = parse_integer("--seed", args.seed)
    engine = engines.make(args.name, seed)
    for note in outputs.early_cycle(engine):
        print(f"randviz emit: {note}", file=sys.stderr)
    count, raw = None, args.format in ("raw", "nist")
    to_file = args.output not in (None, "-")
    if args.count == ENDLESS:
        if args.format == "dieharder" or to_file:
            raise ValueError("An endless stream is for a pipe, and not in dieharder's text format.")
    elif args.count is not None:
        count = integer("--count", parse_integer("--count", args.count), 0)
    pack = (args.pack or args.format in ("dieharder", "nist")) and engine.modulus != 2**32
    modulus = 2**32 if pack else engine.modulus
    if args.format == "raw" and modulus not in (2**32, 2**64):
        if modulus > 2**64:
            raise ValueError(f"{args.name}'s outputs do not fit in 64 bits. Add --pack.")
        print(
            f"randviz emit: {args.name}'s outputs are below {spell(modulus)} and do not fill their "
            "words. Add --pack for dieharder or PractRand, which would fail it for that alone.",
            file=sys.stderr,
        )

    stdout = nullcontext(sys.stdout.buffer)
    with writing(Path(args.output), force=args.force) if to_file else stdout as out:
        if raw and out.isatty():
            raise ValueError("Raw words would garble the terminal. Pipe them, or give --output.")
        if args.count is None and not (raw and _is_pipe(out) and not _in_powershell()):
            count = TO_TERMINAL if out.isatty() else values_wanted(modulus)
        # cmd.exe turns 2^20 into 220 without a word, so say what was taken.
        if count is not None or args.seed != "1" or sys.stderr.isatty():
            amount = ENDLESS if count is None else f"{count:,}"
            if raw and count and args.count is None and _is_pipe(out):
                amount += f" (-n {ENDLESS} goes on)"
            print(f"randviz emit: {args.name}, seed {seed}, count {amount}", file=sys.stderr)
        try:
            if args.format == "dieharder":
                packed = ", packed into 32-bit words" if pack else ""
                header = f"# generator {args.name}  seed = {seed}{packed}\n"
                out.write(f"{header}type: d\ncount: {count}\nnumbit: 32\n".encode())
            for block in outputs.blocks(engine, pack, math.inf if count is None else count):
                if raw:
                    order = ">" if args.format == "nist" else "<"
                    out.write(block.astype(f"{order}u{4 if modulus <= 2**32 else 8}").tobytes())
                else:
                    out.write("".join(f"{value}\n" for value in block.tolist()).encode())
            out.flush()
        except OSError as problem:
            if problem.errno == errno.EINVAL and not to_file:  # Windows' word for a closed pipe
                raise BrokenPipeError from None
            raise
    return 0


def _is_pipe(out: BinaryIO) -> bool:
    try:
        return stat.S_ISFIFO(os.fstat(out.fileno()).st_mode)
    except io.UnsupportedOperation:
        return False


def _in_powershell() -> bool:
    """Whether PowerShell on Windows gave the command. Its > is a pipe, and would fill the disk."""
    if sys.platform == "win32":
        import psutil  # type: ignore[import-untyped]

        words = sys.argv[1:]
        with suppress(psutil.Error):
            for parent in psutil.Process().parents():
                if parent.name().lower() in ("powershell.exe", "powershell_ise.exe", "pwsh.exe"):
                    return True
                if parent.cmdline()[-len(words) :] != words:  # launchers pass the same words on
                    break
    return False
