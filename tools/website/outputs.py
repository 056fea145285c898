"""What a cell showed, as HTML. web/site gives the guesses and the explorers their behaviour."""

import base64
import io
import json
import re
from html import escape
from itertools import groupby
from pathlib import Path
from typing import Any

from PIL import Image

from . import mathml
from .actions import RENAMED
from .snapshots import store


def output(shown: Any, pictures: Path, base: str) -> str:
    """base leads from the page to the pictures."""
    data = shown.get("data", {})
    if "image/png" in data:
        return image(data["image/png"], "The picture that the code draws", pictures, base)
    text = shown.get("text") or data.get("text/plain", "")
    if not text.strip() or any("widget" in kind for kind in data):  # a progress bar
        return ""
    # Markdown would end the block at an empty line.
    return '<pre class="printed">{}</pre>'.format(escape(text.rstrip()).replace("\n", "&#10;"))


def image(png: str, alt: str, pictures: Path, base: str) -> str:
    content = base64.b64decode(png)
    width, height = Image.open(io.BytesIO(content)).size
    source = base + store(pictures, content, ".png")
    diagram = alt.endswith(".")  # it was drawn for a hall, and its alt text is a sentence
    shown = round(width * (0.56 if diagram else 1))
    size = f'width="{width}" height="{height}" style="--width: {shown}px"'
    picture = f'<img src="{source}" alt="{escape(alt)}" {size} loading="lazy">'
    caption = f'<small aria-hidden="true">{escape(alt)}</small>' if diagram else ""
    return f'<p class="diagram"><a href="{source}">{picture}</a>{caption}</p>'


def words(text: str) -> str:
    """Plain text, with any formulas typeset."""
    parts = re.split(r"\$(.+?)\$", text)
    return "".join(mathml.inline(p) if k % 2 else escape(p) for k, p in enumerate(parts))


def ballot(guesses: list[str], truth: str) -> str:
    choices = "".join(
        f'<button value="{escape(g)}"{" data-true" if g == truth else ""}>{words(g)}</button>'
        for g in guesses
    )
    skip = '<button value="" class="skip">Show me</button>'
    verdict = '<span class="verdict" role="status" tabindex="-1"></span>'
    return (
        f'<div class="ballot" role="group" aria-label="Your guess">{choices}{skip}{verdict}</div>'
    )


def live(view: dict[str, Any], name: str, cell: str, base: str) -> str:
    """name is its id on the page and in the address."""
    spec, still = view["live"], view["still"]
    spec["examples"] = {RENAMED.get(k, k): texts for k, texts in spec["examples"].items()}
    picture = f'<img src="{base}{still["picture"]}" alt="{escape(still["alt"])}">'
    return (
        f'<div class="explorer live" id="{name}" data-cell="{cell}">{_data(spec)}'
        f"<noscript>{picture}<p>{escape(still['sentence'])}</p></noscript></div>"
    )


def ready_made(view: dict[str, Any], cell: str, base: str) -> str:
    states = view["states"]
    shown = 0
    for control in states[0]["controls"]:
        shown = shown * len(control["texts"]) + control["at"]
    first, tools = states[0]["frames"][shown], ""
    if len(states) > 1:
        menu = ""
        for group, members in groupby(states, lambda state: state["group"]):
            options = "".join(f"<option>{escape(state['label'])}</option>" for state in members)
            menu += f'<optgroup label="{group}">{options}</optgroup>'
        select = f'<select aria-label="example" autocomplete="off">{menu}</select>'
        tools += f"<label>example {select}</label>"
    for name in view["views"]:
        tools += f'<button class="camera" value="{name}">{name.capitalize()}</button>'
    if view["views"]:
        tools += '<button class="camera" value="">Spin</button>'

    # Each column of panels is a window on the one picture, so that a phone can stack them.
    columns = ""
    for left, right in zip(first["cuts"], first["cuts"][1:]):
        alt = "" if left else escape(first["alt"])
        picture = f'<img src="{base}{first["picture"]}" alt="{alt}" loading="lazy">'
        columns += f'<div style="--left: {left:.4f}; --share: {right - left:.4f}">{picture}</div>'
    return (
        f'<div class="explorer" data-cell="{cell}"><div class="tools">{tools}</div>'
        f'<div class="panels">{columns}</div>'
        f'<p class="sentence" role="status">{escape(first["sentence"])}</p>'
        f'<p class="call"><code>{escape(first["call"])}</code></p>'
        f"{_data({'base': base, 'states': states})}</div>"
    )


def _data(value: dict[str, Any]) -> str:
    text = json.dumps(value).replace("<", r"\u003c")
    return f'<script type="application/json">{text}</script>'
