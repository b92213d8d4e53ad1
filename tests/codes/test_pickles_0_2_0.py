"""What users stored with release 0.2.0 opens, with its listing, its ranks and its samples."""

import base64
import copy
import json
import os
import pickle
import subprocess
import sys
from functools import cache
from importlib import import_module

import pytest

from tests.codes.test_pickles import DATA, through_public_names

STORED = {
    name: ([*map(base64.b64decode, pickles)], description)
    for name, pickles, description in json.loads((DATA / "pickles-0.2.0.json").read_text())
}


@pytest.fixture
def maker(monkeypatch):
    monkeypatch.syspath_prepend(DATA)
    return import_module("make_pickles_0_2_0")


@cache
def made_today(maker):
    return dict(maker.samples())


@pytest.mark.parametrize("name", STORED)
def test_it_opens_and_can_be_stored_again(maker, name):
    pickles, then = STORED[name]
    for data in pickles:
        value = pickle.loads(data)
        assert maker.describe(value) == then
    assert maker.describe(through_public_names(value)) == then


@pytest.mark.parametrize("name", STORED)
def test_the_same_call_gives_the_same_today(maker, name):
    value, (_, then) = made_today(maker)[name], STORED[name]
    assert maker.describe(value) == then
    assert maker.describe(through_public_names(copy.deepcopy(value))) == then


def test_an_old_rotation_still_applies_to_the_objects_of_its_encoder(maker):
    *_, rotations = pickle.loads(STORED["moves"][0][-1])
    words = ["abc"]
    for rotation in rotations:
        words.append(rotation.apply(words[-1]))
    assert words == ["abc", "acb", "cab", "cba", "bca", "bac"]


@pytest.mark.parametrize("name", ["binary trees", "views of selections", "several parts"])
def test_it_opens_before_anything_is_imported(maker, name):
    data = STORED[name][0][-1]
    program = "import pickle, sys; print(pickle.load(sys.stdin.buffer))"
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    done = subprocess.run(
        [sys.executable, "-c", program], input=data, capture_output=True, env=environment
    )
    assert done.stdout.decode().strip() == str(pickle.loads(data)), done.stderr
