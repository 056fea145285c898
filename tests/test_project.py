"""The files around the package agree with it and with each other."""

import ast
import re
import subprocess
import sys
import tomllib
from importlib.util import resolve_name
from pathlib import Path

import pytest
import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import randviz
from tools import wheels

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted(ROOT.glob("docs/**/*.md"))]
BY_NAME = r"(import_module|__import__)$"
LAYERS = [
    {"_core"},
    {"samplers"},
    {"engines"},
    {"theory", "battery"},
    {"montecarlo", "simulations", "render"},
    {"_notebook"},
    {"explore", "labs"},
    {"course"},
    {"cli", "__main__"},
]


def text(name):
    return (ROOT / name).read_text(encoding="utf-8")


def requirements():
    project = tomllib.loads(text("pyproject.toml"))["project"]
    return project["dependencies"] + project["optional-dependencies"]["test"]


def test_the_conda_environment_is_in_step():
    *conda, pip = yaml.safe_load(text("environment.yml"))["dependencies"]
    wanted = [r.replace("ipywidgets>=7.7.1", "ipywidgets>=8.1") for r in requirements()]
    assert sorted(conda[1:] + pip["pip"]) == sorted([*wanted, "pip", "-e ."])
    assert re.fullmatch(r"python=3\.1[1-9]", conda[0]), "Binder ignores python>="


def test_installing_on_colab_upgrades_nothing():
    # From pip-freeze.txt in googlecolab/backend-info, October 2026.
    colab = {
        "anywidget": "0.9.21",
        "ipywidgets": "7.7.1",
        "matplotlib": "3.10.0",
        "nbformat": "5.11.1",
        "numpy": "2.1.3",
        "openpyxl": "3.1.5",
        "pillow": "11.3.0",
        "plotly": "5.24.1",
        "psutil": "5.9.5",
        "scipy": "1.16.3",
    }
    needs = {r.name: r.specifier for r in map(Requirement, requirements())}
    assert [name for name, version in colab.items() if version not in needs[name]] == []


def test_every_install_gets_an_nbformat_that_voila_works_with():
    needs = map(Requirement, tomllib.loads(text("pyproject.toml"))["project"]["dependencies"])
    assert ["5.10.3" in need.specifier for need in needs if need.name == "nbformat"] == [False]


def test_the_workflow_covers_each_system_and_the_oldest_and_newest_python():
    jobs = yaml.safe_load(text(".github/workflows/ci.yml"))["jobs"]
    matrix = jobs["start"]["strategy"]["matrix"]
    assert {system.split("-")[0] for system in matrix["os"]} == {"ubuntu", "windows", "macos"}
    assert matrix["python"] == [wheels.OLDEST.removesuffix(".0"), wheels.NEWEST]


def test_every_requirement_has_a_tested_version():
    pins = re.findall(r"^(\S+)==(\S+)$", text("constraints.txt"), re.MULTILINE)
    versions = {canonicalize_name(name): version for name, version in pins}
    for requirement in map(Requirement, requirements()):
        assert versions[requirement.name] in requirement.specifier


def imports(path):
    """The absolute names that a source file imports."""
    package = path.relative_to(ROOT).parts[:-1]
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = list(package[: len(package) - node.level + 1]) if node.level else []
            base += node.module.split(".") if node.module else []
            yield from ([*base, alias.name] for alias in node.names)
        elif isinstance(node, ast.Call) and re.search(BY_NAME, ast.unparse(node.func)):
            # A name that is computed must lie in the importer's own package, as f".{name}" does.
            name = re.fullmatch(r"'([\w.]+)'|f'(\.)\{[\w.]+\}'", ast.unparse(node.args[0]))
            assert name, f"{path} imports a name that no test can see"
            yield resolve_name(name[1] or name[2], ".".join(package)).split(".")


@pytest.mark.parametrize(
    "line",
    [
        "from .. import cli",
        "import randviz.cli",
        "import_module('randviz.cli')",
        "importlib.import_module('..cli', __package__)",
        "__import__('randviz.cli')",
    ],
)
def test_every_way_to_import_is_seen(line, monkeypatch):
    monkeypatch.setattr(Path, "read_text", lambda *_, **__: f"def lazy():\n    {line}")
    assert list(imports(ROOT / "randviz" / "engines" / "x.py")) == [["randviz", "cli"]]


def test_imports_go_one_way():
    rank = {name: k for k, layer in enumerate(LAYERS) for name in layer}
    for path in ROOT.glob("randviz/**/*.py"):
        own = rank.get(path.relative_to(ROOT).parts[1].removesuffix(".py"), 0)
        for first, *rest in imports(path):
            if first == "randviz" and rest:
                assert rank.get(rest[0], 0) <= own, f"{path} imports {rest[0]}"
            if first in ("matplotlib", "ipywidgets", "anywidget"):
                assert own >= rank["explore"] and "pyplot" not in rest, f"{path} imports {first}"


def reaches(path):
    """The absolute names that a source file imports, or reads as attributes of its imports."""
    names = list(imports(path))
    yield from names
    imported = {parts[-1]: parts for parts in names}
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Attribute):
            first, *rest = ast.unparse(node).split(".")
            if first in imported:
                yield imported[first] + rest


def test_no_package_uses_anothers_private_name():
    for path in ROOT.glob("randviz/**/*.py"):
        own = path.relative_to(ROOT).parts[1].removesuffix(".py")
        for first, package, *rest in (parts for parts in reaches(path) if len(parts) > 2):
            if first == "randviz" and package != own:
                private = [name for name in rest if re.match("_[^_]", name)]
                assert not private, f"{path} uses {package}'s {private[0]}"


def test_the_core_loads_no_plotting_or_widgets():
    core = "from randviz import engines, montecarlo, samplers, simulations, theory"
    command = [sys.executable, "-c", f"{core}; import sys; print(*sys.modules)"]
    loaded = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True).stdout
    packages = {name.partition(".")[0] for name in loaded.split()}
    assert "numpy" in packages
    assert not packages & {"matplotlib", "plotly", "PIL", "ipywidgets", "anywidget", "IPython"}


def test_the_package_is_a_map_whose_parts_load_when_they_are_used():
    code = """import sys, randviz
assert "numpy" not in sys.modules and "engines" in dir(randviz) and not hasattr(randviz, "nothing")
assert next(randviz.engines.LCG(3, 1, 7, 1)) == 4 and "matplotlib" not in sys.modules"""
    subprocess.run([sys.executable, "-c", code], cwd=ROOT, check=True)
    parts = {path.stem for path in ROOT.glob("randviz/[a-z]*") if path.name != "py.typed"}
    assert parts - {"cli", "notebooks"} == set(randviz.__all__)
    assert all(f"\n    {part} " in randviz.__doc__ for part in randviz.__all__)


def lines(*parts):
    paths = [p for part in parts for p in ROOT.glob(f"randviz/{part}/**/*.py")]
    paths += [p for part in parts for p in ROOT.glob(f"randviz/{part}.py")]
    return sum(len(text(path).splitlines()) for path in paths)


def test_the_core_is_as_small_as_the_readme_says_and_the_commands_hold_little():
    found = re.search(
        r"about ([\d,]+) lines.*?core of about ([\d,]+\d)", text("README.md"), re.DOTALL
    )
    small = lines("engines", "samplers")
    core = small + lines("theory", "montecarlo", "simulations", "render")
    assert [int(n.replace(",", "")) for n in found.groups()] == pytest.approx(
        [small, core], rel=0.1
    )
    assert lines("cli") < 1000


@pytest.mark.parametrize("page", [p for p in PAGES if "```python" in text(p)], ids=lambda p: p.name)
@pytest.mark.slow
def test_a_pages_examples_run(page, tmp_path):
    examples = "\n".join(re.findall(r"```python\n(.*?)```", text(page), re.DOTALL))
    (tmp_path / "examples.py").write_text(examples, encoding="utf-8")
    command = [sys.executable, "-W", "error", "examples.py"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, timeout=300)
    assert run.returncode == 0, run.stderr.decode(errors="replace")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_pages_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```|`[^`]*`", "", text(page), flags=re.DOTALL)
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor and linked.suffix == ".md":  # test_notebooks.py follows those into lessons
            headings = re.findall(r"^#+ (.*)", text(linked), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]
