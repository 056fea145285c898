"""Make running out of memory an error that Python can catch and explain."""

import errno
import mmap
import os
import sys

LIBRARIES = 240 * 2**20  # bytes of address space that NumPy and SciPy take with one BLAS thread


def load_libraries() -> None:
    """Let OpenBLAS take its memory before the data does. Short of it, it exits with 1 or hangs."""
    if "numpy" in sys.modules:
        return
    mmap.mmap(-1, LIBRARIES).close()  # raises if there is no room
    import numpy as np
    import scipy.linalg  # noqa: F401

    np.ones((256, 256)) @ np.ones((256, 256))  # the first large product allocates a buffer


def use_one_blas_thread() -> None:
    """Each further thread reserves 40 MB for each library, and no command gains from it."""
    os.environ["OPENBLAS_NUM_THREADS"] = "1"


def explained(problem: Exception) -> str | None:
    """A sentence if the cause is a lack of memory, which libraries report in several ways."""
    unmapped = isinstance(problem, ImportError) and "failed to map" in str(problem)
    refused = isinstance(problem, OSError) and problem.errno == errno.ENOMEM
    if isinstance(problem, MemoryError) or unmapped or refused:
        return "There is not enough memory: free some, raise its limit, or give less data."
    return None
