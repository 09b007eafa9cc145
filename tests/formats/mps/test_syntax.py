import pytest

from exactlp import InputError, Problem
from tests.formats.support import parse, quiet, warned

COLUMNS = " x obj 3 c 1\n y obj 2 c 1"
WANTED = Problem([3, 2], [[1, 1]], row_upper=[4], variable_names=["x", "y"], row_names=["c"], name="p")
FIXED = """\
NAME          p
ROWS
 N  obj
 L  c
COLUMNS
    x         obj                  3
              c                    1   $ a remark
    y         obj                  2   c                    1           00000008
RHS
              c                    4
ENDATA
"""


def free(columns=COLUMNS, rhs=" B c 4", more="", rows=" L c"):
    """The columns start on line 6; with two lines of them, RHS is line 8 and `more` starts on line 10."""
    return f"NAME p\nROWS\n N obj\n{rows}\nCOLUMNS\n{columns}\nRHS\n{rhs}\n{more}\nENDATA\n"


@pytest.mark.parametrize(
    "text",
    [
        FIXED,
        free(),
        free().lower().replace(" b ", " B "),
        free().replace("NAME p", "* a remark\n\nNAME p FREE\nOBJSENSE\n MIN\nOBJNAME\n obj"),
        free("x obj 3\n* y c 7\ny\tobj\t2\nx c 1.\n  * more\ny c +.1D1 $ so", "c 4"),
        free(COLUMNS + "\n x spare 5", " B c 4 spare 1", rows=" L c\n N spare"),
        free(more="RANGES\nBOUNDS\n PL B x\n LO B y 0\nQUADOBJ"),
    ],
)
def test_one_problem_in_many_layouts(text):
    assert quiet(text) == WANTED


def test_the_layout_can_be_forced():
    assert parse(FIXED).format == "fixed-mps"
    with pytest.raises(InputError, match="line 7"):
        parse(FIXED, format="free-mps")
    with pytest.raises(InputError, match="columns of fixed MPS"):
        parse(free(), format="fixed-mps")


def test_a_long_last_number_of_a_fixed_line_is_whole():
    number = "1." + "0" * 23 + "1"
    problem = quiet(FIXED.replace("           1           00000008", number))
    assert problem.rows[0][1] * 10**24 == 10**24 + 1


def test_names_may_be_keywords_and_zeros_are_dropped():
    problem = quiet(free(" RHS obj 0 c 1\n NAME c 0\n ROWS c 1/3", " RHS c 4"))
    assert problem.variable_names == ("RHS", "NAME", "ROWS")
    assert list(problem.rows[0]) == [0, 2]


@pytest.mark.parametrize(
    ("kind", "width", "ends"),
    [
        ("L", 1, (3, 4)),
        ("L", -1, (3, 4)),
        ("G", -1, (4, 5)),
        ("E", 1, (4, 5)),
        ("E", -1, (3, 4)),
        ("G", 0, (4, 4)),
    ],
)
def test_ranges(kind, width, ends):
    problem = quiet(free(rows=f" {kind} c", more=f"RANGES\n R c {width}"))
    assert problem.row_lower + problem.row_upper == ends


@pytest.mark.parametrize("set_name", ["B", ""])
@pytest.mark.parametrize(
    ("bounds", "ends"),
    [
        ("UP {} x 4", (0, 4)),
        ("UP {} x 0", (0, 0)),
        ("LO {} x -4", (-4, None)),
        ("FX {} x -2.5", (-2.5, -2.5)),
        ("FR {} x", (None, None)),
        ("MI {} x", (None, None)),
        ("MI {} x 0", (None, None)),
        ("MI {0} x\n UP {0} x -1", (None, -1)),
        ("UP {0} x -1\n LO {0} x 0", (0, -1)),
        ("LO {0} x -Inf\n UP {0} x infinity", (None, None)),
    ],
)
def test_bounds(bounds, ends, set_name):
    problem = quiet(free(more=f"BOUNDS\n {bounds.format(set_name)}"))
    assert (problem.lower[0], problem.upper[0]) == ends


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (free(rows=" X c"), 4, "a type (N, L, G or E)"),
        (free(rows=" L obj"), 4, "declared twice"),
        (free(" x obj 3\n y d 2"), 7, "'d' is not declared in ROWS"),
        (free(" x obj 3 c"), 6, "pairs of a row and a number"),
        (free(" x obj 3x"), 6, "'3x' is not a number"),
        (free(" x obj 1_0"), 6, "not a number"),
        (free(" x obj ٣"), 6, "not a number"),
        (free(" x obj 1,5"), 6, "has a comma"),
        (free(" x obj inf"), 6, "not a number"),
        (free(rhs=" B d 4"), 9, "'d' is not declared"),
        (free(rhs=" B c nan"), 9, "not a number"),
        (free(rhs=" B c -inf"), 9, "at most -infinity"),
        (free(more="BOUND\n UP B x 1"), 10, "'BOUND' is not an MPS section"),
        (free(more="BOUNDS\n UP B z 1"), 11, "'z' is not declared in COLUMNS"),
        (free(more="BOUNDS\n UP B x"), 11, "has no number"),
        (free(more="BOUNDS\n FR B x y"), 11, "'y' is not a number"),
        (free(more="BOUNDS\n XX B x 1"), 11, "a bound's type"),
        (free(more="OBJSENSE\n BEST"), 11, "MAX or MIN"),
        (free(more="ROWS\n L d"), 10, "second ROWS"),
        (free() + free(), 12, "after ENDATA"),
        (free() + "BOUNDS\n UP B x 1\n", 12, "after ENDATA"),
        (free(" m 'MARKER' 'INTORG'\n x c 1"), 7, "'x' is an integer variable"),
        (free(more="BOUNDS\n BV B x"), 11, "integer variable"),
        (free(more="BOUNDS\n UI B x 3"), 11, "integer variable"),
        (free(more="BOUNDS\n SC B x 3"), 11, "semicontinuous variables"),
        (free(" S1 m 'MARKER' 'SOSORG'\n x c 1"), 6, "SOS constraints"),
        (free(more="SOS\n S1 SOS s 1\n x 1"), 10, "SOS constraints"),
        (free(more="QUADOBJ\n x x 2"), 10, "quadratic terms"),
        (free(more="QCMATRIX c\n x x 2"), 10, "quadratic constraints"),
        (free() + "NAME p\nQSECTION obj\n x x 2\nENDATA\n", 13, "quadratic terms"),
        (free(more="INDICATORS\n IF c x 1"), 10, "indicator constraints"),
        (free(rows=" N other 2 1 0 0"), 4, "multiple objectives"),
    ],
)
def test_an_error_has_name_line_and_cause(text, line, cause):
    with pytest.raises(InputError) as caught:
        parse(text)
    assert str(caught.value).startswith(f"model, line {line}: ")
    assert cause in caught.value.cause


def test_relax():
    columns = " m 'MARKER' 'INTORG'\n x c 1\n y c 1\n m 'MARKER' 'INTEND'\n z c 1\n w c 1"
    text = free(columns, more="BOUNDS\n UI B x 7\n BV B w")
    assert warned(text, "with 3 integer variables", relax=True).upper == (7, 1, None, 1)
    assert warned(text, "'y' has no bounds, and gets 0 and 1", relax=True).lower == (0, 0, 0, 0)


@pytest.mark.parametrize("name", ["$a", "*a"])
@pytest.mark.parametrize("format", ["free-mps", "fixed-mps"])
def test_a_declared_name_starts_no_comment(name, format):
    lines = [
        ("N", "obj"),
        ("L", name),
        "COLUMNS",
        ("", name, "obj", "1", name, "2"),
        "RHS",
        ("", "RHS", name, "4"),
    ]
    lines += ["BOUNDS", ("FR", "B", name), "ENDATA"]
    layout = " {:2} {:8}  {:8}  {:12}   {:8}  {}"
    text = "\n".join(
        line if isinstance(line, str) else layout.format(*line, *[""] * 6) for line in ["ROWS", *lines]
    )
    problem = quiet(text, format=format)
    assert (problem.rows, problem.row_upper, problem.lower) == (({0: 2},), (4,), (None,))


@pytest.mark.parametrize(
    ("head", "cost", "sense", "wanted", "constant"),
    [
        ("*SENSE:Maximize", "3.000000000000e+00", "max", 3, -7),
        ("*SENSE:Maximize", "-3.000000000000e0", "max", 3, -7),
        ("* Problem: m", "3", "min", 3, 7),
        ("*<meta creator='lp_solve v5.5'>", "3", "min", 3, 7),
    ],
    ids=["PuLP 3", "PuLP 4", "GLPK", "lp_solve"],
)
def test_a_file_means_what_its_writer_means(head, cost, sense, wanted, constant):
    problem = parse(f"{head}\nROWS\n N obj\nCOLUMNS\n x obj {cost}\nRHS\n B obj 7\nENDATA\n").problem
    assert (problem.sense, problem.cost, problem.constant, problem.doubts) == (sense, (wanted,), constant, ())


def test_no_line_of_a_long_section_is_lost_or_miscounted():
    columns = "\n".join(f" x{j} obj {j} c 1" for j in range(9000))
    assert quiet(free(columns)).cost == tuple(range(9000))
    with pytest.raises(InputError, match="'missing' is not declared") as caught:
        parse(free(f"{columns}\n y missing 1"))
    assert caught.value.line == 9006
