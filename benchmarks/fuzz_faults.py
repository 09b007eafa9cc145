"""With default settings, does a campaign catch each planted fault, and leave the correct twin alone?

python benchmarks/fuzz_faults.py [SEED...]
"""

from __future__ import annotations

import runpy
import sys
from pathlib import Path

from exactlp.fuzz import fuzz
from exactlp.fuzz.results import size_of

SOLVERS = Path(__file__).parent.parent / "tests" / "fuzz" / "solvers.py"


def main(seeds: list[int]) -> int:
    missed = 0
    for name, kind in {**runpy.run_path(str(SOLVERS))["FAULTS"], "correct": None}.items():
        for seed in seeds:
            campaign = fuzz(f"{SOLVERS}:{name}", seed=seed)
            caught = [found for found in campaign.findings if kind in (found.kind, None)]
            missed += bool(caught) != bool(kind)
            shown = sum(campaign.counts[found.name] for found in caught)
            sizes = "; ".join(f"{found.name} with {size_of(found.problem)}" for found in caught)
            print(
                f"{name}, seed {seed}: {shown} of {campaign.examples:,} examples; {sizes or 'nothing'}",
                flush=True,
            )
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main([int(word) for word in sys.argv[1:]] or [0]))
