"""Serve a talk through Voila, closed to other users and other pages."""

import hmac
import html
import ipaddress
import secrets
import threading
import webbrowser
from collections.abc import Callable
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

from tornado.web import RequestHandler
from traitlets.config import Config
from voila.app import Voila

from .. import lessons, server
from . import programme

REFUSAL = "This talk is private. Open the address that `randviz present` printed, token and all.\n"


def serve(names: list[str], title: str, host: Path, options: list[str]) -> None:
    """Serve these lessons as one talk until the user stops it. options go to Voila."""

    def chosen(request: Any) -> Any:
        """Read afresh for each page, so that a reload shows a lecturer's edits."""
        if request.get_arguments("index"):
            return programme.assemble([], home=title if names else "")
        linked = request.get_arguments("lesson")
        known = {*programme.ROUTES, *(path.stem for path in lessons.notebooks())}
        if not set(linked) <= known:
            raise ValueError("There is no such lesson.")
        return programme.assemble(linked or names)

    def launch(request: Any, **_: Any) -> Any:
        _ = request.xsrf_token  # which sets the cookie that a page needs to stop its kernel
        return chosen(request)

    PrivateVoila.choose = chosen
    config = Config()
    config.VoilaConfiguration.extension_denylist = ["randviz"]  # it needs JupyterLab
    config.VoilaConfiguration.prelaunch_hook = launch
    config.VoilaConfiguration.progressive_rendering = True
    # Each reload starts a kernel, so stop those that no page is connected to.
    config.MappingKernelManager.update(cull_idle_timeout=120, cull_interval=30)
    defaults: dict[str, object] = {
        "--Voila.ip": "127.0.0.1",
        "--template": "randviz-talk",
        "--show_tracebacks": True,
        "--Voila.kernel_websocket_connection_class": server.CONNECTION,
    }
    PrivateVoila.launch_instance(
        [str(host), *server.with_defaults(defaults, options)], config=config
    )


class PrivateVoila(Voila):
    """Voila checks no Host header, and its token only on some routes. This checks both on all."""

    choose: Callable[[Any], Any]  # a request's notebook, or a ValueError that says why not

    def init_handlers(self) -> list[Any]:
        identity = self.identity_provider
        if not identity.token:  # Voila's default, and perhaps the user's Jupyter config
            identity.token, identity.token_generated = secrets.token_hex(24), True
        routes = super().init_handlers()
        return [(pattern, self._guarded(handler), *rest) for pattern, handler, *rest in routes]

    def _guarded(self, handler_class: Any) -> Any:
        answer = self._own_answer

        class Guarded(handler_class):
            def prepare(self) -> Any:
                if not (own := answer(self)):
                    return super().prepare()
                self.set_status(own[0])
                self.set_header("Content-Type", "text/plain; charset=utf-8")
                return RequestHandler.finish(self, own[1])

        return Guarded

    def _own_answer(self, handler: RequestHandler) -> tuple[int, str] | None:
        """The status and words for a request that is not to reach Voila."""
        if not self._admits(handler):
            return 403, REFUSAL
        if handler.request.path != self.server_url:
            return None
        try:
            type(self).choose(handler)
        except (ValueError, OSError) as problem:
            return 404, f"{problem} If it was renamed, give randviz present its new name."
        return (200, "ready") if "ready" in handler.request.arguments else None

    def _admits(self, handler: RequestHandler) -> bool:
        # Told to listen beyond this machine, it cannot know its names, and the token must do.
        if _is_loopback(self.ip) and not _is_loopback(handler.request.host_name):
            return False
        identity = self.identity_provider
        given = identity.get_token(handler) or ""
        if hmac.compare_digest(given.encode(), identity.token.encode()):
            return True
        return identity.get_user_cookie(handler) is not None  # set with the first page

    def launch_browser(self) -> None:
        """Go by way of a private file, since other users can read a browser's command line."""
        url = f"{self.connection_url}?{urlencode({'token': self.identity_provider.token})}"
        page = Path(self.connection_dir, "open.html")
        redirect = f'<meta http-equiv="refresh" content="0;url={html.escape(url)}">'
        page.write_text(f'{redirect}<a href="{html.escape(url)}">The talk</a>', encoding="utf-8")
        try:
            browser = webbrowser.get(self.browser or None)
        except webbrowser.Error:
            self.log.warning("No web browser was found. Open the address above.")
        else:
            threading.Thread(target=browser.open, args=(page.as_uri(), 2)).start()


def _is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host.strip("[]")).is_loopback
    except ValueError:
        return host == "localhost"
