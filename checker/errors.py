"""The two ways in which a certificate fails."""


class Rejected(Exception):
    """The certificate breaks the format, or does not prove its claim."""


class Unreadable(Rejected):
    """The input is not JSON, or is past a limit, so its claim was never examined."""
