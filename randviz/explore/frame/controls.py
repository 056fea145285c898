"""Controls. Each reads what a learner gave it, and shows a value in an ipywidgets widget."""

import bisect
import math
import numbers
import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import Any

import ipywidgets as widgets
from traitlets import CUnicode

from ..._core import checks
from ..._core.spelling import parse_integer, quote, spell
from ..._notebook.values import name_of

Listener = Callable[[Any], None]
ANY, POSITIVE = (-(10**9), 10**9), (1e-6, 10**9)  # typed limits, where the mathematics sets none


def ladder(low: int, high: int) -> list[int]:
    """Round numbers from low to high, ten to a decade: the stops of a logarithmic slider."""
    rungs = (10, 12, 15, 20, 25, 30, 40, 50, 60, 80)
    steps = {rung * 10**power // 10 for power in range(len(str(high))) for rung in rungs}
    return sorted({low, high} | {step for step in steps if low < step < high})


def typed(widget: Any, listener: Listener) -> None:
    widget.observe(lambda change: listener(change.new), "value")


class _Box(widgets.Text):
    """Numbers travel as text, because the browser's own are doubles and would round them."""

    value = CUnicode("").tag(sync=True)
    carried = False  # whether the dashboard's message brings the value, which saves sending one

    def send_state(self, key: Any = None) -> None:
        if not self.carried:
            super().send_state(key)


class Control(ABC):
    """A class lists its controls once; each explorer builds its own copies of them."""

    name: str
    widget: Any

    def __init__(self, default: Any, label: str = "") -> None:
        self.default, self.label = default, label

    @abstractmethod
    def read(self, given: Any) -> Any:
        """The value that given stands for, or a ValueError that says what is wrong with it."""

    @abstractmethod
    def parts(self, listener: Listener) -> list[Any]:
        """Make self.widget and its companions, and have them report to listener."""

    def show(self, value: Any) -> None:
        self.widget.value = value

    def code(self, value: Any) -> str:
        """The value as it would be written in a call."""
        return repr(value)

    def nearest(self, value: Any) -> Any:
        """What a pointer that lands on this value sets the control to."""
        return value

    def build(self, listener: Listener) -> None:
        self.label = self.label or self.name.replace("_", " ")
        parts = self.parts(listener)
        self.box = parts[0] if len(parts) == 1 else widgets.HBox(parts)
        for name in ("control", f"is-{type(self).__name__.lower()}", f"name-{self.name}"):
            self.box.add_class(f"rv-{name}")


class Number(Control):
    """A box that takes any value from low to high. The browser adds a slider over the stops."""

    def __init__(self, default: Any, low: Any, high: Any, label: str, stops: Iterable[Any]) -> None:
        super().__init__(default, label)
        self.low, self.high, self.stops = low, high, list(stops)
        self._spelt: tuple[list[Any], list[str]] = [], []
        self.reported = ""  # the text that the dashboard last carried

    def parts(self, listener: Listener) -> list[Any]:
        self.widget = _Box(description=self.label, continuous_update=False)
        typed(self.widget, listener)
        return [self.widget]

    def show(self, value: Any) -> None:
        text = self.text(value)
        self.widget.carried = self.reported not in ("", text)
        self.widget.value = text
        self.widget.carried = False

    def texts(self) -> list[str]:
        """The stops, as the box would show them."""
        if self._spelt[0] != self.stops:
            self._spelt = list(self.stops), [self.text(stop) for stop in self.stops]
        return self._spelt[1]

    def position(self, value: Any) -> int:
        """The stop at which the slider stands for this value."""
        return min(bisect.bisect_left(self.stops, value), len(self.stops) - 1)

    def text(self, value: Any) -> str:
        return f"{value:.12g}"


class Integer(Number):
    """A whole number. The slider is linear over a short range and logarithmic over a long one.

    The slider runs from low to high. typed gives wider limits for the box.
    """

    def __init__(
        self,
        default: int,
        low: int,
        high: int,
        label: str = "",
        stops: Sequence[int] = (),
        typed: tuple[int, int] | None = None,
    ) -> None:
        stops = stops or (range(low, high + 1) if high - low <= 400 else ladder(low, high))
        super().__init__(default, *typed or (low, high), label, stops)

    def read(self, given: Any) -> int:
        if isinstance(given, str):
            given = parse_integer(self.name, given)
        elif isinstance(given, float) and given.is_integer():
            if abs(given) > 2**53:
                raise ValueError(f"{self.name} = {given} is a float too large to be exact.")
            given = int(given)
        if isinstance(given, bool) or not isinstance(given, numbers.Integral):
            raise ValueError(f"{self.name} must be a whole number, not {quote(given)}.")
        return checks.integer(self.name, given, self.low, self.high)

    def nearest(self, value: Any) -> int:
        return min(max(round(value), self.low), self.high)

    def text(self, value: int) -> str:
        spelt = spell(value)
        return spelt if "^" in spelt or spelt.endswith(",000") else str(value)

    def code(self, value: int) -> str:
        return self.text(value).replace("^", "**").replace(",", "_")


class Real(Number):
    """A real number. The slider moves by step; the box also takes 1/3 and 0,5, within typed."""

    def __init__(
        self,
        default: float,
        low: float,
        high: float,
        label: str = "",
        step: float = 0,
        typed: tuple[float, float] | None = None,
    ) -> None:
        super().__init__(default, *typed or (low, high), label, ())
        self.teaching = low, high, step or (high - low) / 100
        self.slide_over(*self.teaching)

    def slide_over(self, low: float, high: float, step: float) -> None:
        self.step = step
        self.stops = [
            round(float(low + step * i), 10) for i in range(round((high - low) / step) + 1)
        ]

    def read(self, given: Any) -> float:
        if isinstance(given, str):
            text = given.strip().replace("−", "-")
            if not re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", text):  # 1,000 is not a decimal
                text = text.replace(",", ".")
            try:
                given = Fraction(text.replace(" ", "")) if "/" in text else float(text)
            except (ValueError, ZeroDivisionError):
                raise ValueError(
                    f"{self.name} = {quote(given)} is not a number. Write one like 0.25 or 1/4."
                ) from None
        if not isinstance(given, numbers.Real):
            raise ValueError(f"{self.name} must be a number, not {quote(given)}.")
        return checks.real(self.name, given, self.low, self.high)

    def nearest(self, value: Any) -> float:
        """In whole steps, which go on past the slider's ends as far as the box allows."""
        first = self.stops[0]
        low, at, high = (round((x - first) / self.step, 6) for x in (self.low, value, self.high))
        steps = min(max(round(at), math.ceil(low)), math.floor(high))
        return round(first + self.step * steps, 10)


class Choice(Control):
    """A menu. From code it also takes the learner's own object, if own(object) is true."""

    OWN = "your own"

    def __init__(
        self,
        default: Any,
        options: Iterable[Any],
        label: str = "",
        own: Callable[[Any], bool] | None = None,
    ) -> None:
        super().__init__(default, label)
        self.options, self.accepts = list(options), own
        self.own: Any = None
        self.groups: dict[str, str] = {}  # the heading, if any, that an option stands under

    def listed(self, value: Any) -> bool:
        return isinstance(value, str | numbers.Real) and value in self.options

    def read(self, given: Any) -> Any:
        if isinstance(given, str | numbers.Real):
            for option in self.options:
                if given in (option, str(option)):
                    return option
            if given == self.OWN and self.own is not None:
                return self.own
        elif self.accepts and self.accepts(given):
            return given
        allowed = ", ".join(map(str, self.options))
        if self.accepts:
            allowed += " or one of your own"
        raise ValueError(f"{self.name} must be one of {allowed}, not {quote(given)}.")

    def parts(self, listener: Listener) -> list[Any]:
        self.widget = widgets.Dropdown(options=self.options, description=self.label)
        typed(self.widget, listener)
        return [self.widget]

    def show(self, value: Any) -> None:
        if not self.listed(value):
            self.own, value = value, self.OWN
            self.widget.options = [*self.options, self.OWN]
        self.widget.value = value

    def code(self, value: Any) -> str:
        return repr(value) if self.listed(value) else name_of(value, "your_own")


class Toggle(Control):
    """On or off."""

    def read(self, given: Any) -> bool:
        if not (isinstance(given, numbers.Integral) and given in (True, False)):
            raise ValueError(f"{self.name} must be True or False, not {quote(given)}.")
        return bool(given)

    def parts(self, listener: Listener) -> list[Any]:
        self.widget = widgets.Checkbox(description=self.label, indent=False)
        typed(self.widget, listener)
        return [self.widget]


class Words(Control):
    """A line of text, which the explorer's compute() makes sense of."""

    def __init__(self, default: str, label: str = "", longest: int = 1000, live: bool = False):
        super().__init__(default, label)
        self.longest, self.live = longest, live

    def read(self, given: Any) -> str:
        if isinstance(given, Iterable) and not isinstance(given, str):
            given = ", ".join(map(str, given))
        if not isinstance(given, str) or len(given) > self.longest:
            raise ValueError(
                f"{self.name} must be text of at most {self.longest} characters, "
                f"not {quote(given)}."
            )
        return given

    def parts(self, listener: Listener) -> list[Any]:
        self.widget = _Box(description=self.label, continuous_update=self.live)
        typed(self.widget, listener)
        return [self.widget]
