import http.client
import re
import sys
from urllib.parse import urlsplit

import nbformat
import pytest
from nbformat.v4 import new_code_cell as code
from nbformat.v4 import new_markdown_cell as prose
from nbformat.v4 import new_notebook

from randviz.course import lessons
from randviz.course.talk.page import for_the_hall
from tools.browser.harness import until
from tools.browser.processes import fetch, serving


@pytest.mark.parametrize("name", ["3", "03", "lcg_cycles", "Cycles", "03_lcg_cycles.ipynb"])
def test_lessons_are_found_by_number_or_name(course, name):
    assert lessons.find(name) == course / "03_lcg_cycles.ipynb"


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("lcg", "More than one"),
        ("7", "00_start_here"),
        ("no/3.ipynb", "no notebook at"),
        ("cycles.ipynb", "no notebook at"),
    ],
)
def test_a_lesson_that_is_not_there(randviz, course, name, message):
    status, _, err = randviz("present", name)
    assert status == 2 and message in err


@pytest.mark.parametrize("content", [b"words", b"[]", b"{}", b"\xff"])
def test_a_file_that_is_no_notebook(randviz, tmp_path, content):
    (tmp_path / "x.ipynb").write_bytes(content)
    status, _, err = randviz("present", tmp_path / "x.ipynb")
    assert status == 2 and "not a Jupyter notebook" in err


def test_labs_and_notebook_only_cells_are_taken_out():
    cells = [
        prose("## Labels\n```\n## Lab\n```"),
        prose("press Shift-Enter", metadata={"tags": ["notebook-only"]}),
        code("tagged", metadata={"tags": ["lab"]}),
        code("shown"),
        prose("before\n## Lab: your turn\nhidden"),
        code("## a comment, not a heading"),
        prose("### Exercise 2"),
        prose("hidden\n## Takeaways\n[after](04_lattices.ipynb#Planes)"),
    ]
    kept = [cell.source for cell in for_the_hall(cells)]
    assert kept == ["## Labels\n```\n## Lab\n```", "shown", "before", "## Takeaways\nafter"]


@pytest.mark.slow
def test_the_page_has_no_lab_and_no_outside_link(tmp_path):
    path = tmp_path / "my lesson.ipynb"
    cells = [
        prose("# A talk"),
        prose("## Lab"),
        code("open('lab ran', 'w').close()"),
        prose("## Takeaways"),
    ]
    nbformat.write(new_notebook(cells=cells), path)
    before = path.read_bytes()
    with serving(tmp_path, "present", path.name) as url:
        page = fetch(url)
    assert "Takeaways" in page and "lab ran" not in page
    assert not re.findall(r"""(?:src=|href=|import\()["']https?://[^"']*""", page)
    assert path.read_bytes() == before


KERNEL = "00000000-0000-0000-0000-000000000000"
ROUTES = [
    *("/", "/exam.png", "/voila/files/exam.png", "/login", "/voila/static/voila.js"),
    *("/voila/templates/lab/static/index.css", "/voila/labextensions/anywidget/package.json"),
    *(f"/api/kernels/{KERNEL}", f"/api/kernels/{KERNEL}/channels", f"/voila/execution/{KERNEL}"),
    *(f"/voila/api/shutdown/{KERNEL}", "/voila/api/themes/x"),
]


def ask(url, route, method="GET", **headers):
    connection = http.client.HTTPConnection(urlsplit(url).netloc, timeout=90)
    connection.request(method, route, headers=headers)
    response = connection.getresponse()
    response.body = response.read()
    connection.close()
    return response


@pytest.fixture
def exam(tmp_path):
    nbformat.write(new_notebook(cells=[prose("# A talk")]), tmp_path / "talk.ipynb")
    (tmp_path / "exam.png").write_bytes(b"the exam")
    return tmp_path


@pytest.mark.slow
def test_every_route_needs_the_token_and_a_local_host(exam):
    (exam / "config").mkdir()
    (exam / "config" / "voila.json").write_text('{"Voila": {"token": ""}}', encoding="utf-8")
    with serving(exam, "present", "talk.ipynb") as url:
        token = urlsplit(url).query
        for route in ROUTES:
            for query, host in [
                ("", "localhost"),
                ("token=", "localhost"),
                (f"{token}0", "localhost"),
                (token, "rebound.example"),
                (token, "localhost.example"),
            ]:
                for method in ("GET", "HEAD", "DELETE"):
                    assert ask(url, f"{route}?{query}", method, Host=host).status == 403, route
        assert "Kernel started" not in (exam / "log").read_text("latin-1")

        page = ask(url, f"/?{token}")
        assert b"A talk" in page.body
        cookies = "; ".join(c.partition(";")[0] for c in page.headers.get_all("Set-Cookie"))
        assert ask(url, ROUTES[2], Cookie=cookies, Host=urlsplit(url).netloc).body == b"the exam"
        assert ask(url, ROUTES[2], Cookie=cookies, Host="rebound.example").status == 403
        assert ask(url, ROUTES[2], Cookie=cookies.replace("|", "|1")).status == 403


@pytest.mark.slow
def test_the_browser_is_sent_to_the_token_without_it_on_a_command_line(exam, monkeypatch):
    script = "import sys, pathlib; pathlib.Path('opened').write_text(sys.argv[1])"
    monkeypatch.setenv("BROWSER", f'"{sys.executable}" -c "{script}" %s')
    with serving(exam, "present", "talk.ipynb", opens=True) as url:
        opened = until(lambda: (exam / "opened").exists() and (exam / "opened").read_text())
        assert "token" not in opened and f'url={url}"' in fetch(opened)
