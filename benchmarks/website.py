"""The front page's live pictures: frames a second during Play, and the script that they need.

Give it a built site: python -m benchmarks.website OUT. Each 2D picture is played once, from its
slider's start to its end or for 20 seconds. The baseline is the same page at rest, which runs
at the screen's 60 frames a second. Each is timed by its mean frame.
"""

import argparse
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit
from urllib.request import url2pathname

from tools.browser import harness

from .measure import Report, size

FLAT = size(["cycles", "convergence", "disk", "pi"], ["disk"])
FRAME_MS = """async ([most, button]) => {
  const frame = () => new Promise(requestAnimationFrame);
  const start = await frame();
  let [frames, now] = [0, start];
  button?.click();
  for (; now - start < most && button?.textContent !== "Play"; frames++) now = await frame();
  return (now - start) / frames;
}"""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("site", metavar="OUT", type=Path, help="what `run.py site OUT` built")
    front = (parser.parse_args().site / "index.html").resolve().as_uri()
    report, fetched = Report(), list[Any]()
    with harness.launch() as browser:
        page = harness.new_page(browser, 1366, 768)
        page.on("request", lambda request: fetched.append(request))
        page.goto(front)
        page.locator("#cycles .states").wait_for()
        files = [urlsplit(r.url).path for r in fetched if r.resource_type == "script"]
        stored = sum(Path(url2pathname(file)).stat().st_size for file in files)
        inline = page.evaluate("[...document.scripts].map((script) => script.text).join('').length")
        report.add("kB of script until it is live, uncompressed", (stored + inline) / 1000, 150)
        for name in FLAT:
            page.goto(f"{front}#{name}")
            view = page.locator(f"#{name}")
            view.get_by_role("slider").first.press("Home")
            idle = page.evaluate(FRAME_MS, [size(2000, 100), None])
            play = view.get_by_role("button", name="Play").element_handle()
            busy = page.evaluate(FRAME_MS, [size(20_000, 100), play])
            rates = f"{1000 / busy:.1f} frames a second, and {1000 / idle:.1f} at rest"
            report.add(f"{name}: {rates}", busy / idle, 1.05)
    report.finish()


if __name__ == "__main__":
    main()
