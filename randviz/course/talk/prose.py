"""Markdown as the hall gets it, with its files inside it, since Voila serves only one folder."""

import base64
import mimetypes
import re
from contextlib import suppress
from pathlib import Path
from typing import Any
from urllib.parse import unquote
from xml.etree import ElementTree

import mistune
from bs4 import BeautifulSoup
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath
from PIL import Image

FORMATS = ("PNG", "JPEG", "MPO", "GIF", "WEBP", "AVIF", "BMP")  # those that a browser shows
MEGABYTES = 20  # the most for a film or a sound, which holds up the first screen
_LOCAL = re.compile("^(?!data:|https?:|//)")


class _Renderer(IPythonRenderer):
    image = mistune.HTMLRenderer.image  # nbconvert's stops the whole page at a lost attachment


def html(markdown: str) -> str:
    return MarkdownWithMath(_Renderer(escape=False)).render(markdown)


def names_a_file(text: str) -> bool:
    return bool(_files(BeautifulSoup(text, "html.parser")))


def with_files(text: str, folder: Path, attachments: dict[str, Any]) -> str:
    """The HTML with its tags closed. A file that cannot be shown says why, in data-fault."""
    page = BeautifulSoup(text, "html.parser")
    for tag in _files(page):
        address = str(tag["src"])
        try:
            tag["src"] = _data(address, tag.name, folder, attachments)
        except (OSError, ValueError) as fault:
            what = "image" if tag.name == "img" else "recording"
            tag["data-fault"] = f"The {what} {unquote(address)} cannot be shown: {fault}"
    return str(page)


def _files(page: BeautifulSoup) -> list[Any]:
    return page.find_all(["img", "video", "audio", "source"], src=_LOCAL)


def _data(address: str, tag: str, folder: Path, attachments: dict[str, Any]) -> str:
    if address.startswith("attachment:"):
        for name, forms in attachments.items():
            if forms and unquote(address) == f"attachment:{unquote(name)}":
                return "data:{};base64,{}".format(*max(forms.items()))  # SVG, else PNG
        raise ValueError("its cell has no such attachment.")
    path = folder / unquote(re.split("[?#]", address)[0])
    if not path.is_file():
        raise ValueError(f"there is no file {path}.")
    if tag != "img" and path.stat().st_size > MEGABYTES * 10**6:
        raise ValueError(f"it is over {MEGABYTES} MB. Play it outside the talk.")
    kind = _image_type(path) if tag == "img" else mimetypes.guess_type(path)[0] or ""
    return f"data:{kind};base64,{base64.b64encode(path.read_bytes()).decode()}"


def _image_type(path: Path) -> str:
    if path.suffix.lower() == ".svg":
        with suppress(ElementTree.ParseError):
            if ElementTree.parse(path).getroot().tag == "{http://www.w3.org/2000/svg}svg":
                return "image/svg+xml"
        raise ValueError("it is not valid SVG.")
    try:
        with Image.open(path) as picture:
            kind = picture.format or ""
            picture.load()
    except OSError:
        raise ValueError("it is damaged, or is not a picture such as a PNG or JPEG.") from None
    if kind not in FORMATS:
        raise ValueError(f"a browser shows no {kind}. Save it as PNG.")
    return f"image/{kind.lower()}"
