"""What a talk's kernel does that a lesson's does not: brief errors, and an answer's picture."""

import io
import traceback
from base64 import b64encode
from html import escape
from typing import Any

from IPython.core.getipython import get_ipython
from IPython.display import display

CALL = "__import__('randviz.course.talk.kernel').course.talk.kernel"  # leaves no name behind

_mistakes: list[str] = []
_shown: list[Any] = []
_results: list[Any] = [None]  # the value of the latest cell that had one


def prepare() -> None:
    shell: Any = get_ipython()
    shell.set_custom_exc((Exception,), _report)
    shell.events.register("post_run_cell", _note_result)


def watch() -> None:
    """For --check: gather the explorers that are displayed from now on."""

    def note(view: Any) -> None:
        _shown.append(view)
        view._ipython_display_()

    shell: Any = get_ipython()
    formatter = shell.display_formatter.ipython_display_formatter
    formatter.for_type_by_name("randviz.explore.frame.explorer", "Explorer", note)
    _shown.clear()


def rehearse(planned: Any) -> None:
    """Print why the first of those explorers cannot take these steps, if it cannot."""
    from ...explore.frame import steps

    try:
        if not _shown:
            raise ValueError("A cell has planned steps, but shows no explorer.")
        steps.states(_shown[0], planned if isinstance(planned, list) else [planned])
    except ValueError as problem:
        print(problem, end="")


def _note_result(run: Any) -> None:
    if run.result is not None or not run.success:
        _results[0] = run.result


def _report(shell: Any, kind: type, error: Exception, trace: Any, tb_offset: Any = None) -> None:
    """Show the message and the lecturer's own line. The template sends the rest to the notes."""
    own = [f for f in traceback.extract_tb(trace) if shell.compile.format_code_name(f.filename)]
    line, message = own[-1].line if own else "", str(error)
    if isinstance(error, SyntaxError):
        line, message = error.text, error.msg
    message, line = f"{kind.__name__}: {message}", (line or "").strip()
    cause = isinstance(error, NameError) and _mistakes and f" An earlier cell gave {_mistakes[0]}"
    _mistakes.append(message)
    message += f".{cause}" if cause else ""
    whole = escape("".join(traceback.format_exception(error)))
    page = (
        f'<div class="rv-mistake mathjax_ignore" role="alert"><b>{escape(message)}</b>'
        f"<pre>{escape(line)}</pre><details><summary>Traceback</summary><pre>{whole}</pre>"
        "</details></div>"
    )
    display({"text/html": page, "text/plain": f"{message}\n{line}"}, raw=True)


def picture(answer: list[Any] | None, planned: list[Any]) -> None:
    """Show a still of the latest explorer, after the answer's steps.

    An answer that has no steps of its own takes the first planned one, if that is a camera's.
    """
    from ...explore.frame import Explorer, steps

    if isinstance(view := _results[0], Explorer):
        if answer is None:
            answer = [step for step in planned[:1] if str(step).lower() in view.views]
        drawing, sentence = steps.drawing(view, steps.states(view, answer)[-1])
        drawing.save(png := io.BytesIO(), "png")
        address = f"data:image/png;base64,{b64encode(png.getvalue()).decode()}"
        # As HTML, because Voila gives a plain image no alt text.
        display({"text/html": f'<img src="{address}" alt="{escape(sentence)}">'}, raw=True)
