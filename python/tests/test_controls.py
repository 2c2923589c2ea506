"""A context's message callback, progress callback and cache limit."""

import threading
from pathlib import Path

import numpy as np
import pytest

import loftsman as lf

DUCT = Path(__file__).parents[2] / "examples/duct.egads"


@pytest.fixture
def context():
    return lf.Context()


def test_messages_reach_their_own_context(context, refused):
    heard = []
    context.on_message(lambda *message: heard.append(message))
    for own in (context, None):
        with pytest.raises(lf.Error):
            lf.sphere([0, 0, 0], -1, context=own)
    ((severity, text),) = heard
    assert severity == "error" and text.startswith("EG_makeSolidBody: ")


@pytest.mark.parametrize("name", ["boolean", "section", "fillet", "offset", "mesh", "step", "egads", "solve"])
def test_cancelling_at_any_report_changes_nothing(name, context, refused, tmp_path):
    block, ball = lf.box([0, 0, 0], [1, 2, 3], context=context), lf.sphere([1, 1, 1], 0.7, context=context)
    lf.save(ball, tmp_path / "ball.step")
    operation = {
        "boolean": lambda: (block - ball).mass_properties().volume,
        "section": lambda: len(lf.intersections(block, ball)),
        "fillet": lambda: lf.fillet(block, block.edges, 0.1)[0].mass_properties().volume,
        "offset": lambda: lf.offset(block, 0.1)[0].mass_properties().volume,
        "mesh": lambda: len(lf.tessellate(ball, max_sag=0.01).mesh().points),
        "step": lambda: len(lf.load(tmp_path / "ball.step", context=context).bodies),
        "egads": lambda: len(lf.load(DUCT, context=context).bodies),
        "solve": lambda: lf.farthest(block, ball)[0].distance,
    }[name]
    wanted, before, reports = operation(), [lf.Model([own.copy()]).to_bytes() for own in (block, ball)], []
    context.on_progress(lambda _, stage, share: reports.append((stage, share, threading.get_ident())))
    assert operation() == wanted
    assert reports == sorted(reports) and {own[2] for own in reports} == {threading.get_ident()}
    for last in {own[0] for own in reports if own[1] == 0}:
        context.on_progress(lambda _, stage, share, last=last: stage >= last)
        with refused(lf.Code.CANCELLED, "cancelled"):
            operation()
    context.on_progress(None)
    assert operation() == wanted and before == [lf.Model([own.copy()]).to_bytes() for own in (block, ball)]


def test_a_long_stage_can_be_interrupted(context):
    def interrupt(function, stage, share):
        stages.append(stage)
        if stages.count(stage) == 3:
            raise KeyboardInterrupt

    stages, ring = (
        [],
        lf.torus([0, 0, 0], [0, 0, 1], 3, 1, context=context) - lf.box([0, 0, 0.5], [9, 9, 9], context=context),
    )
    context.on_progress(interrupt)
    with pytest.raises(KeyboardInterrupt):
        lf.tessellate(ring, max_length=0.005)


def test_the_cache_keeps_within_its_limit(context):
    dice = np.random.default_rng(1)
    surfaces = [lf.Surface.bezier(dice.normal(size=(4, 4, 3)), context=context) for _ in range(8)]
    assert context.cache_size == 0
    feet = [surface.project([1, 2, 3])[1].tolist() for surface in surfaces]
    limit = context.cache_size // 2
    context.set_cache_limit(limit)
    assert 0 < context.cache_size <= limit
    for surface, foot in zip(surfaces, feet, strict=True):
        assert surface.project([1, 2, 3])[1].tolist() == foot and context.cache_size <= limit
    context.set_cache_limit(0)
    assert lf.nearest([1, 2, 3], surfaces[0]) and context.cache_size == 0
    context.set_cache_limit(None)
    assert lf.nearest([1, 2, 3], surfaces[0]) and context.cache_size > 0
