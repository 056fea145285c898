"""Keep the answer to a Predict covered until the learner has committed to a guess.

The cover is plain HTML and CSS, so it needs no kernel. A reader that drops styles, as GitHub does,
shows everything. The extension, a talk and the website read the question as data instead.
"""

import json
import tomllib
import zlib
from functools import cache
from html import escape
from pathlib import Path
from typing import Any

from .._core.spelling import quote

HERE = Path(__file__).parent
# JupyterLab shows the first line of a collapsed output, so that line is bare words.
INVITATION = "Make your guess, then click to see what happens."
KIND = "application/vnd.randviz.predict+json"


def predict(*guesses: str, truth: str | None = None) -> None:
    """Cover the rest of this cell's output until one of the guesses, or "Show me", is clicked.

    truth, which is one of the guesses, then appears beside the choice. A single argument is the
    name of one of the course's own questions, which keeps its truth out of the notebook.
    """
    from IPython.display import display

    if not all(isinstance(guess, str) for guess in guesses):
        raise TypeError(f"Each guess must be text in quotes, not {quote(guesses)}.")
    if len(guesses) == 1:
        if guesses[0] not in questions():
            raise ValueError(f"No question is named {quote(guesses[0])}. Give two guesses or more.")
        question = questions()[guesses[0]]
        guesses, truth = question["guesses"], question["truth"]
    if truth is not None and truth not in guesses:
        raise ValueError(f"truth must be one of the guesses, not {quote(truth)}.")
    data = {"guesses": list(guesses), "truth": truth}
    display({KIND: data, "text/html": _html(data), "text/plain": " / ".join(guesses)}, raw=True)


@cache
def questions() -> dict[str, dict[str, Any]]:
    """The guesses and the truth of each of the course's questions, by name."""
    return tomllib.loads((HERE / "guesses.toml").read_text(encoding="utf-8"))


def _html(data: dict[str, Any]) -> str:
    guesses, truth = data["guesses"], data["truth"]

    def choice(words: str, kind: str) -> str:
        return f'<label class="{kind}"><input type="checkbox"> {escape(words)}</label> '

    body = "".join(choice(g, "rv-guess rv-right" if g == truth else "rv-guess") for g in guesses)
    body += choice("Show me", "rv-pass")
    if truth is not None:
        body += f'<span class="rv-truth" hidden>The truth: <b>{escape(truth)}</b></span>'
    this = f"rv-{zlib.crc32(body.encode()):x}"  # tells it from the notebook's other covers
    style = (HERE / "built" / "cover.css").read_text(encoding="utf-8").strip()
    # Voila gives a talk's script only the HTML of an output, so the data is repeated there.
    block = f'<div class="rv-cover {this}" data-question="{escape(json.dumps(data))}">{body}</div>'
    return f"{INVITATION}\n{block}<style>{style.replace('THIS', this)}</style>"
