"""A save is answered only once the latest stills are sent, whatever the resting thread is at."""

import time
from threading import Event, current_thread, main_thread

import pytest

from randviz import explore
from tests.explore.inspection import ask


@pytest.fixture
def view():
    view = explore.cycles()
    view.sent, view.under_way = [], Event()
    view._stills.renew = lambda stills: view.sent.append(stills[-1]["text/plain"])
    view.set(a=4)
    return view


def test_a_save_waits_for_stills_that_are_on_their_way(view):
    def slowly(stills, renew=view._stills.renew):
        view.under_way.set()
        time.sleep(0.2)
        renew(stills)

    view._stills.renew = slowly
    ask(view, "rest", size=None)
    assert view.under_way.wait(60)
    ask(view, "save")
    assert view.sent == [view.summary]


def test_older_stills_do_not_follow_those_of_a_save(view):
    saved = Event()

    def late(make=view._stills.make):
        stills = make()
        if current_thread() is not main_thread():
            view.under_way.set()
            saved.wait(60)
        return stills

    view._stills.make = late
    ask(view, "rest", size=None)
    assert view.under_way.wait(60)
    view.set(a=1)
    ask(view, "save")
    saved.set()
    view._remote.resting.result()
    assert view.sent == [view.summary]
