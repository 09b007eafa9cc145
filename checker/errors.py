"""The two ways in which a certificate fails, and how its own text appears in a message."""


class Rejected(Exception):
    """The certificate breaks the format, or does not prove its claim."""


class Unreadable(Rejected):
    """The input is not JSON, or is past a limit, so its claim was never decided."""


def quoted(value: object) -> str:
    """Any value as one short line. repr() escapes whatever a terminal would act on."""
    if isinstance(value, str):
        return repr(value[:255]) + ("..." if len(value) > 255 else "")
    if value is None or (isinstance(value, int | float) and abs(value) < 10**9):
        return repr(value)
    return f"<{type(value).__name__}>"
