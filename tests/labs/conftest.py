from collections import Counter

import pytest

from randviz._notebook import guard
from randviz.labs import frame


@pytest.fixture(autouse=True)
def fresh_kernel(monkeypatch):
    monkeypatch.setattr(frame, "_exercises", dict(frame._exercises))
    monkeypatch.setattr(frame, "_statuses", {})
    monkeypatch.setattr(frame, "_hints_shown", Counter())
    monkeypatch.setattr(guard, "SECONDS_A_LINE", 2e-5)  # so that no verdict turns on the machine
