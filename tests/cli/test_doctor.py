"""Each check passes on this installation, and fails when its fault is put there."""

import json
import os
import sys
import venv
from importlib import metadata
from pathlib import Path

import pytest

from randviz.course import installation, lessons
from tools.browser.processes import write_kernel


def test_a_sound_installation_passes(randviz, course):
    status, out, _ = randviz("doctor")
    assert status == 0 and "FAILED" not in out and "3 in" in out


def test_faults_are_reported_with_their_mending(randviz, monkeypatch, tmp_path):
    monkeypatch.setattr(lessons, "FOLDERS", [tmp_path])
    needs = ["numpy>=99", "absent>=1", "scipy<1", "psutil>=5", "unneeded; extra == 'test'"]
    monkeypatch.setattr(metadata, "requires", lambda _: needs)
    monkeypatch.setattr(installation, "kernel", lambda: 1 / 0)
    status, out, _ = randviz("doctor")
    assert status == 1 and out.count("FAILED") == out.count("To mend it") == 3
    assert 'install "numpy>=99" "absent>=1" "scipy<1"\n' in out and "lessons are missing" in out


def test_ipywidgets_7_is_a_fault_under_the_extension_for_8_but_not_on_colab(randviz, monkeypatch):
    real = metadata.version
    monkeypatch.setattr(metadata, "version", lambda n: "7.7.1" if n == "ipywidgets" else real(n))
    with pytest.raises(installation.Fault, match="cannot show ipywidgets 7.*ipywidgets>=8.1"):
        installation.extension("@jupyter-widgets/jupyterlab-manager")
    monkeypatch.setenv("COLAB_RELEASE_TAG", "release")
    status, out, _ = randviz("doctor")
    assert status == 0 and "ipywidgets>=8" not in out


@pytest.mark.parametrize("name", installation.EXTENSIONS)
def test_an_extension_disabled_old_damaged_or_missing(name, tmp_path, monkeypatch):
    (tmp_path / "labconfig").mkdir()
    config = tmp_path / "labconfig" / "page_config.json"
    config.write_text(json.dumps({"disabledExtensions": {name: True}}), encoding="utf-8")
    monkeypatch.setenv("JUPYTER_CONFIG_PATH", str(tmp_path))
    with pytest.raises(installation.Fault, match="disabled"):
        installation.extension(name)
    config.unlink()

    monkeypatch.setattr("jupyter_core.paths.jupyter_path", lambda _: [str(tmp_path / "lab")])
    monkeypatch.setattr(installation.server, "JUPYTER_DATA", tmp_path)
    with pytest.raises(installation.Fault, match="missing"):
        installation.extension(name)
    folder = tmp_path / "lab" / name
    folder.mkdir(parents=True)
    package = {"name": name, "version": "0.1.0", "jupyterlab": {"_build": {"load": "entry.js"}}}
    (folder / "package.json").write_text(json.dumps(package), encoding="utf-8")
    with pytest.raises(installation.Fault, match="missing"):
        installation.extension(name)
    (folder / "entry.js").touch()
    if name == "randviz":  # its two halves come in one package
        assert "enabled" in installation.extension(name)
        return
    with pytest.raises(installation.Fault, match="too old"):
        installation.extension(name)


def test_a_kernel_whose_python_is_gone(tmp_path, monkeypatch):
    write_kernel(tmp_path, str(tmp_path / "gone"))
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path))
    with pytest.raises(installation.Fault, match="did not start"):
        installation.kernel()


def test_a_kernel_of_another_environment(tmp_path, monkeypatch):
    venv.create(tmp_path / "other", symlinks=os.name != "nt")
    write_kernel(tmp_path, str(tmp_path / "other" / Path(sys.executable).relative_to(sys.prefix)))
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path))
    monkeypatch.setenv("PYTHONPATH", os.pathsep.join(sys.path))  # so that it finds ipykernel
    with pytest.raises(installation.Fault, match="is the Python in .*other"):
        installation.kernel()


def test_a_kernel_that_cannot_import_randviz(tmp_path, monkeypatch):
    (tmp_path / "randviz.py").write_text("raise ImportError", encoding="utf-8")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    with pytest.raises(installation.Fault, match="cannot import this randviz.*PYTHONPATH"):
        installation.kernel()
