"""Take the README's screenshots in a real JupyterLab: python -m tools.gallery"""

import io
import tempfile
from pathlib import Path

from PIL import Image

from tools.browser.harness import launch, new_page, session
from tools.browser.processes import serving
from tools.browser.talk import Hall

IMAGES = Path(__file__).resolve().parents[1] / "docs" / "images"
CALLS = {
    "lattice": "explore.lattice(n=6000)",
    "cycles": "explore.cycles(a=2, c=1, m=10, seed=0, step=3)",
    "convergence": "explore.convergence(n=300)",
    "disk": "explore.disk()",
    "pi": "explore.pi()",
    "render": "explore.render(rays=16)",
}


def save(name, png):
    image = Image.open(io.BytesIO(png)).convert("RGB")
    image.quantize(255).save(IMAGES / f"{name}.png", optimize=True)


if __name__ == "__main__":
    IMAGES.mkdir(exist_ok=True)
    with (
        session() as open_notebook,
        open_notebook(["from randviz import explore", ""], height=1000) as notebook,
    ):
        notebook.run_cell(0)
        for name, call in CALLS.items():
            view = notebook.show(call)
            if view.solid:
                view.press("Edge-on")
            notebook.page.wait_for_timeout(3000)
            save(name, view.root.screenshot())
    with (
        tempfile.TemporaryDirectory() as folder,
        serving(Path(folder), "present", "4") as url,
        launch() as browser,
    ):
        hall = Hall(new_page(browser, 1920, 1080), url)
        next(place for place in hall.walk() if hall.next_step() == "Edge-on")
        hall.press("PageDown")
        hall.page.wait_for_timeout(3000)
        save("hall", hall.page.screenshot())
