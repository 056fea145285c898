"""The connection between browser and kernel that our servers use."""

from typing import Any

from jupyter_server.services.kernels.connection.channels import ZMQChannelsWebsocketConnection


class Prompt(ZMQChannelsWebsocketConnection):
    """Sends at once. TCP would hold a picture for up to 40 ms behind the kernel's "busy"."""

    def connect(self) -> Any:
        self.websocket_handler.set_nodelay(True)
        return super().connect()
