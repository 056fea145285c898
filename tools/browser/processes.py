"""Run the command as a user would, with Jupyter's settings kept in a scratch folder."""

import json
import os
import re
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager
from urllib.parse import urlsplit

COMMAND = [sys.executable, "-m", "randviz"]


def write_kernel(data_folder, python):
    folder = data_folder / "kernels" / "python3"
    folder.mkdir(parents=True)
    argv = [python, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
    spec = {"argv": argv, "display_name": "Other", "language": "python"}
    (folder / "kernel.json").write_text(json.dumps(spec), encoding="utf-8")


def free_port():
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        return free.getsockname()[1]


def listens(url):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", urlsplit(url).port)) == 0


@contextmanager
def serving(scratch, *words, command=COMMAND, rival=True, ready="", opens=False):
    """Give the address that a server prints. A hub prints it after ready, and opens no browser.

    The environment is not activated, and may have a rival python3 kernel.
    """
    if rival:
        write_kernel(scratch / "rival", "no-such-python")
    env = os.environ | {"JUPYTER_PATH": str(scratch / "rival"), "PATH": os.defpath}
    for kind in ("CONFIG", "DATA", "RUNTIME"):
        env[f"JUPYTER_{kind}_DIR"] = str(scratch / kind.lower())
    port, address = free_port(), ready + r"(http://127\.0\.0\.1:\d+\S*)\s"
    log = scratch / "log"
    with log.open("wb") as out:
        command = [
            *command,
            *words,
            "--port",
            str(port),
            *([] if ready or opens else ["--no-browser"]),
        ]
        server = subprocess.Popen(command, cwd=scratch, env=env, stdout=out, stderr=out)
    try:
        deadline = time.monotonic() + 180
        # Jupyter prints its address a moment before it listens there.
        while not ((url := re.search(address, log.read_text("latin-1"))) and listens(url[1])):
            assert server.poll() is None and time.monotonic() < deadline, log.read_text("latin-1")
            time.sleep(0.1)
        yield url[1]
    finally:
        server.terminate()
        server.wait(120)


def fetch(url):
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with direct.open(url, timeout=90) as response:
        return response.read().decode()
