"""Whether reading and checking grow linearly: the same kind of problem at ten times the size.

python -m benchmarks.growth
"""

import sys
import tempfile
from pathlib import Path

from benchmarks.timing import measure, table

PREPARE = """import sys, exactlp
from benchmarks.families import sparse
problem = sparse(int(sys.argv[1]), 0)
exactlp.write(problem, sys.argv[2] + ".mps")
exactlp.write(problem, sys.argv[2] + ".lp")
exactlp.solve(problem).certificate.write(sys.argv[2] + ".json")"""
READ = "import sys, exactlp; exactlp.read(sys.argv[1])"
BLOCKS = (2_000, 20_000)


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        stems = [str(Path(scratch, str(blocks))) for blocks in BLOCKS]
        for blocks, stem in zip(BLOCKS, stems, strict=True):
            measure([sys.executable, "-c", PREPARE, str(blocks), stem])
        rows = []
        for work, arguments, suffix in (
            ("read MPS", ["-c", READ], ".mps"),
            ("read LP", ["-c", READ], ".lp"),
            ("check", ["-m", "checker"], ".json"),
            ("solve, from MPS", ["-m", "exactlp", "solve"], ".mps"),
        ):
            small, large = (measure([sys.executable, *arguments, stem + suffix], repeats=3) for stem in stems)
            if suffix == ".json" and not large.output.startswith("accepted"):
                sys.exit(large.output)
            memory = f"{small.megabytes:.0f}, {large.megabytes:.0f}"
            rows.append([work, small.seconds, large.seconds, large.seconds / small.seconds, memory])
    table(["work", *(f"{50 * blocks:,} nonzeros" for blocks in BLOCKS), "ratio", "MB"], rows)


if __name__ == "__main__":
    main()
