"""What the last release documented is still offered. tools/surface.py made the record."""

import json

import pytest

from tools import surface

RELEASED = json.loads(surface.RECORD.read_text(encoding="utf-8"))


def still_fits(old, new):
    """Whether every call that suited the old arguments suits the new ones."""
    old, new = ([a.rstrip("=") for a in old], old), ([a.rstrip("=") for a in new], new)
    for k, (name, spelt) in enumerate(zip(*old)):
        if name.startswith("*") and not name.startswith("**"):
            same = [s for n, s in zip(*new) if n in (name, name[1:])]
        else:
            same = [s for n, s in list(zip(*new))[k : k + 1] if n == name or name[0] == "/"]
            if name.startswith("**") and name in new[0]:
                same.append(name)
        if not same or (spelt.endswith("=") and not same[0].endswith("=")):
            return False
    return all(s.endswith("=") or n in old[0] or n[0] in "./" or "**" in n for n, s in zip(*new))


@pytest.mark.parametrize(
    "new, fits",
    [
        ("rng n= *ends=", True),
        ("rng n= low= *ends= *more=", True),
        ("rng= n= ends=", True),
        ("n= rng *ends=", False),
        ("source n= *ends=", False),
        ("rng n *ends=", False),
        ("rng *n= *ends=", False),
        ("rng n=", False),
        ("rng n= *ends= *more", False),
    ],
)
def test_the_comparison_tells_a_break_from_an_addition(new, fits):
    assert still_fits(["rng", "n=", "*ends="], new.split()) == fits


def test_only_what_the_docs_or_the_lessons_show_is_promised():
    promised = surface.documented(surface.names())
    assert {"engines.LCG.jump", "samplers.sphere", "explore.frame.Panel.on_drag"} <= set(promised)
    assert not {"explore.frame.Panel.wipe", "explore.style.LOCK"} & set(promised)


def test_names_and_arguments():
    now, old = surface.names(), RELEASED["names"]
    assert [name for name in old if name not in now] == []
    assert [k for k, v in old.items() if v is not None and not still_fits(v, now[k] or [])] == []


@pytest.mark.parametrize("part", ["flags", "choices"])
def test_words(part):
    now = getattr(surface, part)()
    assert [(k, w) for k, words in RELEASED[part].items() for w in words if w not in now[k]] == []


def test_exercises():
    assert RELEASED["exercises"].items() <= surface.exercises().items()


@pytest.mark.parametrize("name", RELEASED["streams"])
def test_an_engine_keeps_its_stream(name):
    assert surface.stream(name) == RELEASED["streams"][name]


@pytest.mark.parametrize("name", RELEASED["samples"])
def test_a_sampler_keeps_its_sample(name):
    assert surface.sample(name) == pytest.approx(RELEASED["samples"][name], rel=1e-9)
