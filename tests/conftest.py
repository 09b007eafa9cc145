from types import SimpleNamespace

import pytest
from hypothesis import HealthCheck, settings

from exactlp.cli.main import main
from tests.cluster import cluster  # noqa: F401

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture
def cli(capsys):
    """Run a command in this process; gives `returncode`, `stdout` and `stderr`."""

    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        stdout, stderr = capsys.readouterr()
        return SimpleNamespace(returncode=status, stdout=stdout, stderr=stderr)

    return run
