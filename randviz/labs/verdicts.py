"""Read the verdicts in a notebook's cells, for labs.progress and for `randviz progress`."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from .cards import CARD, LOOKS, VERDICTS, source_hash

Cell = dict[str, Any]
UNTRIED = ("not attempted", "not run")
CHANGED, DISAGREE = "changed", "copies disagree"
_STATUSES = {LOOKS[status][1]: status for status in VERDICTS}
_WORDS = re.compile(rf"^({'|'.join(_STATUSES)}): (.+?)\r?$", re.MULTILINE)
_CHECK = re.compile(r"""^[^#\n]*?\blabs\.check\(\s*(?:name\s*=\s*)?["'](\w+)["']""", re.MULTILINE)


def read(cells: list[Cell], names: Mapping[str, str]) -> dict[str, str]:
    """The status of each exercise, which is a key of LOOKS. names maps titles to names."""
    code = [cell for cell in cells if cell["cell_type"] == "code"]
    copies: dict[str, list[tuple[str, float]]] = {}
    for cell in code:
        for name, found in dict(_in_cell(cell, names)).items():  # a cell's last check stands
            copies.setdefault(name, []).append(found)
    # Counts start again with each kernel, so they give the order only after a straight run.
    # That need not begin at 1, since a lesson runs as it opens, and labs.progress runs again.
    typed = [(c.get("execution_count"), "".join(c["source"])) for c in code if c["source"]]
    ran = [(count, source) for count, source in typed if count]
    starts = {count - k for k, (count, text) in enumerate(ran) if "labs.progress(" not in text}
    straight = starts == {1} or (len(starts) == 1 and ran == typed)
    return {name: _standing(checks, straight) for name, checks in copies.items()}


def _standing(checks: list[tuple[str, float]], in_order: bool) -> str:
    """One status for an exercise's cells. Only a verdict or an error speaks against a verdict."""
    silent = (CHANGED, "not run", "not attempted")
    tried = [(status, time) for status, time in checks if status not in silent]
    if not tried:
        return min((status for status, _ in checks), key=silent.index)
    statuses, times = zip(*tried)
    if all(times):
        return max(reversed(tried), key=lambda check: check[1])[0]
    return statuses[-1] if in_order or len(set(statuses)) == 1 else DISAGREE


def _in_cell(cell: Cell, names: Mapping[str, str]) -> Iterator[tuple[str, tuple[str, float]]]:
    """Each exercise that the cell checks, its status, and when it was judged if that is known."""
    source, outputs = "".join(cell["source"]), cell.get("outputs") or []
    checked = _CHECK.findall(source)
    raised = any(output["output_type"] == "error" for output in outputs)
    yield from ((name, ("error" if raised else "not run", 0)) for name in checked)
    cards = [card for output in outputs if (card := _card(output, checked, names))]
    for card in cards:
        status = card["status"]
        if card.get("source", source_hash(source)) != source_hash(source):
            status = "not run" if status == "not attempted" else CHANGED
        yield card["name"], (status, card.get("time", 0))
    if not cards and not raised:  # in 0.1, print(labs.check(...)) left no card
        printed = "".join("".join(output.get("text", "")) for output in outputs)
        for words, title in _WORDS.findall(printed):
            if names.get(title) in checked and f"{words}: {title}" not in source:
                yield names[title], (_STATUSES[words], 0)


def _card(output: dict[str, Any], checked: list[str], names: Mapping[str, str]) -> dict[str, Any]:
    """An output's data if it is a verdict's card. One from 0.1 gives only its words."""
    card, data = output.get("metadata", {}).get(CARD, {}), output.get("data", {})
    if isinstance(card.get("name"), str) and card.get("status") in VERDICTS:
        return card
    said = _WORDS.match("".join(data.get("text/plain", "")))
    if not said or "randviz-lab" not in "".join(data.get("text/html", "")):
        return {}
    name = names.get(said[2]) or (checked or [said[2]])[-1]
    return card | {"name": name, "status": _STATUSES[said[1]]}
