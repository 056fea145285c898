"""Turn a sheet of an .xlsx workbook into text, which is then read as any table is."""

import csv
import io
import re
import zipfile

from ..._core.spelling import counted, quote
from .stream import Choices, Question

MAX_BYTES, MAX_CELLS = 2**25, 2**22  # a small archive can stand for a vast sheet
_VALUE = r"(?m)(?:^|\t)(?:[-+\d.,e ]+|\w{1,5})(?=\t|$)"  # a number or a coin's side, and no remark
# openpyxl shows neither of these when it reads a row at a time.
_HIDDEN = rb'<row [^>]*hidden="(?:1|true)"'
_UNSAVED = rb'<c (?![^>]*t="str")[^>]*><f[^>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>'


def as_text(data: bytes, wanted: str | None) -> tuple[str, list[str]]:
    """The sheet that is wanted or else the only one with a record, and notes on it."""
    try:
        sheets = _sheets(data)
    except Exception as problem:  # a damaged archive can fail in many ways
        raise ValueError(f"The workbook cannot be read: {problem}. Save it as CSV.") from None
    sizes = {name: len(re.findall(_VALUE, text)) for name, (text, _) in sheets.items()}
    filled = [name for name in sheets if sizes[name] > 3 or re.search(_UNSAVED, sheets[name][1])]
    found = filled or [*sheets][:1]
    if wanted is not None:
        found = [name for name in sheets if name.casefold() == wanted.strip().casefold()]
        found = found or [name for k, name in enumerate(sheets, 1) if str(k) == wanted.strip()]
    if len(found) != 1:
        reason = "Several sheets hold values." if found else f"There is no sheet {quote(wanted)}."
        choices: Choices = {f"Sheet {name}": {"sheet": name} for name in filled or sheets}
        shown = [f"{name}: {quote(' '.join(sheets[name][0].split()))}" for name in sheets]
        raise Question(f"{reason} Which should be read?", choices, shown)
    text, xml = sheets.pop(found[0])
    others = f", and not {', '.join(map(repr, sheets))}" if sheets else ""
    notes = [f"The sheet {found[0]!r} was read{others}."]
    if hidden := len(re.findall(_HIDDEN, xml)):
        notes.append(f"It has {counted(hidden, 'hidden row')}, read with the rest.")
    if unsaved := len(re.findall(_UNSAVED, xml)):
        notes.append(f"It has {counted(unsaved, 'formula')} with no saved value, read as empty.")
        if 2 * unsaved > sizes[found[0]]:
            raise ValueError(f"{' '.join(notes)} Open it in a spreadsheet, and save it again.")
    return text, notes


def _sheets(data: bytes) -> dict[str, tuple[str, bytes]]:
    """The text and the XML of each sheet that has cells, as a chart's has not."""
    import openpyxl

    archive, sheets, cells = zipfile.ZipFile(io.BytesIO(data)), {}, 0
    if sum(part.file_size for part in archive.infolist()) > MAX_BYTES:
        raise ValueError(f"it unpacks to more than {MAX_BYTES:,} bytes")
    for sheet in openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True):
        sheet.reset_dimensions()  # some programs state them wrongly
        text, width = io.StringIO(), 1
        for row in sheet.values:
            width = max(width, len(row))
            if (cells := cells + width) > MAX_CELLS:
                raise ValueError(f"its sheets span more than {MAX_CELLS:,} cells")
            padded = [*row, *[None] * (width - len(row))]
            csv.writer(text, "excel-tab", lineterminator="\n").writerow(padded)
        sheets[sheet.title] = text.getvalue(), archive.read(sheet._worksheet_path)
    return sheets
