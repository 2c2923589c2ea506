"""Displacement textures, and models that show images."""

import ctypes as ct
import struct
import zlib

import numpy as np
import pytest

from figures import area, circle, is_watertight, sheet, sphere, volume
from loftsman import irit
from loftsman.irit import Out, c

# The axes of each image's columns and rows.
PLANES = [(0, 2), (1, 2), (0, 1)]
TILE = [[[0, 0, 0.1], [1, 0, 0.1], [1, 1, 0.1], [0, 1, 0.1]]]


def test_a_texture_stands_off_a_surface():
    polygons = c.UserDDMPolysOverSrf(sphere(1), irit.polygons(TILE), 8, 4, True, False).polygons()
    assert len(polygons) == 32
    assert np.linalg.norm(np.concatenate(polygons), axis=1) == pytest.approx(1.1)
    floor = sheet([0, 0], [2, 3])
    assert area(c.UserDDMPolysOverSrf(floor, irit.polygons(TILE), 2.5, 1.25, False, False).polygons()) == pytest.approx(
        6
    )
    scattered = np.array(c.UserDDMPolysOverSrf(floor, irit.polygons(TILE), 4, 4, True, True).polygons())
    assert len(np.unique(scattered[:, 0, 0])) == 16
    assert ((scattered >= 0) & (scattered <= [2, 3, 0.1])).all()
    assert '"0.5 0.5"' in c.UserDDMPolysOverSrf(floor, irit.polygons(TILE), 2, 2, False, False).text()
    assert '"0.5 0.5"' not in c.UserDDMPolysOverSrf(floor, irit.polygons(TILE), 2, 2, True, False).text()


def test_a_texture_keeps_off_a_hole_and_follows_a_mesh():
    face = c.TrimSrfNew2(sheet([0, 0], [1, 1]), circle(0.25, (0.5, 0.5, 0)), False)
    assert len(c.UserDDMPolysOverTrimmedSrf(face, irit.polygons(TILE), 5, 5, True, False).polygons()) == 16
    mesh = c.IPGenPOLYObject(c.IPSurface2Polygons(sphere(1), False, 20, True, True, 0))
    polygons = c.UserDDMPolysOverPolys(mesh, irit.polygons(TILE), 7, 5, True).polygons()
    assert len(polygons) == 35
    assert np.linalg.norm(np.concatenate(polygons), axis=1) == pytest.approx(1.1, abs=0.04)
    with pytest.raises(irit.Error, match="uvvals"):
        c.UserDDMPolysOverPolys(irit.polygons(TILE), irit.polygons(TILE), 2, 2, True)


@pytest.mark.parametrize("channels", [3, 4])
def test_an_image_is_scaled(channels):
    given = np.arange(4 * channels, dtype=np.uint8).reshape(2, 2, channels) * 12
    made = c.IrtImgScaleImage(given.ctypes.data_as(ct.POINTER(c.IrtImgPixelStruct)), 1, 1, channels == 4, 4, 2, 2)
    wanted = np.linspace(*np.linspace(given[:, 0], given[:, 1], 5, axis=1), 3)
    assert ct.string_at(made, 15 * channels) == wanted.astype(np.uint8).tobytes()
    c.IritFree(made)


def png(gray):
    chunks = [b"IHDR" + struct.pack(">2I5B", *gray.shape[::-1], 8, 0, 0, 0, 0)]
    chunks += [b"IDAT" + zlib.compress(b"".join(b"\0" + row.tobytes() for row in gray)), b"IEND"]
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(own) - 4) + own + struct.pack(">I", zlib.crc32(own)) for own in chunks
    )


@pytest.fixture
def images(tmp_path):
    """Three grays, indexed by column and by row from the bottom, and their files in three formats."""
    grays = np.random.default_rng(3).integers(1, 4, (3, 8, 8)) / 4
    first, second, third = (np.round(255 * own.T[::-1]).astype(np.uint8) for own in grays)
    contents = [png(first), b"P6\n# note\n8 8\n255\n" + second.repeat(3).tobytes()]
    contents += [b"P2 8 8 255 " + " ".join(map(str, third.ravel())).encode()]
    for index, content in enumerate(contents):
        (tmp_path / str(index)).write_bytes(content)
    return grays, [str(tmp_path / str(index)) for index in range(3)]


def shadows(points, count):
    lit = np.zeros((count, 16, 16))
    for own, (a, b) in zip(lit, PLANES, strict=False):
        own[(2 * points[:, a]).astype(int), (2 * points[:, b]).astype(int)] = 1
    return lit.reshape(count, 8, 2, 8, 2).mean((2, 4))


@pytest.mark.parametrize("spread", range(8))
def test_a_dithered_model_projects_back_to_its_images(images, spread):
    (grays, names), penalty = images, Out()
    [points] = c.User3DDither2Images(*names[:2], 2, 8, False, 0, spread, 0, penalty).polygons()
    assert (shadows(points, 2) == grays[:2]).all()
    assert penalty.value == 0
    for function in c.User3DDither3Images, c.User3DDither3Images2:
        [points] = function(*names, 2, 8, True, 0, spread, 0, penalty).polygons()
        lacking = 1 - grays - shadows(points, 3)
        assert lacking.min() == 0
        assert lacking.sum() == penalty.value < 1.5


def test_options_of_dithering(images, tmp_path):
    (grays, names), penalty = images, Out()
    [narrow] = c.User3DDither3Images(*names[:2], None, 2, 2, False, 0, 0, 0, penalty).polygons()
    assert abs(narrow[:, 0] // 1 - narrow[:, 1] // 1).max() == 1
    assert (grays[:2] - shadows(narrow, 2)).sum() == penalty.value
    [thin], [thick] = (c.User3DDither2Images(*names[:2], 2, 8, False, own, 1, 0, None).polygons() for own in (0, 1))
    assert len(np.unique(thick, axis=0)) == 2 * len(thin)
    assert (shadows(thick, 2) == grays[:2]).all()
    spheres = c.User3DDither2Images(*names[:2], 2, 8, False, 0, 1, 0.25, None).items
    assert len(spheres) == len(thin)
    assert is_watertight(spheres[0].polygons())
    assert volume(spheres[0].polygons()) == pytest.approx(2.5362 * 0.25**3, rel=1e-4)
    chain = irit.link([irit.vertex([1, 2, 3]), irit.vertex([1, 2, 3])])
    shifts = np.array([own.point for own in c.User3DDitherSetXYTranslations(chain).chain()]) - [1, 2, 3]
    assert ((abs(shifts) > 0) == [True, True, False]).all()
    assert abs(shifts).max() <= 0.1
    (tmp_path / "short").write_bytes(b"P6 8 8 255 abc")
    with pytest.raises(irit.Error, match="cut short"):
        c.User3DDither2Images(names[0], str(tmp_path / "short"), 2, 8, False, 0, 0, 0, None)


@pytest.mark.parametrize("spread", range(8))
def test_spreads_hide_nothing(spread):
    assert sorted(c.User3DMicroBlobsCreateRandomVector(7, spread, True)[:7]) == list(range(7))
    square = np.array([row[:7] for row in c.User3DMicroBlobsCreateRandomMatrix(7, spread)[:7]])
    assert (np.sort(square) == np.arange(7)).all()
    assert (np.sort(square.T) == np.arange(7)).all()


def test_statues_cover_each_pixel_by_its_gray(images):
    grays, names = images
    two = c.UserMake3DStatueFrom2Images(*names[:2], True, None, 0, 0, 8, False, 1, 0.3, True)
    three = c.UserMake3DStatueFrom3Images(*names, False, None, 3, c.USER_IMG_SHD_3D_BLOB_COLOR, 8, False, 1, 0.3, False)
    assert ("uvvals" in two.text().lower(), "64,64,64" in three.text(), len(three.items)) == (True, True, 64)
    for statue, count in (two, 2), (three, 3):
        covered = np.zeros((count, 8, 8))
        for square in statue.polygons():
            for own, (a, b) in zip(covered, PLANES, strict=False):
                own[int(8 * square[:, a].mean()), int(8 * square[:, b].mean())] += (
                    64 * np.ptp(square[:, a]) * np.ptp(square[:, b])
                )
        assert covered == pytest.approx(np.maximum(grays[:count], 0.3), abs=0.003)
    own = c.UserMake3DStatueFrom2Images(*names[:2], False, irit.object_of(sphere(0.5)), 1, 0, 2, False, 1, 1, False)
    assert np.ptp(np.concatenate(own.items[0].polygons()), axis=0) == pytest.approx(0.5, rel=0.02)


def test_micro_blobs(images):
    spacing, still = [0.05] * 3, [0, 0, 0]
    assert len(c.User3DMicroBlobsTiling(0.5, 0.8, -1, spacing, still).points) * 0.05**3 == pytest.approx(
        1.6 / 3 * np.pi, rel=0.02
    )
    assert c.User3DMicroBlobsTiling2(0.32, 0.4, 0.2, spacing, still).points.max(0) == pytest.approx([0.4, 0.5, 0.8])
    grays, names = images
    clouds = c.User3DMicroBlobsFrom3Images(
        *names[:2], None, 0, 1, [0.12] * 3, [0.001] * 3, 8, False, 8, False
    ).polygons()
    assert len(clouds) == 64
    for cloud in clouds:
        x, y, z = cloud.mean(0).astype(int)
        assert np.ptp(cloud, axis=0)[:2] == pytest.approx([grays[0, x, z], grays[1, y, z]], abs=0.04)


def picture(colours):
    data = np.dstack([colours, np.ones(colours.shape[:2])]).astype(np.float32)
    return c.IritImgPrcssImgStruct(Height=len(data), Width=data.shape[1], Data=data)


@pytest.mark.parametrize("name", ["CombiBW", "CombiRGB", "StochasticBW", "StochasticRGB"])
def test_wires_cast_their_images(name):
    y, x = np.mgrid[1:0:16j, 0:1:16j]
    wanted = [np.dstack([own, own, own if "BW" in name else 0 * own]) for own in (x, 0.2 + 0.6 * y)]
    trials, is_free, drawn = (
        ([60], [name.endswith("BW")], [Out(), Out()]) if "Sto" in name else ([], [], [Out(), Out()])
    )
    count = 150 if "BW" in name else 260
    wires = getattr(c, f"UserWDDither{name}")(
        *map(picture, wanted), count, 6, *trials, 0.08, *drawn, 1, 1, *is_free, 0.5
    )
    assert len(wires.polygons()) == count
    for own, image, axis in zip(drawn, wanted, (0, 2), strict=True):
        shadow = np.array(own.value.contents.Data[: 16 * 16 * 4]).reshape(16, 16, 4)[..., :3]
        assert abs(shadow - image).mean() < 0.15
        points = np.concatenate(
            [np.linspace(*wire, int(1 + 16 * np.ptp(wire, axis=0)[[axis, 1]].max())) for wire in wires.polygons()]
        )
        density = np.histogram2d(1 - points[:, 1], points[:, axis], 4, [[0, 1]] * 2)[0]
        assert abs(np.corrcoef(density.ravel(), shadow.sum(2).reshape(4, 4, 4, 4).mean((1, 3)).ravel())[0, 1]) > 0.8
