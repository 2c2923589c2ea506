"""The forms of declaration that `make generate` carries from a header to Python, on a small library of their own."""

import ctypes as ct
import subprocess

import numpy as np
import pytest

import irit_bindings
from loftsman import irit
from loftsman.irit import Out, _calls

HEADER = """
#include <stddef.h>
#include <stdio.h>
struct Node;
typedef struct Opaque Opaque;
typedef double Point[3];
typedef double Matrix[4][4];
typedef struct Opaque *(*Edit)(struct Opaque *Tile, struct Node *Own, const Point At);
typedef union Either { double Real; struct Opaque *Handles[2]; } Either;
typedef struct Node {
  struct Node *Pnext; union Either U; Matrix Mat; const char **Names; unsigned char Flag; Edit Callback;
} Node;
double total(struct Node Own, const Point *Points, int Count, float Factor);
struct Node copied(const struct Node *Own);
struct Opaque *edited(struct Node *Own);
size_t letters(const wchar_t *Wide, char *Text, const char ***Names, FILE *Stream);
"""
SOURCE = """
#include <string.h>
#include <wchar.h>
double total(Node n, const Point *p, int count, float f) {
  return f * (n.Pnext->U.Real + n.Mat[1][2] + p[count - 1][2]);
}
Node copied(const Node *own) { return *own; }
Opaque *edited(Node *own) { return own->Callback(own->U.Handles[1], own, own->Mat[1]); }
size_t letters(const wchar_t *wide, char *text, const char ***names, FILE *stream) {
  static const char *own[] = {"one", "two"};
  *names = own;
  return wcslen(wide) + strlen(text) + (stream != NULL);
}
"""


def test_every_form_is_passed(tmp_path, monkeypatch):
    build = ["cc", "-shared", "-fPIC", "-x", "c", "-", "-o", tmp_path / "forms.so"]
    subprocess.run(build, input=HEADER + SOURCE, text=True, check=True)
    monkeypatch.setattr(_calls, "library", ct.CDLL(tmp_path / "forms.so"))
    exec(irit_bindings.source(HEADER), c := {"__package__": "loftsman.irit"})
    tile, node = irit.object_of(1.0), c["Node"](Mat=np.arange(16), Names=["a", "b"], Flag=200)
    node.Pnext = c["Node"](U=c["Either"](Real=0.5))
    node.U.Handles = [None, tile]
    node.Callback = lambda given, own, at: irit.object_of(given.value + own.contents.Flag + at[2])
    assert c["total"](node, [[0, 0, 0], [0, 0, 10]], 2, 2) == 33
    assert c["copied"](node).Names[1] == b"b"
    assert c["edited"](node).value == 207
    assert c["letters"]("日本", "abc", names := Out(), None) == 5 and names.value[1] == b"two"
    node.Callback = lambda *_: 1 / 0
    with pytest.raises(ZeroDivisionError):
        c["edited"](node)
