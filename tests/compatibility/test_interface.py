import re

import interface
import pytest


@pytest.fixture(scope="module")
def current():
    return interface.current()


def has_only_gained_options(old, current):
    """Whether a Python function has its old arguments, and after them only such as may be left out."""
    # An argument that had to be given may have become optional, too.
    start = re.sub(r"(?<=\w)(?=,|$)", "=?", re.escape(old.removesuffix(")")))
    longer = re.compile(start + r"(, (\*|\w+=))*\)")
    return old.startswith("python ") and any(map(longer.fullmatch, current))


def test_nothing_that_was_released_is_gone_or_changed(current):
    assert [old for old in sorted(interface.pinned() - current) if not has_only_gained_options(old, current)] == []


def test_all_that_is_new_is_pinned(current):
    assert sorted(current - interface.pinned()) == [], "run `make pin`"


def test_the_headers_declare_exactly_what_is_exported(current):
    exported = {line.split()[1] for line in current if line.startswith("symbol ")}
    declared = {match[1] for line in current if (match := re.match(r"\S+\.h (?!typedef|#).*?(\w+) \(", line))}
    assert sorted(declared - exported) == []
    # The compiler finds the overloads for C++ by their whole mangled names, when it links capi-tests/surreal.cpp.
    overloaded = re.findall(r"(?m)^int (\w+)\(", (interface.INCLUDE / "Surreal/egadsSurreal.h").read_text())
    others = ("ig_", *(f"_Z{len(name)}{name}" for name in overloaded))
    assert sorted(name for name in exported - declared if not name.startswith(others)) == []
