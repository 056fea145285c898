"""From bytes to rows of cells, without what programs print around their numbers."""

import csv
import io
import re
from collections.abc import Iterator
from statistics import mode
from typing import TypeVar

import charset_normalizer

from .notation import DECIMAL, HEX, share, thousands

Row = tuple[int, list[str]]  # a line's number, and its cells
Item = TypeVar("Item")

# Numbers are too unlike prose for the library's default threshold, or for it to choose among all
# its code pages. Any bytes at all are Latin-1.
_ENCODINGS = ["utf_8", "utf_16", "utf_16_le", "utf_16_be", "utf_32", "utf_32_le", "utf_32_be"]
_ENCODINGS += ["cp1252", "cp932", "latin_1"]
_PLAIN = {"\ufeff": "", "\u200b": "", "\x1a": "", "\u2212": "-", "\u2019": "'"}
_PLAIN |= {"\uff0e": ".", "\uff0c": ",", "\uff0d": "-", "\uff0b": "+"}  # full-width signs
_PLAIN |= dict.fromkeys("\xa0\u202f\u2009[]{}()", " ") | dict.fromkeys("\u201c\u201d", '"')
_HASH = r"#(?![\d,;\t|]|N/A|NV\b|[A-Z/0]+[!?]|##+$)"  # but not a heading or a failed cell
_LIST = r"(?:[a-z][\w.]{0,30}\(|[\[({])[ \[(]*(?:[-\d.]|np\.|$)"
_COUNTER = r"\A\w*\(?\{(?:\S+ \d+,\s+)+\S+ \d+\}\)?\s*\Z"  # a tally as Python or JSON prints it
# As in 3-1-4-6, but not in 3 -1 -4 -6.
_BETWEEN = r"(?<=\d)( ?)(?:[^\w\s.,:;|'\u2019]|[^\x00-\x7f\d\s\u2019]{1,2})\1(?=\d)"
_HABITS = [  # a sign near the top, what to replace throughout, with what, and its name
    (r"^0{6,8}[: ]", r"^(\w+:(?: \w+)+)  .*|  +[|>].*[|<]$", r"\1", "the letters beside a dump"),
    (r"\[1,?\] +\S", r"^(?:#[#>])? *\[\d+,?\]|\[,\d+\]", "", "R's numbering"),
    (r"^ *Columns 1 ", r"^ *Columns? \d+(?: \w+ \d+)?:? *$", "", "MATLAB's column numbers"),
    (r"\d -?> ", r"^\d\d:\d\d:\d\d[.:\d]* -?> ", "", "the serial monitor's times"),
    (r"\A# ", r"\A# ([^\d\n]+\n[-\d])", r"\1", ""),  # the heading that numpy.savetxt writes
    ("#", rf"^[ \t]*{_HASH}.*", "", "comments"),
    ("#", rf'^([^#\n\d]*\d[^#\n]*)(?<=[\d \t]){_HASH}[^"\n]*$', r"\1", "comments"),
    ("%|//|```", r"^[ \t]*(?:%|//|```).*", "", "comments"),
    (r"\}, *\{", r"\}, *\{", "\n", ""),  # JSON's records
    (_COUNTER, r"\w*\(?\{|, ", "\n", ""),
    (_LIST, rf'^.{{0,200}}?(?:=|<-|:) *(?={_LIST})|\], *"\w+":.*', "", "what surrounds a list"),
    (r"\w\(", r"\b[a-z][\w.]*\((?=[ \[]*[-\d.]|$)|(?:dtype|shape)=[^)\n]*", "", ""),
    (rf"^\d{{1,3}}(?:{_BETWEEN}\d{{1,3}}){{3,}}\W*$", _BETWEEN, " ", ""),
    (r"\d[uUL]+,", r"(?<=\d)[uUL]+\b", "", ""),  # 7L in R and C
    (r"\.\d+[dD][-+]\d", r"(?<=\d)[dD](?=[-+]\d)", "E", ""),  # Fortran's exponent
    (r"\A\s*[1-9]\.\d{40}[\d\s]*\Z", r"\A(\s*\d)\.", r"\1", "the decimal point"),  # pi or e
]
# Two separators are not csv's: any gap or punctuation, and the same but for a comma within a word.
LOOSE, SPACE = "", " "
_GAP = r"""[;|="!]|(?<=[A-Za-z])'|'(?=[A-Za-z])|->|#(?=\d)|:(?!\d)|(?<!\d):"""  # 12:30 stays whole
_GAPS = {LOOSE: re.compile(f",|{_GAP}"), SPACE: re.compile(rf",(?!\S)|{_GAP}")}


def decoded(data: bytes) -> str:
    return str(charset_normalizer.from_bytes(data, threshold=100, cp_isolation=_ENCODINGS).best())


def is_text(text: str) -> bool:
    """Whether it is written for people. Raw words have control characters, or too few digits."""
    head = text[:8192]
    gaps = head.count("\n") + head.count("\r") + head.count(" ") / 20
    written = gaps > len(head) / 500 or share(r"\d", [*head]) > 0.3 or len({*head}) < 9
    return written and share(r"[\0-\x08\x0e-\x19]", [*head]) <= 0.01


def tidy(text: str, notes: list[str], skip: int, cut: bool) -> str:
    """Plain text. What went is added to the notes. If it was cut, its last value may be partial."""
    text = text.lstrip("\ufeff").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if skip:
        text = "\n" * min(skip, len(text)) + "".join(text.split("\n", skip)[skip:])
        notes.append(f"Lines 1 to {skip:,} were skipped, as asked.")
    if cut:  # at the last line end, or else the last gap, or else between two bytes of hex
        gap = max(text.rfind(mark, -100) for mark in ",; \t")
        text = text[: max(text.rfind("\n", -(2**16)), 0) or max(gap, 0) or len(text) // 2 * 2]
    top = text[: 2**14] + ("#" if "#" in text else "")
    for sign, old, new, name in _HABITS:
        if re.search(sign, top, re.MULTILINE):
            text, count = re.subn(old, new, text, flags=re.MULTILINE)
            if name and count and f"Left out: {name}." not in notes:
                notes.append(f"Left out: {name}.")
    for old, new in _PLAIN.items():
        text = text.replace(old, new)
    return text


def split(text: str, separator: str, first: int = 1) -> Iterator[Row]:
    """The rows of text, whose first line has this number."""
    if separator in _GAPS:
        yield from enumerate(map(str.split, _GAPS[separator].sub(" ", text).split("\n")), first)
        return
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    line = first
    try:
        for row in reader:
            if first + reader.line_num > line + 10:
                raise csv.Error
            yield line, [cell.strip() for cell in row]
            line = first + reader.line_num
    except csv.Error:
        raise ValueError(f"Line {line}: a quotation is not closed, or a cell too long.") from None


def line_end(text: str, start: int, place: int) -> int:
    """Just past the first line end from place on that is not inside quotes opened since start."""
    end = text.find("\n", place) + 1 or len(text)
    if text.count('"', start, end) % 2 and (close := text.find('"', end, end + 2000)) >= 0:
        return text.find("\n", close) + 1 or len(text)
    return end


def glance(text: str) -> tuple[str, list[Row]]:
    """The separator, and the filled rows at both ends of text."""
    end = line_end(text, 0, len(text.rstrip(" \t\n,;")))
    top = len(text) - len(text.lstrip())
    top = line_end(text, 0, top + len("\n".join(text[top : top + 2**17].split("\n")[:2000])))
    bottom = max(line_end(text, 0, text.rfind("\n", 0, max(end - 2**12, 0)) + 1), top)
    ends = [(1, text[:top]), (1 + text.count("\n", 0, bottom), text[bottom:end])]
    separator = find_separator([line[:4000] for _, part in ends for line in part.split("\n")])
    rows = (row for line, part in ends for row in split(part, separator, line))
    return separator, [row for row in rows if any(row[1])]


def middle(items: list[Item]) -> list[Item]:
    """Without the two ends, where headings and totals stand."""
    margin = min(10, len(items) // 4)
    return items[margin : len(items) - margin]


def find_separator(lines: list[str]) -> str:
    """The mark that cuts these lines most cleanly into numbers and labels."""
    lines = [line.strip(" ") for line in lines if line.strip(" \t,;")]
    body = middle([line for line in lines if re.search(r"\d", line)] or lines)[:400]
    words = re.sub(r'"|,(?!\S)', " ", " ".join(body)).split()
    # 1,791,095,845 might be four columns, but no one writes a column's 95 as 095 and its 1 as 1.
    if thousands(body) == " " and share(r"[-+\d ]+ 0\d\d.*", body):
        return ";"
    grouped = thousands(words) == "," and share(r".*\d,0\d\d.*", words) > 0
    # 0,417 on every line is a fraction, but 0,1 and 0,417 among 3,250 are pairs.
    fractions = share(r"0,\d+|1,0|[-+]?\d(?:,\d+)?[eE][-+]?\d+|[-+]?\d+,00+", words)
    pairs = share("[01],[01]", words) > 0.9 or share(r"\d+,\d+", words) > 1.2 * fractions
    inside = grouped or (fractions > 0.2 and not pairs)  # commas are inside the numbers
    found = {}
    for mark in "\t;|" if inside and share(r'.*(",|,").*', body) < 0.5 else "\t;,|":
        if share(f".*[{mark}].*", body) >= 0.5 and share(r".*\d.*", body):
            rows = ["\n".join(row) for line in body for _, row in split(line, mark)]
            marks = mode(row.count("\n") for row in rows)
            headed = share(rf"[^\d{mark}]*([{mark}][^\d{mark}]*){{{marks}}}", lines[:40]) > 0
            # "roll: 4" or "3 5" in a cell shows that the mark is not all that divides the line.
            keyed = share(r'(?sm).*(: +|[a-zA-Z"][:=]|= )[-+]?[\d.]+$.*', rows) > 0.5
            if share(rf"(.*\n){{{marks}}}.*", rows) < 0.8:
                keyed |= share(r"(?sm).*^[\d.]+ [\d. ]+$.*", rows) > 0.3
            if headed or (share(rf"(?sm).*^({DECIMAL}|{HEX})$.*", rows) > 0.5 and not keyed):
                found[mark] = headed
    return max(found, key=found.__getitem__, default=SPACE if inside else LOOSE)
