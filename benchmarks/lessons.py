"""Each lesson's running time, from starting its kernel, and that kernel's peak memory."""

import time
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress

import nbformat
import psutil
from nbclient import NotebookClient

from tools.browser.hosts import LESSONS

from .measure import Report, size


def main() -> None:
    report = Report()
    for path in sorted(LESSONS.glob(size("*.ipynb", "00_*"))):
        client = NotebookClient(nbformat.read(path, as_version=4), store_widget_state=False)
        start, peak = time.perf_counter(), 0
        with ThreadPoolExecutor(1) as pool:
            run = pool.submit(client.execute)
            while wait([run], timeout=0.02).not_done:
                with suppress(psutil.NoSuchProcess):
                    kernels = psutil.Process().children(recursive=True)
                    peak = max(peak, sum(kernel.memory_info().rss for kernel in kernels))
            run.result()
        report.add(f"{path.stem}: seconds", time.perf_counter() - start, 20)
        report.add(f"{path.stem}: MB", peak / 1e6, 400)
    report.finish()


if __name__ == "__main__":
    main()
