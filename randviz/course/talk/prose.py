"""Markdown as the hall gets it, with its images inside it, since Voila serves only one folder."""

import base64
import re
from pathlib import Path
from typing import Any
from urllib.parse import unquote

import mistune
from bs4 import BeautifulSoup
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath
from PIL import Image

FORMATS = ("PNG", "JPEG", "MPO", "GIF", "WEBP", "AVIF", "BMP")  # those that a browser shows


class _Renderer(IPythonRenderer):
    image = mistune.HTMLRenderer.image  # nbconvert's stops the whole page at a lost attachment


def html(markdown: str) -> str:
    return MarkdownWithMath(_Renderer(escape=False)).render(markdown)


def with_images(text: str, folder: Path, attachments: dict[str, Any]) -> str:
    """The HTML with its tags closed. An image that cannot be shown says why, in data-fault."""
    page = BeautifulSoup(text, "html.parser")
    for image in page.find_all("img", src=re.compile("^(?!data:|https?:|//)")):
        address = str(image["src"])
        try:
            image["src"] = _data(address, folder, attachments)
        except (OSError, ValueError) as fault:
            image["data-fault"] = f"The image {unquote(address)} cannot be shown: {fault}"
    return str(page)


def _data(address: str, folder: Path, attachments: dict[str, Any]) -> str:
    if address.startswith("attachment:"):
        for name, forms in attachments.items():
            if forms and unquote(address) == f"attachment:{unquote(name)}":
                return "data:{};base64,{}".format(*max(forms.items()))  # SVG, else PNG
        raise ValueError("its cell has no such attachment.")
    path = folder / unquote(re.split("[?#]", address)[0])
    if not path.is_file():
        raise ValueError(f"there is no file {path}.")
    kind = "svg+xml"
    if path.suffix.lower() != ".svg":
        with Image.open(path) as picture:
            if (kind := picture.format or "") not in FORMATS:
                raise ValueError(f"a browser shows no {kind}. Save it as PNG.")
    return f"data:image/{kind.lower()};base64,{base64.b64encode(path.read_bytes()).decode()}"
