"""In a talk, a Predict's answer stands over the state that answers it."""

import re

import numpy as np
import pytest

from randviz import explore
from randviz.explore.frame.steps import drawing, states
from tests.lessons.prompts import NOTEBOOKS, cells, is_explorer, run

# What the state says of itself, for each question that its explorer's call does not answer.
SENTENCES = {
    "randu_cloud": "15 planes",
    "tenth_of_the_gap": r"n = 10,000 .* 0\.009",
    "middle_square_life": "Step 56 takes 0005 to 0000",
    "best_seed": "Seed 6239 visits 111",
    "missing_state": "Period 1 of",
    "full_period_share": "32 of the 256",
    "randu_plane_count": "15 planes",
    "merit_in_eight": r"In 8 dimensions.* merit 0\.617",
    "lagged_middle": "never occur: B < A < C, C < A < B",
    "flipped_bit": "123456789 .* bit 4 would change 6",
    "single_one": r"are 1: (49|50)\.",
    "uniform_angles": "10% of the area and hold 30",
    "ten_dimensions": "In 10 dimensions .* 401.5 darts",
    "normalised_square": r"58\.\d% of the angles",
    "tenfold_accuracy": r"1,000,000 darts.* standard error 0\.0016",
    "finer_grain": r"With 64 rays .* out by 0\.05\.",
    "beyond_one_error": "67 of 100 intervals",
    "grid_or_darts": r"316 × 316 grid is out by 0\.007",
    "random_overtakes": "In 4 dimensions",
    "fewer_sobol_points": "0 to 999 leave 24 of 1024 boxes empty",
    "sobol_scene": r"With 45 rays .* out by 0\.06\. .* chance alone gives 0\.06",
    "wait_at_the_till": r"wait (3\.9|4\.0)\d minutes",
    "outputs_to_forecast": "these 6 outputs.* 24 of 24",
    "rolls_to_find_seed": "Only one seed",
}
# A direction that lies flat in the picture: the planes' normal, or an axis across the pole.
ACROSS = {
    "randu_cloud": (9, -6, 1),
    "randu_plane_count": (9, -6, 1),
    "lagged_middle": (1, -1, -1),
    "uniform_angles": (1, 1, 0),
}
ASKED = {
    found[1]: cell
    for lesson in NOTEBOOKS
    for cell in filter(is_explorer, cells(lesson))
    if (found := re.match(r'labs\.predict\("(\w+)"', cell.source))
}


def test_every_answer_with_steps_of_its_own_is_checked():
    moved = {name for name, cell in ASKED.items() if "answer" in cell.metadata.get("randviz", {})}
    assert moved == set(SENTENCES), "List in SENTENCES what the answer's picture must say."


@pytest.mark.parametrize("question", SENTENCES)
def test_the_picture_under_an_answer_says_the_same(question):
    view, _ = run(ASKED[question], {"explore": explore})
    state = states(view, ASKED[question].metadata["randviz"]["answer"])[-1]
    view.close()
    assert re.search(SENTENCES[question], drawing(view, state)[1])
    if question in ACROSS:
        assert abs(np.dot(state.eye, ACROSS[question])) < 0.05 * np.linalg.norm(state.eye)
