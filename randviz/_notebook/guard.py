"""Run a learner's code so that nothing it does by accident costs them their kernel."""

import builtins
import contextlib
import dis
import functools
import inspect
import io
import re
import sys
import time
import traceback
import warnings
from collections.abc import Callable, Iterator, Mapping
from itertools import islice
from types import FrameType
from typing import Any

import psutil  # type: ignore[import-untyped]

from .._core.progress_bar import quiet
from .._core.slips import is_library, line_of, raised_at
from .._core.stream import RawStream
from .values import brief, name_of, show

# Counting lines gives the same verdict on every machine. The other limits catch loops whose
# lines are few but heavy, and lie far beyond what a right answer needs.
MAX_LINES = 4_000_000
MAX_CPU_SECONDS = 10
MAX_SECONDS = 120
MAX_BYTES = 500_000_000
MAX_ITEMS = 1_000_000
MAX_POWER_BITS = 1_000_000
MAX_DISPLAYS = 5
MAX_PRINTED = 400
SECONDS_A_LINE = 1.5e-6

_JUMP_TO_ITSELF = bytes([dis.opmap["JUMP_BACKWARD"], 1])
_ENDLESS = "Is there a loop that never ends, or takes far too many steps?"
_EXITS = "it tried to exit Python. Use return to leave a function."
_METHODS = (
    "random uniform integers normal standard_normal exponential standard_exponential "
    "choice permutation shuffle"
)

shortfalls: list[tuple[int, int]] = []  # the values judged, and those that were wanted


class Wrong(Exception):
    """Raised by a judge: the answer is wrong, and this is why. picture() makes a Figure."""

    def __init__(self, message: str, picture: Callable[[], Any] | None = None) -> None:
        super().__init__(message)
        self.picture = picture


class _Stop(BaseException):
    """Not an Exception, so that `except Exception` lets it by."""


class Multiplier(int):
    """An argument that refuses to become a vast power of itself.

    Making one is a single call into compiled code, which no limit could stop.
    """

    def __pow__(self, power: Any, modulus: Any = None) -> Any:
        if modulus is not None or not isinstance(power, int) or power < 0:
            return pow(int(self), power, modulus)
        if power * self.bit_length() > MAX_POWER_BITS:
            raise OverflowError(
                "this power would be too large a number. Reduce mod m after every product, "
                "as pow(a, k, m) does."
            )
        return Multiplier(int(self) ** power)

    def __mul__(self, other: Any) -> Any:
        return self**2 if other is self else int(self) * other


class _Printed(io.TextIOBase):
    """Keeps the start of what is printed and drops the rest."""

    text = ""

    def write(self, text: str) -> int:
        if len(self.text) <= MAX_PRINTED:
            self.text += text[: MAX_PRINTED + 1]
        return len(text)


class _Rearm:
    """Switches tracing back on, so that a bare `except:` cannot swallow the stop.

    When a trace function raises, Python turns tracing off and then drops frame.f_trace.
    Being dropped is this object's cue. The handler's own first line then raises again.
    """

    def __init__(self, watch: "_Watch", frame: FrameType) -> None:
        self.watch, self.frame = watch, frame

    def __del__(self) -> None:
        sys.settrace(self.watch.on_call)
        self.frame.f_trace = self.watch.on_line


class _Watch:
    """A trace function that stops the code once there is a reason to."""

    all_lines, all_seconds = 0, 0.0  # of every call that has ended

    def __init__(self, endless: str, seconds: float | None) -> None:
        self.seconds = seconds or MAX_CPU_SECONDS
        self.most = MAX_LINES // 4 if endless else MAX_LINES
        self.endless, self.reason = f"{_ENDLESS} {endless}".strip(), ""
        self.lines = self.displays = 0
        self.started, self.cpu = time.monotonic(), time.thread_time()
        self.next_look = self.started + 0.01
        self.process = psutil.Process()
        self.memory = self.process.memory_info().rss
        self.on_line = self._on_line  # one lasting object: Python borrows it while it runs

    def on_call(self, frame: FrameType, event: str, arg: Any) -> Any:
        code = frame.f_code
        if code.co_filename != __file__ and not is_library(code.co_filename):
            if _JUMP_TO_ITSELF in code.co_code:  # `while True: pass` never starts a new line
                frame.f_trace_opcodes = True
            return self.on_line
        if code.co_name == "ask_exit":  # IPython's exit() would shut the kernel down
            self.reason = _EXITS
            return self.on_line
        if code.co_name == "publish_display_data":
            self.displays += 1
            if self.displays > MAX_DISPLAYS:
                self.reason = "it keeps displaying things. Take display() out of the loop."
        return None

    def _on_line(self, frame: FrameType, event: str, arg: Any) -> Any:
        if event in ("line", "opcode"):
            self.lines += 1
            if self.lines > self.most or time.monotonic() > self.next_look:
                self.reason = self.reason or self._excess()
            if self.reason:
                frame.f_trace = _Rearm(self, frame)  # type: ignore[assignment]
                raise _Stop
        return self.on_line

    def _excess(self) -> str:
        now = time.monotonic()
        self.next_look = now + 0.01
        if self.lines > self.most:
            return f"it was still running after {self.most:,} lines. {self.endless}"
        if self.process.memory_info().rss - self.memory > MAX_BYTES:
            return f"it was filling the computer's memory. {self.endless}"
        if time.thread_time() - self.cpu > self.seconds or now - self.started > MAX_SECONDS:
            return f"it was taking far too long. {self.endless}"
        return ""

    def refuse_input(self, prompt: Any = "") -> str:
        self.reason = "it asked for input(). All that it needs comes in its arguments."
        raise _Stop


def describe(f: object, args: tuple[Any, ...], keywords: Mapping[str, Any] | None = None) -> str:
    """The call as the learner could type it."""
    shown = ["rng" if hasattr(x, "random") else "f" if callable(x) else show(x) for x in args]
    shown += [f"{name}={show(x)}" for name, x in (keywords or {}).items()]
    return f"{name_of(f)}({', '.join(shown)})"


def call(f: Any, *args: Any, take: int | None = None) -> Any:
    """f(*args), run under guard. Raises Wrong if it crashes, runs away or returns nothing.

    An iterator comes back as a list, of its first take items if take is given.
    """
    return call_and_listen(f, args, take)[0]


def rounds(least: int, most: int, lines: int, each: int) -> Iterator[int]:
    """0, 1, 2, ... for a judge that asks an answer for each more values, while it can afford to.

    After least rounds it ends once the answer has run so many lines, or, should they be heavy
    ones, has taken SECONDS_A_LINE for each line allowed. That is noted in shortfalls.
    """
    limit, deadline = _Watch.all_lines + lines, _Watch.all_seconds + SECONDS_A_LINE * lines
    for k in range(most):
        if k >= least and (_Watch.all_lines > limit or _Watch.all_seconds > deadline):
            shortfalls.append((k * each, most * each))
            return
        yield k


def call_and_listen(
    f: Any,
    args: tuple[Any, ...],
    take: int | None = None,
    endless: str = "",
    seconds: float | None = None,
    keywords: Mapping[str, Any] | None = None,
) -> tuple[Any, str]:
    """As call(), with a paragraph on what was printed, to follow a message.

    endless is advice for a short task that invites a long loop, which is then stopped sooner.
    seconds lowers the limit on processor time.
    """
    if not callable(f):
        raise Wrong(
            f"This exercise wants a function, not {show(f)}. "
            "Give labs.check the function's name, with no brackets after it."
        )
    called, keywords = describe(f, args, keywords), keywords or {}
    try:
        inspect.signature(f).bind(*args, **keywords)
    except TypeError as error:
        raise Wrong(
            f"Your function cannot be called as {called}: {error}. Keep the def line as given."
        ) from None
    except ValueError:
        pass  # some built-in functions have no signature

    watch, printed = _Watch(endless, seconds), _Printed()
    result, problem, cause = None, "", None
    try:
        result = _run(functools.partial(f, *args, **keywords), take, watch, printed)
    except KeyboardInterrupt:
        raise
    except BaseException as error:
        reason = _EXITS if isinstance(error, SystemExit) else watch.reason
        problem = f"was stopped: {reason}" if reason else _raised(error, args)
        problem, cause = problem + raised_at(error), error
        traceback.clear_frames(error.__traceback__)  # frees whatever a runaway loop built
    _Watch.all_lines += watch.lines
    _Watch.all_seconds += time.thread_time() - watch.cpu
    if not problem and result is None:
        problem = (
            "printed something but returned nothing. Use return, not print, to hand back a result."
            if printed.text
            else "returned nothing (None). Is a return missing?"
        ) + line_of(f, "")
    heard = brief(printed.text, MAX_PRINTED, lines=8).rstrip()
    heard = "\nIt printed:" + "".join(f"\n    {x}" for x in heard.splitlines()) if heard else ""
    if problem:
        raise Wrong(f"{called} {problem}{heard}") from cause
    return result, heard


def _run(f: Callable[[], Any], take: int | None, watch: _Watch, printed: Any) -> Any:
    trace, ask = sys.gettrace(), builtins.input
    with (
        contextlib.redirect_stdout(printed),
        contextlib.redirect_stderr(printed),
        warnings.catch_warnings(action="ignore"),
        quiet(),  # on a slow machine a progress bar's updates would count as displays
    ):
        try:
            builtins.input = watch.refuse_input
            sys.settrace(watch.on_call)
            result = f()
            if isinstance(result, Iterator) and (take or not isinstance(result, RawStream)):
                result = list(islice(result, take or MAX_ITEMS + 1))
                if len(result) > MAX_ITEMS:
                    watch.reason = "it returned an iterator that never ends."
            if watch.reason:
                raise _Stop
            return result
        finally:
            sys.settrace(trace)
            builtins.input = ask


def _raised(error: BaseException, args: tuple[Any, ...]) -> str:
    if isinstance(error, AttributeError) and any(error.obj is x for x in args):
        methods = [f"rng.{name}()" for name in _METHODS.split() if hasattr(error.obj, name)]
        if "rng.random()" in methods:
            return f"asked for rng.{error.name}, which is not there: build on {', '.join(methods)}."
    if re.search(r"random\(\) takes from 1 to 2|interpret '\d+' as a data type", str(error)):
        return "gave a shape as several arguments. It must be one tuple, as in rng.random((n, 2))."
    text = brief(str(error), 300)
    return f"raised {type(error).__name__}: {text}" if text else f"raised {type(error).__name__}"
