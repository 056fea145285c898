"""Read raw words and NumPy's .npy files."""

import io
import re

import numpy as np

from .stream import Stream

_WORDS = ["uint16", "uint32", "uint64", "float32", "float64"]
FORMS = {"uint8": np.dtype("u1")}
FORMS |= {name: np.dtype(name).newbyteorder("<") for name in _WORDS}
FORMS |= {f"{name}be": np.dtype(name).newbyteorder(">") for name in _WORDS}
NPY = b"\x93NUMPY"
_CONTAINERS = {
    "an archive or a spreadsheet": rb"PK\x03\x04|\xd0\xcf\x11\xe0|7z\xbc\xaf|Rar!\x1a",
    "compressed, as by gzip": rb"\x1f\x8b\x08|BZh9|\xfd7zXZ|\x28\xb5\x2f\xfd",
    "a document or a picture": rb"%PDF-|\{\\rtf|\x89PNG|\xff\xd8\xff[\xe0\xe1]|GIF8|RIFF",
    "another program's data": rb"MATLAB|\x89HDF|PAR1|SQLite format|\x80[\x04\x05]\x95",
}


def refuse_containers(data: bytes) -> None:
    """Raise for bytes that wrap the numbers. Compressed bytes look random whatever they hold."""
    for kind, signature in _CONTAINERS.items():
        if re.match(signature, data):
            raise ValueError(f"The input is {kind}. Unpack it, or save its numbers as text.")
    letters = set(re.findall(rb"[g-zG-Z]", data[:8192]))  # which hexadecimal lacks
    if re.fullmatch(rb"(?=.{40})[\w+/=\r\n-]+", data[:8192]) and len(letters) > 6:
        raise ValueError("The input looks like base64. Decode it, and test what it holds.")


def read_words(data: bytes, form: str | None) -> Stream:
    """Raw words of the given form, or of the form that they appear to have."""
    notes = [] if form else ["The type of the words is a guess. If it is wrong, state their form."]
    dtype = FORMS[form := form or _guess(data)]
    count, spare = divmod(len(data), dtype.itemsize)
    if spare:
        notes.append(f"The last word has only {spare} of its {dtype.itemsize} bytes: left out.")
    order = "" if form == "uint8" else "big-endian " if form.endswith("be") else "little-endian "
    words = np.frombuffer(data, dtype, count).astype(dtype.newbyteorder("="), copy=False)
    return Stream(words, f"raw {order}{dtype.name}", notes)


def _guess(data: bytes) -> str:
    """A float if all are fractions, or else the type of which the values fill the least part."""
    head = data[: min(len(data) // 8, 4096) * 8]
    if len(head) < 96 or not any(head):
        return "uint32"
    filled = {"uint32": 0.999}
    for form, dtype in reversed(FORMS.items()):
        x = np.frombuffer(head, dtype)
        # Two float32 fractions side by side spell a double below 0.008.
        if dtype.kind == "f" and np.all((x >= 0) & (x <= 1)) and np.median(x) > 0.01:
            return form
        bits = int(x.max()).bit_length() if dtype.kind == "u" else 0
        if bits % 8 or (bits and not form.endswith("be")):  # or a stuck low byte would be excused
            filled[form] = min(bits / (8 * dtype.itemsize), filled.get(form, 1))
    form = min(filled, key=filled.__getitem__)
    even = 55 < np.frombuffer(head, np.uint8).std() < 95  # evenly spread bytes have 74
    return form if even or filled[form] < 0.9 else "uint8"


def read_npy(data: bytes) -> Stream:
    """An array saved by numpy.save, row by row. Nothing is ever unpickled."""
    try:
        array = np.load(io.BytesIO(data), allow_pickle=False)
    except Exception as problem:  # NumPy parses the header as Python, which can fail in many ways
        raise ValueError(f"The .npy file cannot be read: {problem}.") from None
    if array.dtype.kind not in "biuf":
        raise ValueError(f"The array must hold integers or floats, not {array.dtype}.")
    rows = f", shape {array.shape}, read row by row" if array.ndim > 1 else ""
    values = array.ravel().view("u1") if array.dtype.kind == "b" else array.ravel()
    return Stream(values, f"NumPy {array.dtype.name}{rows}")
