"""The LET language: its functions, its errors, its data files, its limits and its command."""

import math
import os
import pty
import random
import subprocess
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from pytest import approx

import loftsman as lf
from loftsman import eagle

COMMAND = Path(os.environ["LOFTSMAN_LIBRARY"]).with_name("loftsman")
SETUP = """
numerics a[3], v1\\3
points corner[2]
a[1]=5, a[2]=-1, a[3]=8, s1='Größe 12', p0=(0,0,0), p1=(1,0,0), p2=(0,1,0), p3=(0,0,1), origin=(2,0,0), width=4
"""


@pytest.fixture
def let(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    eagle.reset()
    let = eagle.Let()
    let.run(SETUP)
    return let


def state(let):
    return {name: let[name] for name in let}, {path: path.read_bytes() for path in Path().iterdir() if path.is_file()}


EXACT = {
    "1+2*3-4/8": 6.5,
    "-2**2": -4,
    "2**3**2": 512,
    "2**-1*-.5e1": -2.5,
    "(sin(180),cos(60),tan(45))": (0, 0.5, 1),
    "(sin(-30),cos(-540),tan(135))": (-0.5, -1, -1),
    "(asin(0.5),acos(-0.5),atan(1))": (30, 120, 45),
    "(int(-2.7),nint(-2.5),hint(2.1))": (-2, -3, 3),
    "(nval(17,5),rem(-7,3),abs(-2))": (15, -1, 2),
    "(logx(1000),log(1),exp(0))": (3, 0, 1),
    "(max(a),min(a[2\\3],0),max(v1\\v3,-1))": (8, -1, 0),
    "(decl(nothing),decl(v1),decl(p1))": (0, 1, 2),
    "(decl(s1),decl(a),decl(corner))": (3, 4, 5),
    "(len(s1),cpos (s1,'e'),cpos(s1,x))": (8, 5, 0),
    "(isnum(' -1.5e3 '),isnum('1 2'),isnum('nan'))": (1, 0, 0),
    "(m,t,$)": (1, 0, 0),
    "(v,vb,%)": (1, 0, 0),
    "sl//st//s1(3:5)//s1(7:)//'it''s'": "öße12it's",
    "<0.1+0.2>//' '//<-0>//' '//<1e30>//' '//<pi>": "0.3 0 1e30 3.14159265358979",
    "fmt(2.5,3)//' '//fmt(1.005,2)//' '//fmt(-0.004,2)//' '//fmt(-99.5,0)": "2.500 1.01 0.00 -100",
    "low('ÀB')//upp('é')": "àbÉ",
    "path('c:\\a\\b.mod')//'|'//file('/a/b.mod')//'|'//path('lib@part')//path('x')": "c:\\a\\|b.mod|lib@",
    "2*^'1+a[1]'": 12,
    "p1&e2&w.5&n(width/2)&s1&u-3&d1.5": (2.5, 1, -4.5),
    "p1&ewidth&(1,1)&p3": (6, 1, 1),
    "2*(p1-p2)": (2, -2, 0),
    "(ang(p0,(0,-2,7)),hang(p0,(1,0,-1)),ang3(p1,p0,p3))": (270, -45, 90),
    "dot((1,2,3),(4,5,6))": 32,
    "cros(p1,(0,2,0))": (0, 0, 2),
    "dirc(p1,(1,0,-9))": (0, 0, -1),
    "norm(p3,(2,0,1),(0,2,1))": [0, 0, 1, 1],
    "onit((3,0,0),p0,origin)": [1, 1.5],
    "onit((1,1,0),p0,origin)": [0, 0.5],
    "drop(p0,p1,p2,(3,4,5))": (3, 4, 0),
    "frst(p1,origin,p0)&nrst(p2,origin,p0)": (2, 1, 0),
    "perp(p0,p1,(7,8,9))": (7, 0, 0),
    "perp(op0,origin,(0,5,0))": (0, 2, 0),
    "perp(origin,p0,(5,5,0))": (5, 0, 0),
    "perp((o)origin,p0,(2,5,0))": (2, 2, 0),
    "perp(oorigin,p0,(2,5,0))": (2, 2, 0),
    "plax((1,1,1),(2,1,2),p0,p1,p2)": (0, 1, 0),
    "crud(p0,p1,(5,3,2),(5,4,2))": [(5, 0, 0), (5, 0, 2)],
    "surx(p0,p1,p2,origin,(2,1,0),(2,0,1))": [(2, 0, 0), (2, 1, 0)],
    "crux(o(0,0,0),(5,0,0),o(8,0,0),(3,0,0))": [(4, 3, 0), (4, -3, 0)],
    "crux(o(0,0,0),(0,0,5),(o)(8,0,0),(3,0,0))": [(4, 0, 3), (4, 0, -3)],
    "crux((-3,1,0),p2,op0,p1)": [(0, 1, 0), (0, 1, 0)],
}


def test_values(let):
    assert {expression: let[expression] for expression in EXACT} == EXACT
    draws = {let["rand(10)"] for _ in range(200)}
    assert len(draws) == 200 and 0 <= min(draws) < 2 and 8 < max(draws) < 10
    for degrees in range(-720, 720, 7):
        angle = math.radians(degrees)
        assert let[f"(sin({degrees}),cos({degrees}))"] == approx((math.sin(angle), math.cos(angle), 0), abs=1e-14)


def test_spills_and_ranges(let):
    let.run("a=(7,8,9), corner[1]=crud(p0,p1,p3,(0,1,1)), side09=norm(p0,p1,p2), first=onit(p1,p0,origin)")
    assert (let["a"], let["corner"], let["side09\\12"], let["first"]) == (
        [7, 8, 9],
        [(0, 0, 0), (0, 0, 1)],
        [0, 0, 1, 0],
        1,
    )
    let.run("v1\\3=a, v2=v1\\3, p9=v2\\4, strings=2\nstrings names[2]\nnames='x'")
    assert (let["v1\\4"], let["p9"], let["names"], let["decl(names)"]) == ([7, 7, 8, 9], (7, 8, 9), ["x", "x"], 6)


def test_the_target_settles_what_is_ambiguous(let):
    let.set_control([10, 0, 0])
    eagle.set_current_properties(eagle.Properties(pen=3, style=2, thickness=0.5))
    let.run("p5=s1, s5=s1, p6=e5&n1, x=t, s6=t, v1=m*$")
    assert [let[name] for name in ("p5", "s5", "p6", "x", "v1")] == [(10, -1, 0), "Größe 12", (15, 1, 0), 0.5, 6]
    assert let["s6"].count(":") == 2


# `|` marks the column.
ERRORS = {
    "x=1|/0": "divides by zero",
    "x=|sqrt(-1)": "negative",
    "x=|log(0)": "not positive",
    "x=|tan(90)": "no tangent",
    "x=|asin(1.01)": "between -1 and 1",
    "x=|exp(1000)": "finite",
    "x=(-8)|**0.5": "no power",
    "x=|1e999": "too large",
    "x=2*|n1": "not defined",
    "x=|n-1": "not defined",
    "x=min(|v1\\9)": "`v4` is not defined",
    "x=|nope(1)": "no function",
    "x=dist(p1|)": "takes 2 arguments",
    "x=dist(p1,|3)": "a point is needed",
    "x=(1+2|": "line ends",
    "x=1 |2": "found `2`",
    "s2='é'//|5": "<n>",
    "s2=|'open": "never closed",
    "s2=|s1(3:99)": "no part",
    "v1=|s1": "a number is needed",
    "width=|'wide'": "a number is needed",
    "|pi=3": "special constant",
    "|a[2]=p1": "no member 4",
    "|a[0]=1": "no member 0",
    "v1\\2=|p1": "2 members",
    "x=|^'1+'": "at character 3",
    "x=|crud(p0,p1,p2,(1,1,0))": "parallel",
    "x=|crux(p0,p1,p3,(0,1,1))": "apart",
    "x=|crux(op0,p1,origin,(2,1,0))": "misses",
    "x=|norm(p0,p1,origin)": "one line",
    "x=|panel(1,2)": "no host callback",
    "x=|weas(1)": "no host callback",
    "x=|upos(1)": "no item is selected",
    "x=data(|absent)": "no `absent`",
    "data(v1)=|'text'": "a number is needed",
    "data(x,|no/such/folder)=1": "no such folder",
}


@pytest.mark.parametrize("marked", ERRORS)
def test_an_error_has_its_column_and_changes_nothing(let, marked):
    lead = "v1=99, fresh=1, a[3]=0, data(kept)=2, data(x,other)=3, "
    let.run("data(kept)=1")
    before = state(let)
    with pytest.raises(eagle.LetError) as caught:
        let.run(f"# first\n{lead}{marked.replace('|', '')}\nlater=1")
    assert ERRORS[marked] in caught.value.message
    assert (caught.value.line, caught.value.column) == (2, len(lead) + marked.index("|") + 1)
    assert state(let) == before


def test_iferr_lets_a_script_go_on(let):
    assert let.run("x=1/0\n\niferr x=5\niferr tell 'mended'\nx=x+1\niferr tell 'never'\nx") == "mended\n6\n"


def test_the_host(let):
    with pytest.raises(ZeroDivisionError):
        eagle.Let(host=lambda *_: 1 / 0).run("x=col(1)")
    with pytest.raises(eagle.LetError, match="finite"):
        eagle.Let(host=lambda *_: math.nan).run("x=lig(1)")
    echo = eagle.Let(host=lambda name, given, wanted: f"{name}{given}" if wanted is str else [1, 2, 3])
    echo.run("v1=col(-1), s1=mess(menu,4), s2=sl, p1=inf(2)")
    assert [echo[name] for name in ("v3", "s1", "s2", "p1")] == [3, "mess['menu', '4']", "sl[]", (1, 2, 3)]
    nested = eagle.Let(host=lambda *_: nested["1"])
    with pytest.raises(lf.Error, match="middle of a call"):
        nested.run("x=stat(1)")


def test_files_and_the_environment(let, monkeypatch, box):
    monkeypatch.setenv("HULL_NAME", "skiff")
    assert let.run("env(hull_name)//sysenv('Hull_Name')\ns2=env(no_such_name)\niferr tell 1") == "skiffskiff\n1\n"
    model = lf.Model([box])
    lf.save(model, "plain.egads")
    model.attributes["classification"] = "B7"
    lf.save(model, "part.egads")
    Path("notes.txt").write_text("words")
    assert let["size(part)"] == [approx((1, 2, 3)), approx((0, 0, 0))]
    assert let["clas(part)//clas(plain)//format(part)//format(notes.txt)"] == "B7**12"
    assert let["full(sub/../part)"] == str(Path.cwd() / "part")
    closed, before = eagle.Let(files=False, environment=False), state(let)
    reads = [f"x={name}(part)" for name in ("clas", "data", "date", "env", "format", "full", "size", "sysenv", "time")]
    for line in [*reads, "data(x)=1", "data part"]:
        with pytest.raises(eagle.LetError, match="switched off"):
            closed.run(line)
    assert state(let) == before


ENCODINGS = [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("latin-1", "\r")]


@pytest.mark.parametrize(("encoding", "ending"), ENCODINGS)
def test_encodings_are_read_and_kept(let, encoding, ending):
    def encoded(*lines):
        return ending.join(lines).encode(encoding)

    Path("real.var").write_bytes(encoded("# Maße", "", "Beam  =  2.5  # über alles", "a[2] = 'é'"))
    Path("real.var").chmod(0o640)
    Path("link.var").symlink_to("real.var")
    let.run(encoded("data link", "data(beam)=data(beam,real)/3, data(s1)=data(a[2])//'''ß', x=data(beam,real)", ""))
    lines = ["# Maße", "", f"Beam  =  {2.5 / 3}  # über alles", "a[2] = 'é'", "s1 = 'é''ß'", ""]
    assert Path("real.var").read_bytes() == encoded(*lines)
    assert (let["x"], Path("link.var").is_symlink(), Path("real.var").stat().st_mode & 0o777) == (2.5 / 3, True, 0o640)


def test_a_file_that_cannot_be_updated_stops_the_others(let):
    Path("notes.txt").write_text("not data\n")
    Path("fixed.var").write_text("x = 1\n")
    Path("fixed.var").chmod(0o444)
    let["s2"] = "two\nlines"
    before = state(let)
    refusals = [("x,notes.txt", 2, "notes.txt: line 1"), ("x,fixed", 2, "read-only"), ("s2", "s2", "line break")]
    for target, value, words in refusals:
        with pytest.raises(eagle.LetError, match=words):
            let.run(f"v1=4, data(x,good)=1, data({target})={value}")
    assert state(let) == before


def test_sessions_that_share_a_file_lose_no_update(let):
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda i: eagle.Let().run(f"data(v{i})={i}"), range(1, 13)))
    assert let["data(v1\\12)"] == list(range(1, 13))


def on_small_stack(action):
    old = threading.stack_size(1 << 20)
    with ThreadPoolExecutor(1) as pool:
        future = pool.submit(action)
        threading.stack_size(old)
        return future.result()


BEYOND_LIMITS = [
    *(f"x={opening * 5000}1" for opening in ("(", "-", "2**", "abs(", "<", "^", "a[", "p1&e(", "v1\\(", "s1(1:")),
    "s2='^s2', x=^s2",
    "s2='" + "1+2*-abs(" * 30 + "^s2" + ")" * 30 + "', x=^s2",
    "s2='" + "(" * 60 + "^s2" + ")" * 60 + "', x=^s2",
    "s2='1'" + "".join(f", s{i + 1}='^s{i}+^s{i}'" for i in range(2, 40)) + ", x=^s40",
    "s1=s1//s1, " * 20 + "x=1",
    "numerics huge[1e9]",
    "v1\\2000000000=0",
    "numerics " + ",".join(f"b{i}_[65536]" for i in range(20)),
    "x=fmt(1,1e9)",
    "x=1" + "+1" * 60000,
]


@pytest.mark.parametrize("line", BEYOND_LIMITS, ids=lambda line: line[:24])
def test_limits(let, line):
    before = state(let)
    with pytest.raises(eagle.LetError) as caught:
        on_small_stack(lambda: let.run(line))
    assert caught.value.code in (lf.Code.RANGERR, lf.Code.MALLOC)
    assert state(let) == before


def test_long_chains_need_no_depth(let):
    assert on_small_stack(lambda: (let["1" + "+1" * 30000], let["p0" + "&e1" * 20000])) == (30001, (20000, 0, 0))


def test_spoilt_lines_are_only_errors():
    draw, lines = random.Random(1), [*(f"x={each}" for each in EXACT), *ERRORS, *SETUP.splitlines()]
    let = eagle.Let(files=False, environment=False)
    let.run(SETUP)
    for _ in range(5000):
        line, other = draw.choice(lines), draw.choice(lines)
        cut, start = draw.randint(0, len(line)), draw.randint(0, len(other))
        line = line[:cut] + other[start : start + draw.randint(0, 6)] + line[cut + draw.randint(0, 3) :]
        try:
            let.run(line.replace("|", "").replace("x=", draw.choice(["", "v7=", "p7=", "s7="])))
        except eagle.LetError as error:
            assert error.code != lf.Code.OCSEGFLT and error.column >= 1, line


def command(*arguments, code=0, given=""):
    done = subprocess.run([COMMAND, "let", *arguments], capture_output=True, text=True, input=given)
    assert done.returncode == code, done.stderr
    return done


def test_the_command(let):
    assert command(given="v1=(1,2,3)\ntell 'done'").stdout == "v1 = 1\nv2 = 2\nv3 = 3\ndone\n"
    assert command("-q", "-e", "s1=param(mode)", "-e", "s1", "--", "-mode=virtual").stdout == "virtual\n"
    failed = command("-e", "x=1", "-e", "y=x+z", code=1)
    assert failed.stderr == "loftsman: error: line 2, column 5: `z` is not defined\n  y=x+z\n      ^\n"
    assert "switched off" in command("--no-files", "-e", "data(x)=1", code=1).stderr
    command("absent.let", code=3)
    eagle.line([0, 0, 0], [3, 4, 0])
    eagle.save("line.egads")
    assert command("--model", "line.egads", "-e", "upos(2.5)").stdout == "(1.5,2,0)\n"


def test_the_example(let):
    told = command("--quiet", Path(__file__).parents[2] / "examples/belt.let").stdout
    turn = math.asin(60 / 400)
    length = 800 * math.cos(turn) + 100 * (math.pi + 2 * turn) + 40 * (math.pi - 2 * turn)
    assert told == f"The belt is {length:.1f} mm long.\n"
    assert let["data(belt,drive)"] == approx(length)


def test_the_prompt_edits_and_survives_errors():
    ours, theirs = pty.openpty()
    child = subprocess.Popen([COMMAND, "let"], stdin=theirs, stdout=theirs, stderr=theirs, env={"TERM": "xterm"})
    os.close(theirs)

    def answer(keys, wanted):
        os.write(ours, keys)
        seen = b""
        while wanted not in seen or b"let> " not in seen.split(wanted)[-1]:
            seen += os.read(ours, 4096)

    watchdog = threading.Timer(60, child.kill)
    watchdog.start()
    try:
        os.read(ours, 1)
        answer(b"x=13\x1b[D2\r", b"x = 123")
        answer(b"x=x+1\r", b"x = 124")
        answer(b"\x1b[A\r", b"x = 125")
        answer(b"x=1/0\r", b"divides by zero")
        os.write(ours, b"exit\r")
        assert child.wait() == 0
    finally:
        watchdog.cancel()
        child.kill()
        child.wait()
        os.close(ours)
