"""What may have gone wrong with an LP file that parses: it was cut short, or a word has two meanings."""

from __future__ import annotations

from reprlib import repr as brief

from exactlp.errors import InputError
from exactlp.formats.lp_expressions import Cursor
from exactlp.formats.lp_tokens import END, INFINITIES, NEWLINE


def check_end(cursor: Cursor, text: str) -> None:
    """The cursor is at End, or where the file stops without one."""
    draft, end, is_typed = cursor.draft, cursor.at, cursor.tokens.typed
    if cursor.items[end] == END:
        while cursor.items[end - 1] == NEWLINE:
            end -= 1
        if not is_typed or (end == cursor.at and cursor.items[end - 1] != ";" and ";\n" in text):
            raise draft.error(
                "the file ends without End, so it may be truncated; if it is whole, add End", end
            )
        draft.warn("end", "there is no End, so the file is taken to be whole; add End to say that it is", end)
        return
    cursor.at += 1
    while cursor.items[cursor.at] in (NEWLINE, ";"):
        cursor.at += 1
    if cursor.items[cursor.at] != END:
        raise InputError("there is text after End; move it before End, or make it a comment with \\")
    if NEWLINE in cursor.items[end : cursor.at]:
        return
    # With no line break after it, `end` could be all that is left of a row such as `endurance: x <= 4`.
    lines = text.split("\n")
    own, header, statement = [
        _indent(lines[draft.line_of(at) - 1]) for at in (end, cursor.last_header, cursor.last_statement)
    ]
    cause = f"the file stops at {cursor.items[end]!r}, which could be the start of a name in a truncated file"
    if own > header and not is_typed:
        raise draft.error(f"{cause}; if it is whole, add a line break", end)
    if own >= statement:
        draft.warn("end", f"{cause}; add a line break to say that it is whole", end)


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip())


def check_spellings(cursor: Cursor) -> None:
    draft, tokens = cursor.draft, cursor.tokens
    doubtful = {number for number, name in tokens.doubts.items() if name in draft.columns}
    unusual = [name for name in draft.columns if not (name.isascii() and name.isidentifier())]
    suspects = [*unusual, *[name for name in INFINITIES if name in draft.columns]]
    odd = {name: cause for name in suspects if (cause := _oddity(name, cursor))}
    if not (doubtful or odd):
        return
    for at, token in enumerate(tokens.items):
        if token in doubtful:
            doubtful.remove(token)
            cause = f"{brief(token)} is read as a number, despite the variable {brief(tokens.doubts[token])}"
            if "exponent-name-refused" in draft.options.readings:
                raise draft.error(cause.replace("is read as", "could be"), at)
            draft.warn("exponent", f"{cause}; put a space before the variable if it is meant", at)
        elif token in odd:
            draft.warn("name", f"{brief(token)} is read as one name, {odd.pop(token)}", at)


def _oddity(name: str, cursor: Cursor) -> str | None:
    """Why this name may have been meant as something else."""
    if name in INFINITIES:
        return "not as infinity"
    if "/" in name and name.partition("/")[0] in cursor.draft.columns:
        return "not as a quotient"
    if name.count("(") != name.count(")") or (name[0] == "(" and name[1:-1] in cursor.draft.columns):
        return "with its bracket"
    if name[-1] in ".,;" and name[:-1] in cursor.draft.columns:
        return f"apart from {brief(name[:-1])}"
    if not name.isascii():
        from unicodedata import category, normalize

        # x₁ beside x1, or one accented letter in two encodings.
        plain = normalize("NFKC", name)
        if plain != name and plain in cursor.draft.columns:
            return f"apart from {brief(plain)}"
        sign = next((c for c in name if c > "~" and category(c) in ("Sm", "Pd", "Ps", "Pe")), None)
        return sign and f"with its {sign}"
    return None
