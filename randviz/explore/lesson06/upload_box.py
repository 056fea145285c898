"""A box that runs the battery on a file chosen in the browser, or on rolls typed into it."""

import base64
import html
from typing import Any

import ipywidgets as widgets
from traitlets import Int

from ..._core.progress_bar import quiet
from ...battery import Report, files
from ...battery.files.inputs import MAX_BYTES
from ...battery.files.stream import Answer, Question, Stream
from ...battery.files.verdict import FileReport, judge
from ..frame.cells import close_on_rerun
from ..frame.dashboard import Stage, bundle, button, release
from ..frame.stills import Stills, caption, view_of
from .data_picture import data_picture

AUTOMATIC, UNANSWERED = "automatic", "choose one"
EXAMPLES = {
    "modulus": "6 for a die",
    "low": "1 for a die",
    "column": "name or number",
    "by": "column of labels",
    "sheet": "name or number",
    "skip": "lines at the top",
    "bits": "31, say",
}
LABELS = {"modulus": "faces", "low": "lowest"}  # where the reader's name would mean little here
STYLE = """<style>
.rv-upload :is(th, td) { padding: 0 8px; }
.rv-upload .widget-html-content { line-height: 1.5; font-size: 14px; overflow-wrap: anywhere; }
.rv-upload th, .rv-upload td:not(:last-child) { white-space: nowrap; }
.rv-upload img { display: block; width: 100%; max-width: 1100px; margin: 8px 0; }
.rv-upload [role=alert] { padding: 6px 10px; border: 1px solid #b34700; border-radius: 4px; }
.rv-upload .rv-described :is(th, td) { text-align: left; vertical-align: top; }
.rv-upload [role=status] { font-weight: bold; }
</style>"""


class _Chooser(Stage):
    _esm = bundle("upload_box.js")
    limit = Int(MAX_BYTES).tag(sync=True)


class UploadBox:
    """.controls holds the reader's options, .typed the rolls typed, and .report the result.

    .menu offers the answers to a question, each of which fills in some options.
    """

    def __init__(self) -> None:
        self.report: FileReport | None = None
        self._file: dict[str, Any] | None = None
        self._arrived, self._last = bytearray(), ""
        self._root = widgets.VBox(_dom_classes=["rv-upload"])
        self._chooser = _Chooser(board=self._root.model_id)
        self._chooser.on_msg(lambda _, message, pieces: self._receive(message, pieces))
        self.controls = {
            name: widgets.Text(placeholder=example, continuous_update=False)
            for name, example in EXAMPLES.items()
        }
        self.controls["form"] = widgets.Dropdown(options=[AUTOMATIC, *files.FORMS])
        for name, control in self.controls.items():
            control.description = LABELS.get(name, name)
            control.layout.width, control.style.description_width = "210px", "62px"
            control.add_class(f"rv-name-{name}")
            control.observe(lambda _: self._test(), "value")
        self.typed = widgets.Textarea(
            placeholder="Or paste or type your rolls or flips: 3 1 4 6 2 ..., or HTTHT...",
            description="rolls",
            continuous_update=False,  # or keystrokes could still be queued when the click arrives
            rows=3,
            layout={"flex": "1 1 300px", "max_width": "640px"},
        )
        self._answer = widgets.HTML(_dom_classes=["tex2jax_ignore", "mathjax_ignore"])
        self._answers: dict[str, Answer] = {}
        self.menu = widgets.Dropdown(description="read as", layout={"width": "524px"})
        self.menu.style.description_width, self.menu.layout.display = "62px", "none"
        self.menu.observe(lambda _: self._take_answer(), "value")
        self._say("Nothing yet. You can leave the options empty: a doubt will get a question.")
        options = widgets.HBox(list(self.controls.values()), layout={"flex_flow": "row wrap"})
        ways = [self._chooser, self.typed, button("Test these", self._take_typed)]
        top = widgets.HBox([*ways, widgets.HTML(STYLE)], layout={"flex_flow": "row wrap"})
        self._root.children = [top, options, self.menu, self._answer]
        close_on_rerun(self.close)

    def close(self) -> None:
        """Release the widgets and the file."""
        self._file, self._arrived = None, bytearray()
        release(self._root)

    def __repr__(self) -> str:
        return "A box for testing a file of your own appears here when the lesson is running."

    def _ipython_display_(self) -> None:
        Stills(lambda: [caption(repr(self), "explore.upload_box()")]).show(self._root)

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        live = view_of(self._root) if self._root.comm else {}
        return live | {"text/plain": repr(self)}

    def _say(self, sentence: str, role: str = "status", more: str = "") -> None:
        self._answer.value = f'<p role="{role}">{html.escape(sentence)}</p>{more}'

    def _take_typed(self) -> None:
        self._take("typed text", self.typed.value.encode(errors="replace"))

    def _take(self, name: str, content: bytes) -> None:
        """Test new data. Options that were set for another file do not carry over."""
        self._file = None
        self._offer({})
        if self._last not in ("", name):
            self._fill({})
        self._file, self._last = {"name": name, "content": content}, name
        self._test()

    def _offer(self, answers: dict[str, Answer]) -> None:
        self._answers = {}
        self.menu.options = [UNANSWERED, *answers]
        self.menu.value, self.menu.layout.display = UNANSWERED, None if answers else "none"
        self._answers = answers

    def _take_answer(self) -> None:
        if self.menu.value in self._answers:
            self._fill(self._answers[self.menu.value])
            self._test()

    def _fill(self, options: Answer) -> None:
        """Put these options in their boxes and empty the rest, without a test for each."""
        file, self._file = self._file, None
        for name, control in self.controls.items():
            control.value = str(options.get(name, AUTOMATIC if name == "form" else ""))
        self._file = file

    def _receive(self, message: dict[str, Any], pieces: list[memoryview]) -> None:
        name = message["name"]
        if not message.get("start"):
            self.report, self._file, self._arrived = None, None, bytearray()
        if message.get("unreadable"):
            self._say(f"The browser could not read {name}.", "alert")
        elif (size := message["size"]) > MAX_BYTES:
            self._say(f"{name} has {size:,} bytes, and the limit is {MAX_BYTES:,}.", "alert")
        else:
            self._arrived += b"".join(pieces)
            self._say(f"Receiving {name}: {len(self._arrived):,} of {size:,} bytes.")
            if len(self._arrived) == size:
                content, self._arrived = bytes(self._arrived), bytearray()
                self._take(name, content)

    def _test(self) -> None:
        if self._file is None:
            return
        given = {name: control.value.strip() for name, control in self.controls.items()}
        options: Any = {name: text for name, text in given.items() if text not in ("", AUTOMATIC)}
        self.report, stream, name = None, None, self._file["name"]
        self._say(f"Testing {name}.")
        try:
            with quiet():
                stream = files.read(self._file, **options)
                self.report = judge(stream)
            used = ", ".join(f"{LABELS.get(key, key)} {text}" for key, text in options.items())
            more = _shown(stream, self.report) + self.report.table_html()
            if stream.guessed:
                more = f"<p>To state the range, fill in “faces” and “lowest”.</p>{more}"
            summary = self.report.summary
            self._say(f"{summary} Options in use: {used}." if used else summary, more=more)
        except Question as question:
            self._offer({words: options | answer for words, answer in question.choices.items()})
            lines = "".join(f"<li>{html.escape(line)}</li>" for line in question.columns)
            reason = f"{name}: {question.reason} Choose from the menu “read as”."
            shown = _shown(question.stream, None) if question.stream else ""
            self._say(reason, "alert", f"<ul>{lines}</ul>{shown}")
        except ValueError as problem:
            self._say(f"{name}: {problem}", "alert", _shown(stream, None) if stream else "")
        except Exception as fault:  # an event has no caller, so the fault would go unseen
            self._say(f"{type(fault).__name__}: {fault}", "alert")
            raise


def _shown(stream: Stream, report: Report | None) -> str:
    """How the values were read, in words and as a picture."""
    png = base64.b64encode(data_picture(stream, report)).decode()
    words = "The values in order and their counts" + (", and the worst finding" if report else "")
    rows = "".join(f"<tr><th>{k}</th><td>{html.escape(v)}</td></tr>" for k, v in stream.rows())
    picture = f'<img alt="{words}" src="data:image/png;base64,{png}">'
    return f'{picture}<table class="rv-described">{rows}</table>'


def upload_box() -> UploadBox:
    """Choose a file or type your rolls, and see how they were read and what the battery finds.

    The other boxes are the options of battery.read. Changing one tests the values again.
    """
    return UploadBox()
