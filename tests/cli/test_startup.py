import subprocess
import sys

import gmpy2


def test_the_quick_imports_leave_no_trace():
    program = """
import sys
from exactlp.cli.main import import_quickly
assert "gmpy2" not in sys.modules
import_quickly()
print(sys.modules["gmpy2"].__version__, sys.modules["gmpy2"].version())
assert not {"inspect", "importlib.metadata"} & sys.modules.keys()
import dataclasses, importlib.metadata, inspect
assert dataclasses.make_dataclass("Pair", "ab").__doc__.startswith("Pair(a")
assert inspect.ismodule(inspect) and inspect.__file__
print(importlib.metadata.distribution("gmpy2").version)
"""
    output = subprocess.check_output([sys.executable, "-c", program], text=True)
    assert output.split() == [gmpy2.version()] * 3
