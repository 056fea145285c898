"""Judges of values, parameters and functions. A judge takes an answer and may raise Wrong."""

import copy
import numbers
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import islice
from typing import Any

from .._core.checks import integer, real
from .._notebook.guard import Wrong, call_and_listen, describe
from .._notebook.values import SEQUENCES, difference, plain, same, show

Judge = Callable[[Any], Any]


def value(
    expected: Any,
    mistakes: Mapping[Any, str] | None = None,
    *,
    tolerance: float = 0.0,
    rel: float | None = None,
) -> Judge:
    """The answer must be expected. mistakes maps wrong values to what went wrong."""
    known = dict(mistakes or {})
    for wrong in known:
        if same(wrong, expected, tolerance, rel):
            raise ValueError(f"mistakes holds {show(wrong)}, which would count as correct.")

    def judge(answer: Any) -> None:
        answer = plain(answer)
        if same(answer, expected, tolerance, rel):
            return
        verdict = f"{show(answer)} is not right."
        for wrong, why in known.items():
            if same(answer, wrong, tolerance, rel):
                raise Wrong(f"{verdict} {why}")
        raise Wrong(f"{verdict} {_advice(answer, expected, tolerance, rel)}".strip())

    return judge


def _advice(answer: Any, expected: Any, tolerance: float, rel: float | None) -> str:
    """What can be said about a wrong value without giving the right one away."""
    if isinstance(expected, SEQUENCES):
        if not isinstance(answer, SEQUENCES) or len(answer) != len(expected):
            return f"The answer is a list of {len(expected)} values."
        if same(list(answer)[::-1], expected, tolerance, rel):
            return "The values are right, but in the opposite order."
        i = difference(answer, expected, tolerance, rel) or 0
        slip = f"The first slip is at value {i + 1} of {len(expected)}."
        return f"{slip} {_advice(plain(answer[i]), plain(expected[i]), tolerance, rel)}"
    if isinstance(expected, bool):
        return "The answer is True or False."
    if not isinstance(expected, numbers.Real):
        return ""
    if isinstance(answer, str):
        return "It should be a single number, without quotes."
    if isinstance(answer, SEQUENCES):
        return "It should be a single number, with no commas or square brackets."
    if not isinstance(answer, numbers.Real) or answer != answer:
        return "It should be a single number."
    if isinstance(expected, int):
        if isinstance(answer, float) and answer % 1 and abs(answer - expected) < 1:
            return "It is close, but it should be a whole number. Which way must you round?"
    elif 0 < float(expected) < 1 and same(answer, 100 * expected, rel=0.05):
        return "Give a number between 0 and 1, not a percentage."
    elif same(answer, expected, rel=0.05):
        return (
            "It is close. Check the arithmetic, and if you rounded along the way, keep more digits."
        )
    return f"It is too {'small' if answer < expected else 'large'}."


def parameters(complaint: Callable[..., str | None], /, **bounds: tuple[Any, Any]) -> Judge:
    """Any values within their (low, high) bounds pass, unless complaint(*values) gives a reason.

    Integer bounds ask for an integer. Both ends are allowed.
    """

    def judge(answer: Any) -> None:
        answer = plain(answer)
        if isinstance(answer, Mapping) and answer.keys() == bounds.keys():
            answer = [answer[name] for name in bounds]
        given = answer if isinstance(answer, SEQUENCES) else [answer]
        if len(given) != len(bounds):
            names = ", ".join(bounds)
            wanted = f"{len(bounds)} numbers, in the order ({names})"
            if len(bounds) == 1:
                wanted = f"one number, the value of {names}"
            several = len(given) > len(bounds)
            choose = " If you have found several answers, pick one." if several else ""
            raise Wrong(f"This exercise wants {wanted}, and you gave {show(answer)}.{choose}")
        values: list[float] = []
        for x, (name, (low, high)) in zip(map(plain, given), bounds.items()):
            try:
                if isinstance(low, int) and isinstance(high, int):
                    whole = isinstance(x, float) and x.is_integer() and abs(x) < 2**53
                    values.append(integer(name, int(x) if whole else x, low, high))
                elif isinstance(x, float) and x in (low, high):  # which may be infinite
                    values.append(x)
                else:
                    values.append(real(name, x, low, high))
            except (TypeError, ValueError) as error:
                raise Wrong(str(error)) from None
        if reason := complaint(*values):
            raise Wrong(reason)

    return judge


def function(
    reference: Callable[..., Any],
    cases: Iterable[Any],
    mistakes: Mapping[Callable[..., Any], str] | None = None,
    *,
    tolerance: float = 0.0,
    rel: float | None = None,
    take: int | None = None,
    endless: str = "",
) -> Judge:
    """The answer must agree with reference on each tuple of arguments. List small cases first.

    mistakes maps wrong functions to what is wrong with them; an answer that agrees with one
    on every case is told so. With take, only the first take items of a result count.
    endless is said to an answer that runs on and on, which is then stopped sooner.
    """
    calls = [case if isinstance(case, tuple) else (case,) for case in cases]
    if not calls:
        raise ValueError("cases must hold at least one tuple of arguments, not none.")

    def cut(result: Any) -> Any:
        if isinstance(result, Iterator) or (take and isinstance(plain(result), SEQUENCES)):
            return list(islice(result, take))
        return result

    def ours(f: Callable[..., Any], args: tuple[Any, ...]) -> Any:
        return cut(f(*copy.deepcopy(args)))  # unguarded: a fault here is not the learner's

    def known_mistake(answer: Any) -> str:
        suspects = list(mistakes or {})
        for args in calls:
            if not suspects:  # spare a wrong answer the large cases, where it may run away
                break
            try:
                got = cut(call_and_listen(answer, copy.deepcopy(args), take, endless)[0])
            except Wrong:
                return ""
            suspects = [f for f in suspects if same(got, ours(f, args), tolerance, rel)]
        return f"{mistakes[suspects[0]]}\n" if mistakes and suspects else ""

    def judge(answer: Any) -> None:
        for args in calls:
            want = ours(reference, args)
            got, printed = call_and_listen(answer, copy.deepcopy(args), take, endless)
            got = cut(got) if take else got
            if same(got, want, tolerance, rel):
                continue
            lines = [f"expected  {show(want)}", f"got       {show(got)}"]
            index = difference(got, want, tolerance, rel)
            sequences = all(isinstance(plain(x), SEQUENCES) for x in (got, want))
            if index is not None and len(want) > 4:
                lines += [f"at index {index}: expected {show(want[index])}, got {show(got[index])}"]
            elif sequences and len(got) != len(want):
                lines += [f"length: expected {len(want)}, got {len(got)}"]
            raise Wrong(
                f"{known_mistake(answer)}"
                f"The simplest case that fails is {describe(answer, args)}:"
                + "".join(f"\n    {line}" for line in lines)
                + printed
            )

    return judge
