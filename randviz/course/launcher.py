"""Start JupyterLab on a folder of lessons."""

import os
import secrets
from pathlib import Path

from . import autorun, lessons, server


def launch(folder: Path, options: list[str], first_time: bool) -> None:
    """Serve folder until the user stops it. options go to JupyterLab, and may name a notebook."""
    server.use_this_environment()
    from jupyter_server.serverapp import ServerApp
    from jupyterlab.labapp import LabApp

    defaults: dict[str, object] = {
        "--ServerApp.root_dir": folder,
        "--ServerApp.allow_root": True,
        "--ServerApp.kernel_websocket_connection_class": server.CONNECTION,
    }
    if any(not word.startswith("-") for word in options):
        os.chdir(folder)  # JupyterLab opens the notebook named
    elif first_time:
        defaults["--LabApp.default_url"] = f"/lab/tree/{lessons.shipped()[0].name}"

    class Server(ServerApp):
        def init_webapp(self) -> None:
            """A config file may choose the token, but only the command line may turn it off."""
            identity = self.identity_provider
            if not identity.token and not any(".token=" in word for word in options):
                identity.token, identity.token_generated = secrets.token_hex(24), True
            super().init_webapp()

    LabApp.serverapp_class = Server
    jupyter = LabApp.initialize_server(server.with_defaults(defaults, options))
    autorun.announce(jupyter, folder)
    jupyter.start()
