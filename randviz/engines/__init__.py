"""Generators, one family a file, and the catalog of named ones."""

from .._core.slips import YourCodeError
from .base import Engine, as_engine
from .carry import MWC, Mother
from .catalog import families, make, names
from .custom import Custom
from .fibonacci import FloatFibonacci, Glibc, LaggedFibonacci
from .lcg import LCG
from .middle_square import MiddleSquare
from .pcg import PCG32, PCG64
from .streams import split
from .truncated import TruncatedLCG
from .twister import MT19937, temper, twist, untemper
from .xorshift import Xorshift32
from .xoshiro import Xoshiro256StarStar

__all__ = [
    "LCG",
    "MT19937",
    "MWC",
    "PCG32",
    "PCG64",
    "Custom",
    "Engine",
    "FloatFibonacci",
    "Glibc",
    "LaggedFibonacci",
    "MiddleSquare",
    "Mother",
    "TruncatedLCG",
    "Xorshift32",
    "Xoshiro256StarStar",
    "YourCodeError",
    "as_engine",
    "families",
    "make",
    "names",
    "split",
    "temper",
    "twist",
    "untemper",
]
