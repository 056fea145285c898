"""Find the TeX that MathJax would fail on. tools/tex_names.py lists what it knows, in tex.json."""

import json
import re
from collections.abc import Iterator
from pathlib import Path

LIST = Path(__file__).with_suffix(".json")
KNOWN = json.loads(LIST.read_text(encoding="utf-8"))
_FORMULA = re.compile(
    r"\\\$|\$\$(.+?)\$\$|\$((?:\\text\{[^{}]*\}|\\.|[^$\\])+)\$|\\\((.+?)\\\)|\\\[(.+?)\\\]"
    r"|(\\begin\{([\w*]+)\}.*?\\end\{\6\})",
    re.DOTALL,
)
_TOKEN = re.compile(r"\\(?:begin|end)\{[^{}]*\}|\\[a-zA-Z]+|\\.|\S", re.DOTALL)
_NOT_TEX = re.compile(r"(?<!\\)%.*\n|\\verb(.).*?\1|(?<=\\href)\{.*?\}|(?<=[{\[:])#(?=\w{3})")
_DEFINITION = re.compile(r"\\(def|let)\s*\\|\\(Declare|(re)?new(command|environment))")


def faults(text: str, own: set[str]) -> Iterator[str]:
    """What is wrong in this paragraph. own gathers the names that the talk defines."""
    for found in _FORMULA.finditer(text):
        formula = _NOT_TEX.sub(" x ", next(filter(None, found.groups()), ""))
        formula = re.sub(r"(\\begin|\\end)\s+", r"\1", formula)
        try:
            if _DEFINITION.search(formula) and formula.count("{") == formula.count("}"):
                own |= set(re.findall(r"\\?[a-zA-Z]+", formula))
            else:
                _read_to("", _TOKEN.findall(formula), own)
        except ValueError as fault:
            yield f"{fault} in {found[0]}"
    rest = _FORMULA.sub("x ", text)
    if re.search(r"\$(\$|[a-zA-Z](\b|_))", rest) or any(map(_is_command, _TOKEN.findall(rest))):
        yield f"TeX must stand between a pair of $ or $$, in: {text.strip()}"


def _is_command(token: str) -> bool:
    return len(token) > 2 and token in KNOWN["arguments"] or token.startswith(r"\begin{")


def _read_to(closer: str, tokens: list[str], own: set[str], table: bool = False) -> None:
    """Take tokens off the list, up to the closer. & is allowed only in a table."""
    scripts = ""  # those of the symbol just read
    while (token := tokens.pop(0) if tokens else "") != closer:
        if not token:
            raise ValueError(f"{closer} is missing")
        if token in ("^", "_") and token in scripts:
            raise ValueError(f"A second {token} needs braces")
        scripts = scripts + token if token in ("^", "_") else ""
        if token != "&" or not table:
            _read(token, tokens, own)


def _read(token: str, tokens: list[str], own: set[str], owner: str = "") -> None:
    """Take what belongs to this token off the list. It may be an argument of the owner."""
    name = token.partition("{")[2][:-1]
    if token == "{" and owner in KNOWN["take_text"]:
        _read_words(tokens)
    elif token == "{":
        _read_to("}", tokens, own, table=bool(re.search("matrix|cases|align|array", owner)))
    elif name and token.startswith(r"\begin") and name in [*KNOWN["environments"], *own]:
        _read_to(rf"\end{{{name}}}", tokens, own, table=True)
    elif re.fullmatch(r"\\(left|middle|[Bb]igg?[lrm]?)", token):
        _read_delimiter(token, tokens)
        if token == r"\left":
            _read_to(r"\right", tokens, own)
            _read_delimiter(r"\right", tokens)
    elif token in ("}", "&", "#", "%", r"\right") or token.startswith(r"\end{"):
        raise ValueError(f"There is a stray {token}")
    elif token[0] == "\\" and token not in KNOWN["arguments"] and token not in own:
        raise ValueError(f"MathJax has no {token}")
    for _ in range(1 if token in ("^", "_") else KNOWN["arguments"].get(token, 0)):
        if not tokens or tokens[0] in ("}", "^", "_"):
            raise ValueError(f"{token} lacks an argument")
        _read(tokens.pop(0), tokens, own, token)


def _read_delimiter(token: str, tokens: list[str]) -> None:
    braced = token.lower().startswith(r"\big") and tokens[:3:2] == ["{", "}"]  # as in \big{(}
    size = 3 if braced else 1
    if set(tokens[:size]).isdisjoint(KNOWN["delimiters"]):
        raise ValueError(rf"{token} needs a bracket, such as ( or \{{,")
    del tokens[:size]


def _read_words(tokens: list[str]) -> None:
    depth, maths = 1, False
    while depth:
        if not tokens:
            raise ValueError("} is missing")
        token = tokens.pop(0)
        depth += (token == "{") - (token == "}")
        maths ^= token in ("$", r"\(", r"\)")
        if not maths and re.match(r"[_^&#]|\\[a-zA-Z]", token) and token not in KNOWN["in_text"]:
            raise ValueError(f"{token} cannot stand as it is in text")
