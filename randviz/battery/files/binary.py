"""Read raw words and NumPy's .npy files."""

import io
import math
import re

import numpy as np

from .stream import Doubt, Numbers, option

FORMS = {
    "uint8": "u1",
    "uint16": "<u2",
    "uint32": "<u4",
    "uint64": "<u8",
    "uint16be": ">u2",
    "uint32be": ">u4",
    "uint64be": ">u8",
    "float32": "<f4",
    "float64": "<f8",
    "float32be": ">f4",
    "float64be": ">f8",
}
# Formats that announce themselves in their first bytes.
SIGNATURES = {
    b"PK\x03\x04": "a zip archive, an .npz file or a spreadsheet",
    b"\xd0\xcf\x11\xe0": "a spreadsheet or a document",
    b"\x1f\x8b\x08": "compressed with gzip",
    b"BZh9": "compressed with bzip2",
    b"\xfd7zXZ": "compressed with xz",
    b"\x28\xb5\x2f\xfd": "compressed with zstd",
    b"7z\xbc\xaf": "a 7z archive",
    b"Rar!\x1a": "a RAR archive",
    b"%PDF-": "a PDF document",
    b"{\\rtf": "a rich-text document",
    b"\x89PNG": "a PNG picture",
    b"\xff\xd8\xff\xe0": "a JPEG picture",
    b"\xff\xd8\xff\xe1": "a JPEG picture",
    b"GIF8": "a GIF picture",
    b"RIFF": "a recording or a picture",
    b"MATLAB": "a MATLAB workspace",
    b"\x89HDF": "an HDF5 file",
    b"PAR1": "a Parquet file",
    b"SQLite format": "a database",
    b"\x80\x04\x95": "a Python pickle",
    b"\x80\x05\x95": "a Python pickle",
}
NPY = b"\x93NUMPY"


def refuse_containers(data: bytes) -> None:
    """Raise for a file whose bytes wrap the numbers instead of being them.

    Compressed bytes look random, so testing the container would say nothing of what is in it.
    """
    for magic, kind in SIGNATURES.items():
        if data.startswith(magic):
            raise ValueError(f"The input is {kind}. Unpack it, or save its numbers as text.")
    letters = set(re.findall(rb"[g-zG-Z]", data[:8192]))  # which hexadecimal lacks
    if re.fullmatch(rb"(?=.{40})[\w+/=\r\n-]+", data[:8192]) and len(letters) > 6:
        raise ValueError("The input looks like base64. Decode it, and test what it holds.")


def read_words(data: bytes, form: str | None) -> Numbers:
    """Raw words of the given form, or of the form that they appear to have."""
    notes, doubts = [], []
    if form is None:
        form = _guess(data)
        notes.append(f"If the words were written as another type, name it with {option('form')}.")
        if form == "uint32" and max(data[1:8192:2], default=255) < 128:
            question = f"Each 16 bits have a 0 on top. Give {option('form', 'uint16')}, or uint32."
            doubts.append(Doubt(question, {"form": "uint16"}))
    dtype = np.dtype(FORMS[form])
    count, spare = divmod(len(data), dtype.itemsize)
    if spare:
        notes.append(f"The last word has only {spare} of its {dtype.itemsize} bytes: left out.")
    order = "" if form == "uint8" else "big-endian " if form.endswith("be") else "little-endian "
    words = np.frombuffer(data, dtype, count).astype(dtype.newbyteorder("="), copy=False)
    return Numbers(words, f"raw {order}{dtype.name}", notes, doubts=doubts)


def _guess(data: bytes) -> str:
    head = data[: min(len(data) // 8, 4096) * 8]
    if len(head) < 96 or not any(head):
        return "uint32"
    for form in ("float64", "float32", "float64be", "float32be"):
        with np.errstate(invalid="ignore"):
            x = np.frombuffer(head, FORMS[form]).astype(np.float64)
        # Two float32 fractions side by side spell a double below 0.008.
        if np.all((x >= 0) & (x <= 1)) and np.median(x) > 0.01:
            return form
    # Values that do not fill their words show the words' size: their bytes differ by place.
    places = np.frombuffer(head, np.uint8).reshape(-1, 8)
    means, tops = places.mean(axis=0), places.max(axis=0)
    slack = 8 * places.std(axis=0) / math.sqrt(len(places)) + 0.2

    def recurs(size: int) -> bool:
        within = np.minimum(slack, np.resize(slack[:size], 8))
        return bool(np.all(abs(means - np.resize(means[:size], 8)) <= within))

    size = next(filter(recurs, (1, 2, 4, 8)))
    if size == 1:
        full = 55 < places.std() < 95 and tops.max() >= 224  # evenly spread bytes have 74
        return "uint32" if full else "uint8"
    # The most significant byte that is used at all is the narrow one.
    first = places[:, np.argmax(tops > 0)]
    small = first.max() < 128 and first.min() < 16 and (first % 2).any() and (first % 2 == 0).any()
    if small and tops[size - 1] >= first.max() and (tops[size - 1] >= 128 or not tops[0]):
        return f"uint{8 * size}be"
    halves = np.frombuffer(head, "<u4")
    narrow = halves[1::2].max() < 2**31 and np.mean(halves[::2] >= 2**31) > 0.3
    if size == 8 and (narrow or not halves[1::2].any()):
        return "uint64"
    return "uint16" if size == 2 and tops[1::2].max() < 64 else "uint32"


def read_npy(data: bytes, cut: bool) -> Numbers:
    """An array saved by numpy.save, row by row. Nothing is ever unpickled."""
    file, npy = io.BytesIO(data), np.lib.format
    try:
        old = npy.read_magic(file) == (1, 0)
        header = npy.read_array_header_1_0 if old else npy.read_array_header_2_0
        shape, fortran, dtype = header(file)
    except Exception:  # NumPy parses the header as Python, which can fail in many ways
        raise ValueError("The input starts like a .npy file, but its header is damaged.") from None
    if dtype.kind not in "biuf":
        raise ValueError(f"The array must hold integers or floats, not {dtype}.")
    count, present = math.prod(shape), (len(data) - file.tell()) // dtype.itemsize
    if cut and fortran:
        raise ValueError("An array in Fortran order cannot be read in part. Give its path.")
    if present > count or (present < count and not cut):
        raise ValueError(f"The array's header promises {count:,} values, but {present:,} follow.")
    values = np.frombuffer(data, dtype, present, file.tell())
    if fortran:
        values = values.reshape(shape, order="F").ravel()
    rows = f", shape {shape}, read row by row" if len(shape) > 1 else ""
    return Numbers(values.view("u1") if dtype.kind == "b" else values, f"NumPy {dtype.name}{rows}")
