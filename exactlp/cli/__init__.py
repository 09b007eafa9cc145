"""The command line: one thin file per command, each with `add_arguments` and `run`."""
