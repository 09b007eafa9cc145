"""A page as one HTML file that needs nothing else, or as a fragment for a notebook."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Iterable, Sequence
from hashlib import sha256
from html import escape
from importlib.resources import files

from exactlp.text import printable
from exactlp.textbook.blocks import Block, Drawing, Grid, Lines, Matrices, Page, Paragraph, Section, Shape
from exactlp.textbook.formula import SLASH_BRACKETS, TIMES, Atom, Name, Number, Symbol, Text, runs
from exactlp.textbook.spelling import spelled

_CONTROLS = """<nav class="controls" aria-label="Steps" hidden>
<button type="button" id="back" title="Left arrow key">← Back</button>
<button type="button" id="next" title="Right arrow key">Next →</button>
<input type="range" id="slider" min="0" value="0" aria-label="Position among the tableaux">
<output id="position" aria-live="polite"></output>
<button type="button" id="all" aria-pressed="false">Show all</button>
</nav>"""
# A formula up to this many characters is never broken across lines.
_SHORT_FORMULA = 28


def _resource(name: str) -> str:
    return files("exactlp.textbook").joinpath(name).read_text(encoding="utf-8")


def page_html(page: Page) -> str:
    script = _resource("page.js")
    digest = b64encode(sha256(script.encode()).digest()).decode()
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
 content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{digest}'">
<title>{escape(spelled(page.title))}</title>
<style>
{_resource("page.css")}{_resource("blocks.css")}</style>
</head>
<body>
<main class="exactlp">
{_body(page, _CONTROLS)}
</main>
<script>{script}</script>
</body>
</html>
"""


def _styled(content: str) -> str:
    """A notebook has its own keys and may drop scripts, so there every step is shown."""
    style = f"<style>{_resource('blocks.css')}</style>"
    return f'{style}\n<div class="exactlp tex2jax_ignore mathjax_ignore">\n{content}\n</div>'


def page_fragment_html(page: Page) -> str:
    return _styled(_body(page, ""))


def sections_html(steps: Iterable[Section]) -> str:
    return _styled("\n".join(map(_step, steps)))


def fragment_html(blocks: Iterable[Block]) -> str:
    return _styled(_blocks(blocks))


def _body(page: Page, controls: str) -> str:
    parts = [f"<h1>{_inline(page.title)}</h1>", f'<p class="summary">{_inline(page.summary)}</p>']
    for section in page.sections:
        parts += [f"<section><h2>{_inline(section.title)}</h2>", _illustrated(section.blocks)]
        if section.steps:
            parts += ['<div class="steps">', controls, *map(_step, section.steps), "</div>"]
        parts.append("</section>")
    return "\n".join(parts)


def _step(step: Section) -> str:
    phase = f' <span class="phase">{step.phase}</span>' if step.phase else ""
    return (
        f'<article class="step"><h3>{_inline(step.title)}{phase}</h3>\n{_illustrated(step.blocks)}</article>'
    )


def _illustrated(blocks: Sequence[Block]) -> str:
    """A picture stands beside the text if there is room, and otherwise where the story put it."""
    for k, block in enumerate(blocks):
        if isinstance(block, Drawing):
            before, after = _blocks(blocks[:k]), _blocks(blocks[k + 1 :])
            return f'<div class="illustrated"><div>{before}</div>\n{_figure(block)}\n<div>{after}</div></div>'
    return _blocks(blocks)


def _blocks(blocks: Iterable[Block]) -> str:
    return "\n".join(map(_block, blocks))


def _block(block: Block) -> str:
    if isinstance(block, Paragraph):
        return f"<p{_classes(block.tone if block.tone != 'plain' else '')}>{_inline(block.text)}</p>"
    if isinstance(block, Lines):
        items = "".join(f"<li>{_inline(item)}</li>" for item in block.items)
        return f"<ul{_classes('' if block.bullets else 'lines')}>{items}</ul>"
    if isinstance(block, Drawing):
        return _figure(block)
    return f'<div class="wide">{_matrices(block) if isinstance(block, Matrices) else _table(block)}</div>'


def _classes(*names: str) -> str:
    return f' class="{" ".join(filter(None, names))}"' if any(names) else ""


def _table(grid: Grid) -> str:
    rows = []
    for i, row in enumerate(grid.rows):
        tag, cells = "th" if i < grid.head and grid.kind != "equations" else "td", ""
        for k, cell in enumerate(row):
            mark = ("", "entering", "leaving", "pivot")[(k == grid.column) + 2 * (i == grid.row)]
            classes = _classes(grid.align[k].strip("r"), "bar" * (k in grid.bars), mark)
            cells += f"<{tag}{classes}>{_inline(cell)}</{tag}>"
        is_ruled = i > 0 and i in (grid.head, len(grid.rows) - grid.foot)
        rows.append(f"<tr{_classes('ruled' * is_ruled)}>{cells}</tr>")
    return f'<table class="{grid.kind}">\n' + "\n".join(rows) + "\n</table>"


def _matrices(block: Matrices) -> str:
    return "".join(
        f'<div class="matrix">{_inline(label)}{_table(Grid("table", "r" * len(rows[0]), rows))}</div>'
        for label, rows in block.items
    )


def _user_text(text: str) -> str:
    """Isolated, so that a name in a right-to-left script does not reorder the formula round it."""
    shown = escape(printable(text))
    return shown if text.isascii() else f"<bdi>{shown}</bdi>"


def _inline(text: Text) -> str:
    parts = []
    for run in runs(text):
        if isinstance(run, list):
            formula = "".join(map(_atom, run))
            is_short = len(run) > 1 and len(spelled(tuple(run))) <= _SHORT_FORMULA
            parts.append(f'<span class="whole">{formula}</span>' if is_short else formula)
        else:
            parts.append(_user_text(run.text) if isinstance(run, Name) else escape(run, quote=False))
    return "".join(parts)


def _atom(atom: Atom) -> str:
    if isinstance(atom, Number):
        sign, top, bottom = "−" * bool(atom.value < 0), abs(atom.value.numerator), atom.value.denominator
        if bottom == 1:
            return f"{sign}{top!s}"
        # The slash is not seen, but it is copied and read aloud.
        return f'{sign}<span class="fraction"><span>{top!s}</span><b>/</b><span>{bottom!s}</span></span>'
    if isinstance(atom, Symbol):
        sub = f"<sub>{atom.sub}</sub>" if atom.sub else ""
        sup = atom.sup.replace("-", "−").replace("'", "′")
        return f"<var>{_user_text(atom.shown)}{sub}{f'<sup>{sup}</sup>' if sup.strip('′') else sup}</var>"
    return "" if atom in SLASH_BRACKETS else "\u202f" if atom == TIMES else escape(atom.text)


def _figure(drawing: Drawing) -> str:
    shapes = "".join(map(_shape, drawing.shapes))
    label = escape(spelled(drawing.caption))
    svg = f'<svg viewBox="-44 -26 354 368" role="img" aria-label="{label}">{shapes}</svg>'
    return f"<figure>{svg}<figcaption>{_inline(drawing.caption)}</figcaption></figure>"


def _shape(shape: Shape) -> str:
    places = [(f"{300 * x:.1f}", f"{300 * (1 - y):.1f}") for x, y in shape.points]
    x, y = places[0]
    look = f'class="{shape.kind}"' + (f' style="color:rgb{shape.colour}"' if shape.colour else "")
    if shape.text:
        return f'<text {look} x="{x}" y="{y}">{escape(spelled(shape.text))}</text>'
    if shape.kind in ("point", "visited"):
        return f'<circle {look} cx="{x}" cy="{y}" r="{6 if shape.kind == "point" else 3.5}"/>'
    points = " ".join(map(",".join, places if len(places) > 1 else places * 2))
    return f'<polyline {look} points="{points}"/>'
