"""Typed mathematics: text becomes tokens, tokens a tree, and the tree numbers or MathML.

Nothing typed is ever run as code. A tree can only name the operations listed in this package.
"""

from physics.expression.calculus import differentiate
from physics.expression.errors import FormulaError
from physics.expression.evaluation import Evaluator
from physics.expression.mathml import MathML, to_mathml
from physics.expression.names import canonical_name
from physics.expression.parsing import Expression, parse
from physics.expression.tree import Node

__all__ = [
    "Evaluator",
    "Expression",
    "FormulaError",
    "MathML",
    "Node",
    "canonical_name",
    "differentiate",
    "parse",
    "to_mathml",
]
