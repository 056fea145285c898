"""From uniform numbers to anything. rng is an engine, or anything else with .random(size).

Each file opens with the plain form that its lesson shows. The functions listed here follow it,
and add checks and speed.
"""

from .._core.types import HasRandom as Source
from .continuous import exponential, inverse_transform, normal, stable
from .discrepancies import discrepancy, worst_box
from .discrete import alias_table, bernoulli, categorical, permutations, shuffle
from .inverse import InverseCDF
from .quasi import grid, halton, latin_hypercube, radical_inverse, sobol
from .ranges import integers, uniform
from .rejection_sampling import box_rejection, rejection
from .shapes import ball, ball_share, band, cap, sphere

__all__ = [
    "InverseCDF",
    "Source",
    "alias_table",
    "ball",
    "ball_share",
    "band",
    "bernoulli",
    "box_rejection",
    "cap",
    "categorical",
    "discrepancy",
    "exponential",
    "grid",
    "halton",
    "integers",
    "inverse_transform",
    "latin_hypercube",
    "normal",
    "permutations",
    "radical_inverse",
    "rejection",
    "shuffle",
    "sobol",
    "sphere",
    "stable",
    "uniform",
    "worst_box",
]
