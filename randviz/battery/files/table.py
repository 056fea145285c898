"""Stage 2: from text to rows of cells. A file's first and last lines stand for all of it."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from typing import TypeVar

from ..._core.spelling import quote
from .spelling import DECIMAL, HEX, share, thousands

Row = tuple[int, list[str]]  # a line's number, and its cells
Item = TypeVar("Item")
HEAD, TAIL = 400, 40  # lines

# Two separators are not csv's: any gap or punctuation, and the same but for a comma within a word.
LOOSE, SPACE = "", " "
_GAP = r"""[;|="!]|(?<=[A-Za-z])'|'(?=[A-Za-z])|->|#(?=\d)|:(?!\d)|(?<!\d):"""  # 12:30 stays whole
_GAPS = {LOOSE: re.compile(f",|{_GAP}"), SPACE: re.compile(rf",(?!\S)|{_GAP}")}
_FILLED = re.compile(r"[^\s,;]")


def split(text: str, separator: str, first: int = 1) -> Iterator[Row]:
    """The rows of text, whose first line has this number."""
    if separator in _GAPS:
        yield from enumerate(map(str.split, _GAPS[separator].sub(" ", text).split("\n")), first)
        return
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    line = first
    try:
        for row in reader:
            if (after := first + reader.line_num) > line + 10:
                raise csv.Error
            yield line, row
            line = after
    except csv.Error:
        raise ValueError(f"Line {line}: a quotation is not closed, or a cell too long.") from None


def cells(line: str, separator: str) -> list[str]:
    return [cell.strip() for _, row in split(line, separator) for cell in row]


def shown(row: list[str]) -> str:
    return quote(" ".join(" ".join(row).split()))


def line_end(text: str, start: int, place: int) -> int:
    """Just past the first line end from place on that is not inside quotes opened since start."""
    end = text.find("\n", place) + 1 or len(text)
    if text.count('"', start, end) % 2 and (close := text.find('"', end, end + 2000)) >= 0:
        return text.find("\n", close) + 1 or len(text)
    return end


def glance(text: str, first: int) -> tuple[str, list[Row]]:
    """The separator, and the filled rows at both ends of text, cut short if they are very long."""
    top = 0
    for count in range(HEAD):
        if count < 50 or top < 50_000:
            filled = _FILLED.search(text, top)
            top = line_end(text, top, filled.start() if filled else len(text))
    bottom = len(text.rstrip(" \t\n,;"))
    for _ in range(TAIL):
        bottom = max(text.rfind("\n", top, bottom), top)
    bottom = line_end(text, 0, bottom) if bottom > top else top
    ends = [(first, text[:top]), (first + text.count("\n", 0, bottom), text[bottom:])]
    ends = [(line, "\n".join(map(_shorten, part.split("\n")))) for line, part in ends]
    separator = find_separator([line for _, part in ends for line in part.split("\n")])
    rows = [row for line, part in ends for row in split(part, separator, line)]
    rows = [(line, [" ".join(cell.split()) for cell in row]) for line, row in rows]
    return separator, [row for row in rows if any(row[1])]


def middle(items: list[Item]) -> list[Item]:
    """Without the two ends, where headings and totals stand."""
    margin = min(10, len(items) // 4)
    return items[margin : len(items) - margin]


def _shorten(line: str) -> str:
    if len(line) <= 4000:
        return line
    line = line[: max(map(line[:4000].rfind, ",; \t")) % 4000 + 1].rstrip(",; \t")
    return line + '"' * (line.count('"') % 2)


def find_separator(lines: list[str]) -> str:
    """The mark that cuts these lines most cleanly into numbers and labels."""
    lines = [line for line in lines if line.strip(" \t,;")]
    body = middle([line for line in lines if re.search(r"\d", line)] or lines)
    whole = [line.strip() for line in body]
    words = re.sub(r'"|,(?!\S)', " ", " ".join(body)).split()
    if share(r"\d+:\d+", whole) > 0.9:
        return ":"
    # 1,791,095,845 might be four columns, but no one writes a column's 95 as 095 and its 1 as 1.
    if thousands(whole) == " " and share(r"[-+\d ]+ 0\d\d.*", whole):
        return ";"
    grouped = thousands(words) == "," and share(r".*\d,0\d\d.*", words) > 0
    # 0,417 on every line is a fraction, but 0,1 and 0,417 among 3,250 are pairs.
    fractions = share(r"0,\d+|1,0|[-+]?\d(?:,\d+)?[eE][-+]?\d+|[-+]?\d+,00+", words)
    pairs = share("[01],[01]", words) > 0.9 or share(r"\d+,\d+", words) > 1.2 * fractions
    inside = grouped or (fractions > 0.2 and not pairs)  # commas are inside the numbers
    quoted = share(r'.*(",|,").*', whole) > 0.5

    number, found = f"{DECIMAL}|{HEX}", {}
    for mark in "\t;|" if inside and not quoted else "\t;,|":
        if sum(mark in line for line in body) < len(body) / 2 or not body:
            continue
        rows = [cells(line, mark) for line in body]
        labels = [[c for c in row if c and not re.fullmatch(number, c)] for row in rows]
        width, count = Counter(map(len, rows)).most_common(1)[0]
        headed = any(
            not re.search(r"(?<![\w#])\d", line) and line.count(mark) == width - 1 > 0
            for line in lines[:TAIL]
        )
        texts = ["\n".join(row) for row in labels]
        numbers = sum(len(a) < sum(map(bool, row)) for a, row in zip(labels, rows))
        # "roll: 4" or "3 5" in a cell shows that the mark is not all that divides the line.
        keyed = share(r'(?s).*(?:: +|[a-zA-Z"][:=]|= )[-+]?[\d.]+(?:\n.*)?', texts)
        keyed += share(r"[\d\s;.]+", texts) * (count < max(5, 0.8 * len(rows)))
        if numbers > len(rows) / 2 and (headed or keyed < 0.5):
            found[mark] = (share(r"(?s).*\d[\t;,|].*", texts) < 0.5, headed)
    return max(found, key=found.__getitem__, default=SPACE if inside else LOOSE)
