"""In a talk's kernel, a lecturer's notebook finds its own files, as it does in JupyterLab."""

import os
from functools import cache
from pathlib import Path
from typing import Any

from IPython.core.getipython import get_ipython

from . import prose

CALL = "__import__('randviz.course.talk.folder').course.talk.folder"  # leaves no name behind

_home = [Path()]  # the folder of the notebook under way


def enter(folder: str) -> None:
    os.chdir(folder)
    _home[0] = Path(folder)
    _embed_in_outputs()


@cache  # so that it is done once
def _embed_in_outputs() -> None:
    """Put the files that an output names inside it. A browser would look in the first folder."""
    shell: Any = get_ipython()
    plain = shell.display_formatter.format

    def with_files(*args: Any, **options: Any) -> Any:
        data, metadata = plain(*args, **options)
        page = data.get("text/html") or prose.html(data.get("text/markdown", ""))
        if prose.names_a_file(page):
            data["text/html"] = prose.with_files(page, _home[0], {})
        return data, metadata

    shell.display_formatter.format = with_files
