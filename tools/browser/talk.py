"""Drive `randviz present` as a lecturer with a clicker does, and check what the hall sees."""

from .harness import POLL, View

# What is wrong with the current screen, as a list of sentences.
FAULTS = """(smallest) => {
    const screen = document.querySelector(".screen.current"), faults = [];
    const say = (wrong, words) => wrong && faults.push(words);
    const seen = (selector) => [...screen.querySelectorAll(selector)].filter(
        (part) => part.checkVisibility({visibilityProperty: true}) && !part.closest(".rv-scene"));
    const size = (part) => parseFloat(getComputedStyle(part).fontSize);
    const room = screen.getBoundingClientRect();
    for (const box of [screen, document.documentElement])
        say(box.scrollHeight > box.clientHeight || box.scrollWidth > box.clientWidth, "it scrolls");
    const parts = ".rv-control, button, .rv-stage, .rv-summary, p, li, pre, table, label, img";
    for (const part of seen(parts)) {
        const {left, top, right, bottom} = part.getBoundingClientRect();
        const out = left < -1 || top < -1 || right > room.right + 1 || bottom > room.bottom + 1;
        say(out, `cut off: ${part.className || part.tagName}`);
    }
    for (const control of seen(".rv-control"))
        say(control.scrollWidth > control.clientWidth + 2, `${control.innerText} overlaps`);
    const fit = Number(screen.style.getPropertyValue("--fit") || 1);
    say(fit < smallest, `its text is shrunk to ${fit}`);
    say(!screen.innerText.trim(), "it is empty");
    const errors = "mjx-merror, [role=alert], [data-mime-type$=stderr], [data-mime-type$=error]";
    for (const error of seen(errors)) say(true, error.innerText);
    for (const stage of seen(".rv-stage")) {
        const {width, height} = stage.getBoundingClientRect();
        const share = (width * height) / (innerWidth * innerHeight);
        say(share < 0.5, `its picture has ${share.toFixed(3)} of the screen`);
        const stretched = Math.abs(width / height - 1100 / 450) > 0.02;
        say(stretched && !stage.closest(".rv-wide"), "its picture is stretched");
        for (const part of seen("label, select, input[type=text], button, .rv-summary, .rv-cue"))
            say(size(part) < (24 * innerWidth) / 1920, `${part.tagName} has ${size(part)}px text`);
    }
    return [...new Set(faults)];
}"""
READY = """(picture) => {
    const screen = document.querySelector(".screen.current");
    const shown = [...screen.querySelectorAll(":scope > .cell:not(.notes, .hidden)")];
    const waiting = (cell) => cell.matches("[cell-index]")
        ? !cell.querySelector(".jp-OutputArea")
        : /\\$.+\\$/.test(cell.innerText) && !cell.querySelector("mjx-container");
    const loading = [...screen.querySelectorAll("img")].some((image) => !image.complete);
    if (shown.some(waiting) || loading || document.fonts.status !== "loaded") return false;
    if (!screen.matches(".explorer")) return true;
    const root = screen.querySelector(".randviz"), image = root?.querySelector(".rv-picture");
    if (!image?.naturalWidth || !(image.dataset.version > picture)) return false;
    const scene = root.querySelector(".rv-scene");
    const settled = root.matches(".rv-playing") || root.ariaBusy !== "true";
    return settled && (!scene || scene.querySelector(".gl-container canvas"));
}"""
STATE = """() => ({
    position: document.getElementById("position").innerText.split("/").map(Number),
    step: document.getElementById("next").innerText.replace("▸ ", ""),
    picture: Number(document.querySelector(".current.explorer .rv-picture")?.dataset.version ?? 0),
})"""
REDO = 'dispatchEvent(new Event("resize"))'  # which fits the screen again at once
SWEEP = f"""(smallest) => {{
    for (const explorer of document.querySelectorAll(".randviz")) explorer.takeSteps = () => {{}};
    const press = (key) =>
        document.body.dispatchEvent(new KeyboardEvent("keydown", {{key, bubbles: true}}));
    press("Home");
    return [...document.querySelectorAll(".screen")].flatMap((screen, k) => {{
        for (let presses = 0; !screen.matches(".current"); presses++) {{
            if (presses > 100) throw new Error(`Page Down does not reach screen ${{k + 1}}.`);
            press("PageDown");
        }}
        return ({FAULTS})(smallest).map((fault) => [k + 1, fault]);
    }});
}}"""


class Hall:
    def __init__(self, page, url):
        self.page, self.screen = page, page.locator("dom=.screen.current")
        page.goto(url)
        self.screen.wait_for()

    def position(self):
        """The screen's number, and how many there are."""
        return tuple(self.page.evaluate(STATE)["position"])

    def next_step(self):
        return self.page.evaluate(STATE)["step"]

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def ready(self):
        """Wait for the screen's results and formulas. Gives its explorer, if it has one."""
        return View(self.screen.locator(".randviz")) if self._settled()["picture"] else None

    def _settled(self, picture=0):
        """The state, once the screen is ready and any explorer is past that picture."""
        script = f"picture => ({READY})(picture) && ({STATE})()"
        return self.page.wait_for_function(script, arg=picture, polling=POLL).json_value()

    def walk(self):
        """Press Page Down to the end. Yields the screen's number and step, once they are ready."""
        step, state = 0, self._settled()
        while True:
            (number, count), taken = state["position"], state["step"]
            yield number, step
            if number == count and not taken:
                return
            self.press("PageDown")
            step = step + 1 if taken else 0
            state = self._settled(state["picture"] if taken == "Play" else 0)
            assert state["position"][0] == number + (not taken)

    def faults(self, smallest=0.75):
        """What does not fit. smallest is how far its text may have been shrunk."""
        return self.page.evaluate(f"smallest => ({REDO}, ({FAULTS})(smallest))", smallest)

    def sweep(self, smallest=0.75):
        """The same for every screen, by its number. None is painted, and no explorer is moved."""
        return self.page.evaluate(SWEEP, smallest)
