"""Read the verdicts that labs.check left in a saved notebook. Nothing in it is run."""

import json
import re
from collections.abc import Iterator, Mapping
from typing import Any

from ...labs.cards import LOOKS

UNTRIED = ("not attempted", "not run")
DISAGREE = "copies disagree"
_STATUSES = {words: status for status, (_, words, _) in LOOKS.items()}
_VERDICT = re.compile(rf"^({'|'.join(_STATUSES)}): (.+?)\r?$", re.MULTILINE)
_CHECK = re.compile(r"""^[^#\n]*?\blabs\.check\(\s*(?:name\s*=\s*)?["'](\w+)["']""", re.MULTILINE)


def read(content: bytes, names: Mapping[str, str]) -> dict[str, str]:
    """The status of each exercise in the notebook. names maps the course's titles to names.

    Beside the three verdicts there are "error", for a cell that raised, "not run", and
    "copies disagree". Raises ValueError, with the reason, if it is no sound notebook.
    """
    try:
        cells = json.loads(content.decode(json.detect_encoding(content), "replace"))["cells"]
        code = [cell for cell in cells if cell["cell_type"] == "code"]
        copies: dict[str, list[str]] = {}
        for cell in code:
            for name, status in dict(_in_cell(cell, names)).items():  # a cell's last check stands
                copies.setdefault(name, []).append(status)
        # Counts start again with each kernel, so they give the order only after a straight run.
        # That need not begin at 1, since a lesson runs as it opens, and its tally runs again.
        typed = [(c.get("execution_count"), "".join(c["source"])) for c in code if c["source"]]
        ran = [(count, source) for count, source in typed if count]
        starts = {count - k for k, (count, text) in enumerate(ran) if "labs.progress(" not in text}
        straight = starts == {1} or (len(starts) == 1 and ran == typed)
        return {name: _standing(statuses, straight) for name, statuses in copies.items()}
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise ValueError("it is damaged or not a notebook" if content else "it is empty") from None


def _standing(statuses: list[str], in_order: bool) -> str:
    """One status for the cells that check an exercise. A stub says nothing against an answer."""
    tried = [status for status in statuses if status not in UNTRIED]
    if not tried:
        return min(statuses, key=UNTRIED.index)
    return tried[-1] if in_order or len(set(tried)) == 1 else DISAGREE


def _in_cell(cell: dict[str, Any], names: Mapping[str, str]) -> Iterator[tuple[str, str]]:
    checked = _CHECK.findall("".join(cell["source"]))
    outputs, judged = cell.get("outputs") or [], set()
    for output in outputs:
        data = output.get("data", {})
        text = "".join(data.get("text/plain") or output.get("text", ""))
        card = "randviz-lab" in "".join(data.get("text/html", ""))
        for words, title in _VERDICT.findall(text)[: 1 if data else None]:
            # A verdict bears its title. One that the course does not have is known by its call.
            name = names.get(title) or (card and (checked or [title])[-1])
            if name:
                judged.add(name)
                yield name, _STATUSES[words]
    raised = any(output["output_type"] == "error" for output in outputs)
    yield from ((name, "error" if raised else "not run") for name in checked if name not in judged)
