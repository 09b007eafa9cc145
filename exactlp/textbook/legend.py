"""What is said once, before the steps: the rule, and how to read the view."""

from __future__ import annotations

from exactlp.textbook.blocks import Block, para
from exactlp.textbook.formula import listing, say
from exactlp.textbook.trace import Trace

_RULES = {
    "bland": "Pivots follow Bland's rule: of several candidates, take the first in the variables' order.",
    "dantzig": "Pivots follow Dantzig's rule: the variable with the best rate of improvement enters.",
    "greatest-improvement": (
        "Pivots follow the rule of greatest improvement. It does the ratio test for every candidate, and "
        "multiplies the rate at which the objective improves by the distance that the variable can move."
    ),
    "partial": (
        "Pivots follow partial pricing. Only the variables on a short candidate list are compared. When none "
        "of them is improving, the list is filled by a scan that goes on from where the last one stopped."
    ),
    "steepest-edge": (
        "Pivots follow the steepest edge rule, which wants the best improvement for each unit of distance. "
        "To keep roots out it compares squares: the squared rate of improvement, over a weight that is the "
        "squared length of the edge, $1$ plus the squares of the entries in the variable's column."
    ),
    "devex": (
        "Pivots follow Devex pricing, which divides the squared rate of improvement by a weight that "
        "estimates the squared length of the edge. Weights start at $1$ in each phase. A pivot raises each "
        "to at least the entering variable's weight times the square of its own entry in the new pivot row."
    ),
    "lexicographic": (
        "The variable that improves the objective at the best rate enters. Ties in the ratio test are broken "
        "lexicographically, which is the same as perturbing the right sides, and cannot cycle."
    ),
}
_VIEWS = {
    "tableau": (
        "In a tableau, $c_j$ is a cost, and $z_j$ is column $j$ times the basic costs $c_B$; that row ends "
        "with the objective's value. As a variable rises, the objective changes at the rate $c_j - z_j$, "
        "its reduced cost. The rows are $R_1$, $R_2$ and so on, from the top."
    ),
    "dictionary": "Each dictionary gives the objective and the basic variables in terms of the others.",
    "revised": (
        "$B$ is the matrix of the basic columns, $A_j$ a column of the standard form, and $c_j$ its cost. "
        "As a variable rises, the objective changes at the rate $c_j - z_j$, its reduced cost."
    ),
}


def legend(trace: Trace) -> list[Block]:
    options = trace.options
    rule = say(_RULES[options.rule])
    if (options.method, options.rule) == ("dual", "dantzig") and trace.steps[0].frame.phase != "primal":
        rule = say("In a dual step, the basic variable with the most negative value leaves.")
    if any(step.chosen for step in trace.steps):
        rule += (" Where a step says so, the pivot was chosen instead.",)
    if any(step.kind in ("pivot", "flip") for step in trace.steps):
        rule += (" The ratio test divides each basic variable's room by the rate at which that is used up.",)
    reading = say(_VIEWS[options.view])
    if options.view == "tableau":
        extras = (
            [say("the constant ${}$", trace.form.problem.constant)] if trace.form.problem.constant else []
        )
        if any(step.frame.value[j] for step in trace.steps for j in step.frame.nonbasic):
            extras.append(say("the cost of the nonbasic variables where they are held"))
        if extras:
            words = " Besides $c_B$ times the values, ${}$ includes {}."
            reading += say(words, trace.notation.objective, listing(extras))
    return [para("{}", rule), para("{}", reading)]
