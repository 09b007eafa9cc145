"""`python -m exactlp` is the `exactlp` command."""

from exactlp.cli.main import run

if __name__ == "__main__":
    run()
