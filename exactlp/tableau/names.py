"""The names of the pivot rules and the starts, apart from the engine so that `--help` need not load it."""

RULES = ("bland", "dantzig", "greatest-improvement", "partial", "steepest-edge", "devex", "lexicographic")
STARTS = ("two-phase", "auxiliary", "big-m")
