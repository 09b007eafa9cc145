from pathlib import Path

SOLVERS = Path(__file__).with_name("solvers.py")


def twin(name):
    return f"{SOLVERS}:{name}"


def files_under(folder):
    return {str(path.relative_to(folder)): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def essence(campaign):
    """All that must be the same when a run is repeated."""
    return campaign.counts, [(found.name, found.example, found.problem) for found in campaign.findings]
