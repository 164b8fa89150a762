"""Exporting a project and importing the file loses nothing."""

import json
import random
from functools import cache

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from loads import as_json, calculate
from loads.calculation import calculate_draft
from loads.document import CARRY_KINDS, LAYER_KINDS
from loads.rules import LISTS, all_codes, root_of
from projects import store
from projects.listing import starting
from projects.models import Project
from tests.documents import CODES
from tests.projects.importing.random_projects import RandomProject

SEEDS = range(15)


@cache
def generated(seed):
    project = RandomProject(random.Random(seed), CODES[seed % len(CODES)])
    return project.whole(), project.unfinished()


def exported(client, project):
    return client.get(reverse("projects:export_json", args=[project.pk])).content


def round_trip(client, user, document):
    """The document after it, having checked that it is the one that was exported."""
    first = store.create(user, document)
    file = exported(client, first)
    preview = client.post(reverse("projects:import"), {"file": SimpleUploadedFile("p.json", file)})
    client.post(preview.url, {"do": "confirm"})
    second = Project.objects.get(pk__gt=first.pk)
    assert store.load(second) == store.load(first) == json.loads(file)
    assert exported(client, second) == file
    return store.load(second)


def outline(document):
    """Each item's keys and texts. Figures may be respelled, and the results vouch for those."""
    texts = ("name", "notes", "client", "place", "number", "justification", "remembered")
    return [
        (node.path, node.raw.keys() - {"id", "options", *LISTS.get(node.kind, ())}, [*map(node.raw.get, texts)])
        for node in root_of(document).walk()
    ]


def problems(document):
    draft = calculate_draft(document)
    _ = draft.takedown
    return [problem.path for problem in draft.problems]


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.both_databases
def test_a_generated_project_comes_back_the_same_finished_or_not(signed_in, user, seed):
    whole, unfinished = generated(seed)
    back = round_trip(signed_in, user, whole)
    assert outline(back) == outline(whole)
    assert as_json(calculate(back)) == as_json(calculate(whole))
    back = round_trip(signed_in, user, unfinished)
    assert outline(back) == outline(unfinished)
    assert problems(back) == problems(unfinished) != []


@pytest.mark.parametrize("code", all_codes())
def test_a_sample_comes_back_the_same(signed_in, user, code):
    sample = starting.sample(all_codes()[code])
    assert as_json(calculate(round_trip(signed_in, user, sample))) == as_json(calculate(sample))


def test_the_finished_projects_have_every_kind_of_item():
    nodes = [node for seed in SEEDS for node in root_of(generated(seed)[0]).walk()]
    assert {node.kind for node in nodes} >= {kind for kinds in LISTS.values() for kind in kinds}
    assert {node.variant for node in nodes} >= {*LAYER_KINDS, *CARRY_KINDS}
