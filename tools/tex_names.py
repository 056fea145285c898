"""List the TeX that a talk's MathJax knows, for `randviz present --check`.

Run `python -m tools.tex_names` when Voila brings a new MathJax.
"""

import json
import tempfile
from pathlib import Path

from randviz.course.talk.tex import LIST
from tools.browser import harness
from tools.browser.processes import serving
from tools.browser.talk import Hall

# MathJax does not declare what a command takes, so each is tried with more and more arguments.
ASK = r"""async () => {
    const plugins = jupyterapp.pluginRegistry._plugins;
    const {service} = plugins.get("@jupyterlab/mathjax-extension:plugin");
    const page = await service.mathDocument(), {handlers} = page.inputJax[0].configuration;
    const names = (kind) => [...handlers.get(kind)._configuration]
        .flatMap(({item}) => [...(item.map?.keys() ?? [])]).sort();
    const fault = (tex) => {
        let found = "";
        try {
            page.convert(tex, {end: 20}).walkTree(({attributes}) => {
                const red = attributes?.get("mathcolor") === "red" ? "unknown" : "";
                found ||= attributes?.get("data-mjx-error") ?? red;
            });
        } catch (error) {
            found = `${error}`;
        }
        return found;
    };
    const takes = (name) => [0, 1, 2, 3, 4, 5, 6].find(
        (count) => !fault(name + "{1}".repeat(count)).startsWith("Missing argument")) ?? 0;
    const needsMaths = (tex) => /only .*in math mode/.test(fault(tex));
    const environments = names("environment");
    const commands = names("macro").map((name) => name.replace(/^(\\(?=.))?/, "\\"));
    return {
        arguments: Object.fromEntries(commands.map((name) => [name, takes(name)])),
        environments,
        delimiters: names("delimiter"),
        take_text: commands.filter((name) => needsMaths(`${name}{x_1}`)),
        in_text: commands.filter((name) => !needsMaths(`\\text{${name}}`)),
    };
}"""


def ask(page):
    """What the MathJax of this open talk knows."""
    page.wait_for_selector("mjx-container", state="attached")
    return page.evaluate(ASK)


if __name__ == "__main__":
    with (
        tempfile.TemporaryDirectory() as folder,
        serving(Path(folder), "present", "3:1") as url,
        harness.launch() as browser,
    ):
        names = ask(Hall(harness.new_page(browser), url).page)
    LIST.write_text(json.dumps(names) + "\n", encoding="utf-8")
