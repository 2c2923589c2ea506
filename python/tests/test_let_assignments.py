"""The assignments that Eagle's manual gives as examples, each with a value that is worked out here."""

import datetime as dt
import math
import os
import re
from pathlib import Path

import pytest
from pytest import approx

from loftsman import eagle


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    eagle.reset()


def after(*lines, **options):
    let = eagle.Let(**options)
    let.run("\n".join(lines))
    return let


def around_now(action):
    """An action's result, and the dates that it can have seen."""
    before = dt.date.today()
    return action(), {before.isoformat(), dt.date.today().isoformat()}


CASES = [
    ("v1=4, v2=-2, v3=9, v10=-7.5, v12=0", "let min_value = min(v1,v2,v3,v10,v12)", {"min_value": -7.5}),
    ("v2=3, v3=2", "let v10 = asin(v2/sqrt(v2*v2*v3*v3))", {"v10": 30}),
    ("", "x=5, y=14, z=0.5671", {"x": 5, "y": 14, "z": 0.5671}),
    (
        "first_string='keel', last_string='transom'",
        "string_length = len(first_string), v15=len(last_string)",
        {"string_length": 4, "v15": 7},
    ),
    ("p10=(997,1196,448)", "dist = dist(p10,(1000,1200,460))", {"dist": 13}),
    ("current_point=(7,8,9)", "v10 = current_point", {"v10": 7, "v11": 8, "v12": 9}),
    ("v1\\51=10, v50=3, v51=1", "x=min(v1\\50)", {"x": 3}),
    ("ptb=(1,1,2), pth=(1,1,12)", "height = dist(ptb,pth)", {"height": 10}),
    ("string='12.5'", "value= ^string", {"value": 12.5}),
    ("p1=(0,0,0), p100=(3,4,0)", "let my_var=dist(p1,p100)", {"my_var": 5}),
    ("p1=(0,0,0), p100=(3,4,0)", "my_var=dist(p1,p100)", {"my_var": 5}),
    ("p1=(4,5,6)", "v1=p1", {"v1": 4, "v2": 5, "v3": 6}),
    ("s1='twelve'", "V1=ISNUM(S1)", {"v1": 0}),
    ("", "V1=ISNUM(\u2018123.456\u2019)", {"v1": 1}),
    ("", "let direction=\u2018north\u2019", {"direction": "north"}),
    (
        "v10=25",
        "let first_lenght=<v10/10>//' mm.', last_lenght=<v10*100>//' cm.'",
        {"first_lenght": "2.5 mm.", "last_lenght": "2500 cm."},
    ),
    ("current_date='20 dec'", "current_date=upp(current_date)", {"current_date": "20 DEC"}),
    (
        "data(s1)='usual', data(s1,match.var)='matched'",
        "s40=data(s1), cur_matched=data(s1,match.var)",
        {"s40": "usual", "cur_matched": "matched"},
    ),
    (
        "his_name='sailing'",
        "new_string = 'this is a good day for '// his_name",
        {"new_string": "this is a good day for sailing"},
    ),
    ("", "name = 'John'", {"name": "John"}),
    ("s1\\3='  a b '", "LET s1=trim(s1),s2=ltrim(s2),s3=rtrim(s3)", {"s1": "a b", "s2": "a b ", "s3": "  a b"}),
    ("p5=(1,2,3), p0=(9,8,7)", "p4 = p5&u700, key_point = p0", {"p4": (1, 2, 703), "key_point": (9, 8, 7)}),
    ("key_point=(-1,0,3), p2=(1,0,5), p0=(0,0,0)", "p20 = crux(key_point,p2,p0,(0,0,10))", {"p20": (0, 0, 4)}),
    (
        "p10=(10,3,0), last_point=(15,3,0), new_point=(1,0,0)",
        "def_point = crux(op10,last_point,c,new_point)",
        {"def_point": (6, 0, 0)},
    ),
    (
        "point=(1,1,0), p11=(1,6,0), p2=(4,5,0)",
        "p21 = crux((o)point,p11,point,p2)",
        {"p21": (-2, -3, 0), "p22": (4, 5, 0)},
    ),
    ("p20=(0,2,4), last_input=(2,4,8)", "p50 = midp(p20,last_input)", {"p50": (1, 3, 6)}),
    ("", "p_base = (0,0,0)", {"p_base": (0, 0, 0)}),
    ("p_base=(1,2,3)", "new_point = p_base&e200", {"new_point": (201, 2, 3)}),
]


@pytest.mark.parametrize(("setup", "line", "wanted"), CASES, ids=[case[1] for case in CASES])
def test_an_assignment(setup, line, wanted):
    let = after(setup, line)
    for name, value in wanted.items():
        assert let[name] == approx(value, abs=1e-12)


def test_the_date_and_the_times_of_files():
    let, dates = around_now(lambda: after("let current_date='the current date is'//d", "s1=t"))
    assert let["current_date"].removeprefix("the current date is") in dates
    assert re.fullmatch(r"\d\d:\d\d:\d\d", let["s1"])
    for name in ("myfile.mod", "layout.cmd"):
        Path(name).touch()
        os.utime(name, (0, dt.datetime(2019, 3, 4, 5, 6, 7).timestamp()))
    let.run("file_date=date(myfile), s11=time(layout.cmd)")
    assert (let["file_date"], let["s11"]) == ("2019-03-04", "05:06:07")


@pytest.mark.parametrize("line", ["let last_input=c", "let my_var=c", "my_var=c"])
def test_the_control(line):
    let = eagle.Let()
    let.set_control([4, 5, 6])
    let.run(line)
    assert [let[name] for name in let] == [(4, 5, 6)]


@pytest.mark.parametrize("line", ["let my_var=att(9)", "my_var=att(9)"])
def test_an_attribute(line):
    item = eagle.line([0, 0, 0], [1, 0, 0])
    item.set_text(eagle.Text.ATTRIBUTE, 9, "oak")
    eagle.select(item)
    assert after(line)["my_var"] == "oak"


def test_what_the_host_answers():
    answers = {
        ("sys", 10, str): "metric",
        ("infogui", 0, float): [3, 1, 2],
        ("infopanel", 7, float): [1, 0, 2, 40, 50, 0, 300, 200],
    }
    let = after("s50=sys(10)", "v1=infogui(0)", host=lambda name, given, wanted: answers[name, *given, wanted])
    assert (let["s50"], let["v1\\3"], "v4" in let) == ("metric", [3, 1, 2], False)
    let.run("panel_id=7\nV1=INFOPANEL(PANEL_ID)")
    assert let["v1\\8"] == [1, 0, 2, 40, 50, 0, 300, 200]


@pytest.mark.parametrize(
    ("parameters", "value", "told"),
    [(["-ini=eagle.ini", "-mode=virtual"], "virtual", ""), (["-mode"], "", ""), (["-ini=eagle.ini"], "", "absent\n")],
)
def test_a_parameter(parameters, value, told):
    let = after("s1='old'", parameters=parameters)
    assert let.run("s1=PARAM(mode)\niferr tell \u2018absent\u2019") == told
    assert let["s1"] == value


def test_derivatives_at_a_point_that_the_host_picks():
    circle, root, heard = eagle.circle([0, 0, 0], [0, 0, 1], 2), math.sqrt(2), []

    def host(name, given, wanted):
        heard.append(name)
        if name == "select":
            eagle.select(circle)
        return (root, root, 0) if name == "l" else []

    lines = ["POINTS P1\\20", "SELECT XC", "POLLING L;'Pick';;", "uncursor", "P20=L", "P1 = DERIVATIVES(P20)"]
    let = after(*lines, host=host)
    assert heard == ["select", "polling", "uncursor", "l"]
    assert let["p20"] == (root, root, 0)
    assert let["p1\\3"] == [approx((-root / 2, -root / 2, 0)), approx((-root, root, 0)), (0, 0, 0)]


def test_updates_of_data_files():
    Path("linst2.var").write_text("p1 = (1,2,3)\n")
    let = after("drwng1='hull'", "let data(current_pen,my_file)=750")
    _, dates = around_now(lambda: let.run("data(drawing_name)=drwng1, data(s2)=d"))
    let.run("data(last_input,contour)=(12350,27400,24000)\ndata(p1,linst1)=data(p1,linst2)")
    assert Path("default.var").read_text() in {f"drawing_name = 'hull'\ns2 = '{date}'\n" for date in dates}
    assert Path("contour.var").read_text() == "last_input = (12350,27400,24000)\n"
    assert Path("linst1.var").read_text() == "p1 = (1,2,3)\n"
    for line in ("let data(my_var,my_file)=400", "data(my_var,my_file)=400"):
        let.run(f"data(my_var,my_file)=0\n{line}")
        assert Path("my_file.var").read_text() == "current_pen = 750\nmy_var = 400\n"
    assert list(let) == ["drwng1"]
