"""Reads LP files: the CPLEX format as programs write it, and as people type it."""

from __future__ import annotations

from fractions import Fraction
from reprlib import repr as brief
from typing import NamedTuple

from exactlp.errors import InputError
from exactlp.formats import lp_cautions
from exactlp.formats.draft import INFINITY, Draft, Extended, Terms
from exactlp.formats.lp_expressions import Cursor
from exactlp.formats.lp_tokens import END, NEWLINE, RELATIONS, tokenize
from exactlp.formats.numerals import add, negate
from exactlp.formats.options import ReadOptions
from exactlp.rational import ZERO

_ENDINGS = ("", "imize", "imise", "imum")
_FREE = ("free", "unrestricted", "urs")
_INFINITIES = ("inf", "infinity")
_SEPARATORS = frozenset((NEWLINE, ";", ","))
_AFTER_SIDE = frozenset((*_SEPARATORS, *RELATIONS, END))
_MIRRORED = {"<=": ">=", ">=": "<=", "=": "="}


class _Side(NamedTuple):
    terms: Terms
    constant: Extended


def read_lp(text: str, source: str, options: ReadOptions) -> Draft:
    tokens = tokenize(text)
    reader = _Reader(tokens, Draft(source, options, tokens.line_of))
    try:
        reader.read(text)
    except InputError as error:
        raise (error if error.source else reader.draft.error(error.cause, reader.at)) from None
    return reader.draft


class _Reader(Cursor):
    def read(self, text: str) -> None:
        self.labels: dict[str, int] = {}
        self.uppers: dict[int, tuple[str, int]] = {}
        self.binaries: list[tuple[str, int]] = []
        self.last_header = self.last_statement = 0
        self._objective()
        while self._next_statement():
            self.last_statement = self.at
            if self.section in ("integers", "binaries"):
                self._integer()
            elif self.section in ("objective", "rows", "bounds"):
                self._statement()
            else:
                raise self.draft.unsupported(self.section, self.last_header)
        self._finish(text)

    def _objective(self) -> None:
        word = self.skip_lines().lower()
        if word[:3] not in ("max", "min") or word[3:] not in _ENDINGS:
            raise self.unexpected("Maximize or Minimize (an LP file), or NAME or ROWS (an MPS file)")
        self.draft.sense = "max" if word[:3] == "max" else "min"
        self.last_header = self.at
        self.at += 1
        # The CPLEX format has the sense on a line of its own; anything else was typed.
        self.is_typed = self.items[self.at] not in (NEWLINE, END)
        if self.items[self.at].lower() == "multi" and self.items[self.at + 1] == "-":
            raise self.draft.unsupported("multiple objectives", self.at)
        self.at += self.items[self.at] == ":"
        self.skip_lines()
        self.last_statement = self.at
        following = self.items[self.at + 1]
        if following == ":" or (following == "=" and self.items[self.at] in self.tokens.names):
            self.at += 2
        if self.skip_lines() not in (";", END) and not self._starts_something_else():
            self._cost()

    def _starts_something_else(self) -> bool:
        header = self.keyword(self.at)
        if header and header[0] not in ("rows", "bounds", "end"):
            header = None
        return self.items[self.at + 1] == ":" or bool(header and self.items[self.at - 1] == NEWLINE)

    def _cost(self) -> None:
        start = self.at
        self.draft.cost, self.draft.constant = self.expression()
        if self.items[self.at] not in _SEPARATORS | {END} and not self.keyword(self.at):
            # Without a header between them, a first row such as `-x + y <= 1` looks like more objective.
            line_end = next((k for k in range(self.at, start, -1) if self.items[k] == NEWLINE), None)
            if line_end is None or not self.is_typed or self.items[self.at] not in _AFTER_SIDE:
                raise self.unexpected("+, - or Subject To")
            self.at, self.items[line_end] = start, ";"
            try:
                self.draft.cost, self.draft.constant = self.expression()
            except InputError as error:
                raise InputError(error.cause) from None
            finally:
                self.items[line_end] = NEWLINE

    def _next_statement(self) -> bool:
        """Pass separators and headers. False at End, or where the file ends."""
        items = self.items
        while True:
            while items[self.at] in _SEPARATORS:
                self.at += 1
            header = self.keyword(self.at)
            if header is None or self._is_listed_variable():
                return items[self.at] != END
            if header[0] == "end":
                return False
            self.section, self.last_header = header[0], self.at
            self.at += header[1]

    def _is_listed_variable(self) -> bool:
        """In a list of integers, a keyword that names a variable is that variable, save for the last End."""
        if self.section not in ("integers", "binaries") or self.items[self.at] not in self.draft.columns:
            return False
        following = self.at + 1
        while self.items[following] == NEWLINE:
            following += 1
        return self.items[following] != END

    def _integer(self) -> None:
        name = self.items[self.at]
        if name not in self.tokens.names:
            raise self.unexpected("the name of an integer variable")
        self.draft.mark_integer(self.column(name), name, self.at)
        if self.section == "binaries":
            self.binaries.append((name, self.at))
        self.at += 1
        if self.items[self.at] == ";":
            self.section = "rows"

    def _statement(self) -> None:
        if self.section == "objective":
            if not self.is_typed and self.items[self.at + 1] != "::":
                raise self.unexpected("+, - or Subject To")
            self.section = "rows"
        start = self.at
        if self.items[start + 1] == ":":
            self.at += 2
            if self.section == "bounds":
                raise InputError(f"the row {brief(self.items[start])} comes after Bounds; rows go before it")
            self._row(self.items[start], start)
        elif not self._bounds():
            self.at = start
            self._row("", start)
        following = self.items[self.at]
        is_parted = following in _AFTER_SIDE or self.items[self.at + 1] == ":" or self.section == "bounds"
        if following in RELATIONS or not (is_parted or self.keyword(self.at)):
            raise self.unexpected("the end of the line")

    def _constant(self) -> Extended | None:
        """A number or an infinity that is a whole side. If there is none, stay in place."""
        start = self.at
        negative = self.signs()
        token, following = self.items[self.at], self.items[self.at + 1]
        if following in _AFTER_SIDE or (self.section == "bounds" and following not in ("/", "*")):
            if token in self.tokens.numbers:
                value = self.draft.numerals[f"-{token}" if negative else token]
                self.at += 1
                return self.draft.extended(token, value, self.at)
            if token.lower() in _INFINITIES and (self.at > start or token not in self.draft.columns):
                self.at += 1
                return -INFINITY if negative else INFINITY
            if token.lower() == "nan" and token not in self.draft.columns:
                raise InputError(f"{token!r} is not a number")
        self.at = start
        return None

    def _side(self, one_line: bool) -> _Side:
        start = self.at
        constant = self._constant()
        if constant is not None:
            end = self.at
            if one_line or self.skip_lines() in RELATIONS:
                return _Side({}, constant)
            self.at = end if isinstance(constant, float) else start
            if isinstance(constant, float):
                raise self.unexpected("<=, >= or =")
        return _Side(*self.expression(one_line=one_line))

    def _relation(self) -> str:
        start = self.at
        relation = self.skip_lines()
        if relation not in RELATIONS:
            if relation != END and self.at > start:
                self.at = start
            raise self.unexpected("+, -, <=, >= or =")
        self.at += 1
        return relation

    def _row(self, label: str, start: int) -> None:
        # Some programs write an empty row with nothing on its left.
        left = _Side({}, ZERO) if label and self.skip_lines() in RELATIONS else self._side(one_line=False)
        relation = self._relation()
        right = self._side(one_line=bool(left.terms) or not self._is_range())
        if self.items[self.at] in RELATIONS or (not left.terms and self._is_range_end()):
            second = self._relation()
            last = self._side(one_line=True)
            if self.items[self.at] == "->":
                raise self.unexpected("")
            if (
                second != relation
                or relation == "="
                or left.terms
                or last.terms
                or isinstance(right.constant, float)
            ):
                raise InputError("a double inequality has the form `number <= expression <= number`")
            ends = [_minus(left.constant, right.constant), _minus(last.constant, right.constant)]
            terms, (lower, upper) = right.terms, (ends if relation == "<=" else ends[::-1])
        else:
            if not left.terms and right.terms:
                left, relation, right = right, _MIRRORED[relation], left
            elif left.terms and left.constant is not ZERO and self.draft.takes("left-constant-dropped"):
                left = _Side(left.terms, ZERO)
            terms, value = left.terms, _minus(right.constant, left.constant)
            for j, coefficient in right.terms.items():
                terms[j] = add(terms.get(j, ZERO), negate(coefficient))
            lower, upper = (
                (-INFINITY if relation == "<=" else value),
                (INFINITY if relation == ">=" else value),
            )
        self._add_row(label, terms, lower, upper, start)

    def _is_range(self) -> bool:
        """After `number <=`: whether the expression goes on, over lines, to a second relation."""
        at, items = self.at, self.items
        while items[at] not in RELATIONS:
            if items[at] in (END, ";", ":") or (items[at] == NEWLINE and items[at + 1] not in _AFTER_WRAP):
                return False
            at += 1
        # Only a labelled row can be told from a one-line row with another after it.
        return items[self.last_statement + 1] == ":" and items[self.last_statement + 2] not in RELATIONS

    def _is_range_end(self) -> bool:
        return self.items[self.at] == NEWLINE and self.items[self.at + 1] in RELATIONS

    def _add_row(self, label: str, terms: Terms, lower: Extended, upper: Extended, start: int) -> None:
        draft = self.draft
        if label:
            if label in self.labels:
                raise draft.error(f"the row name {brief(label)} is used twice", start)
            self.labels[label] = start
        draft.rows.append(terms)
        draft.row_names.append(label)
        draft.row_lower.append(draft.side(lower, -1, label or "the row", start))
        draft.row_upper.append(draft.side(upper, 1, label or "the row", start))

    def _bound_value(self) -> Extended | None:
        value = self._constant()
        if value is None and self.section == "bounds":
            start = self.at
            self.signs()
            is_number, self.at = (
                self.items[self.at] in self.tokens.numbers or self.items[self.at] == "(",
                start,
            )
            if is_number:
                terms, value = self.expression(one_line=True)
                return None if terms else value
        return value

    def _names(self) -> list[str]:
        names = []
        while self.items[self.at] in self.tokens.names:
            names.append(self.items[self.at])
            self.at += 1
            if self.items[self.at] != ",":
                break
            self.at += 1
        return names

    def _bounds(self) -> bool:
        """`x <= 4`, `1 <= x, y <= 4` or `x free`. Among the rows, False for what is to be read as a row."""
        start = self.at
        if self.items[start].lower() == "free" and self.items[start + 1] in self.draft.columns:
            self.at += 1
            return self._set_bounds(self._names(), [(">=", -INFINITY), ("<=", INFINITY)], start)
        if self.section != "bounds" and not self._may_be_bound():
            return False
        given: list[tuple[str, Extended]] = []
        value = self._bound_value()
        if value is not None:
            given.append((_MIRRORED[self._relation()], value))
        names = self._names()
        if names and not given and self.items[self.at].lower() in _FREE:
            self.at += 1
            return self._set_bounds(names, [(">=", -INFINITY), ("<=", INFINITY)], start)
        if names and (
            self.items[self.at] in RELATIONS or (self.section == "bounds" and self._is_range_end())
        ):
            relation = self._relation()
            value = self._bound_value()
            given = [] if value is None else [*given, (relation, value)]
        is_bound = bool(names and given) and (len(given) == 1 or {r for r, _ in given} == {"<=", ">="})
        if self.section == "bounds" and not is_bound:
            raise self.unexpected("a bound such as `x <= 4`, `1 <= x <= 4` or `x free`")
        if self.section == "bounds" or (is_bound and self._is_bound_among_rows(names, given, start)):
            return self._set_bounds(names, given, start)
        return False

    def _may_be_bound(self) -> bool:
        """A quick look for a name that stands alone, so that other rows are read only once."""
        at = self.at + (self.items[self.at] in ("+", "-"))
        if self.items[at + 1] in RELATIONS and (self.items[at] in self.tokens.numbers or at > self.at):
            is_number = self.items[at] in self.tokens.numbers or self.items[at].lower() in _INFINITIES
            at = at + 2 if is_number else self.at
        else:
            at = self.at
        following = self.items[at + 1]
        if self.items[at] not in self.tokens.names:
            return False
        return following == "," or following.lower() in _FREE or (self.is_typed and following in _AFTER_SIDE)

    def _is_bound_among_rows(self, names: list[str], given: list[tuple[str, Extended]], start: int) -> bool:
        """Lists are bounds. So is a typed `x >= 0` or `x >= -5`, which as a row would say nothing."""
        if self.items[self.at] not in _AFTER_SIDE and not self.keyword(self.at):
            return False
        if len(names) > 1:
            return True
        sides = dict(given)
        if ">=" in sides and sides[">="] < 0:
            cause = (
                f"this is read as a bound, so {brief(names[0])} may be negative; label it to make it a row"
            )
            self.draft.warn("bound", cause, start)
            return True
        if "<=" in sides and sides["<="] <= 0:
            self.uppers.setdefault(self.column(names[0]), (names[0], start))
        return sides == {">=": 0} and self.draft.columns.get(names[0]) not in self.draft.lower

    def _set_bounds(self, names: list[str], given: list[tuple[str, Extended]], start: int) -> bool:
        draft = self.draft
        for name in names:
            j = self.column(name)
            for relation, value in given:
                if relation != "<=":
                    self._set_bound(draft.lower, j, draft.side(value, -1, name, start), name, start)
                if relation != ">=":
                    self._set_bound(draft.upper, j, draft.side(value, 1, name, start), name, start)
                    if len(given) == 1 and relation == "<=":
                        self.uppers[j] = name, start
        return True

    def _set_bound(
        self, bounds: dict[int, Fraction | None], j: int, value: Fraction | None, name: str, at: int
    ) -> None:
        if bounds.get(j) is not None and bounds[j] != value:
            self.draft.warn("again", f"this replaces an earlier bound of {brief(name)}", at)
        bounds[j] = value

    def _finish(self, text: str) -> None:
        draft = self.draft
        lp_cautions.check_end(self, text, self.is_typed, self.last_header, self.last_statement)
        lp_cautions.check_spellings(self, text)
        for j, (name, at) in self.uppers.items():
            upper = draft.upper.get(j)
            if j in draft.lower:
                continue
            if upper is None or (upper is ZERO and self.is_typed):
                if j not in draft.upper or upper is ZERO:
                    cause = f"{brief(name)} keeps its lower bound of 0; a lower bound of -inf would lift it"
                    draft.warn("sign", cause, at)
            elif upper.numerator < 0:
                cause = f"{brief(name)} has a negative upper bound, and keeps its lower bound of 0"
                if draft.takes("negative-upper-frees-lower", cause, at):
                    draft.lower[j] = None
        for name, at in self.binaries:
            draft.mark_binary(draft.columns[name], name, at)
        for i, name in enumerate(draft.row_names):
            if not name:
                name = f"r{i + 1}"
                while name in self.labels:
                    name += "_"
                draft.row_names[i] = name


_AFTER_WRAP = frozenset(("+", "-", *RELATIONS))


def _minus(a: Extended, b: Extended) -> Extended:
    if b is ZERO:
        return a
    if isinstance(b, float):
        if isinstance(a, float):
            raise InputError("both sides are infinite")
        return -b
    return a if isinstance(a, float) else add(a, negate(b))
