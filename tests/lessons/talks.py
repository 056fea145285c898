"""The screens of a talk, worked out from the notebooks, and what stands on each."""

from dataclasses import dataclass, field

from randviz.course.talk.programme import assemble
from tests.lessons.prompts import is_explorer
from tools.diagrams import IMAGE


@dataclass
class Screen:
    kind: str
    opening: str  # the id of its first cell
    pictures: list = field(default_factory=list)
    prose: list = field(default_factory=list)  # its Markdown cells, the notes included


def pictures(cell):
    if cell.cell_type == "markdown":
        return [name for _, name in IMAGE.findall(cell.source)]
    drawn = is_explorer(cell) or any("image/png" in out.get("data", {}) for out in cell.outputs)
    return [cell.id] * drawn


def screens(talk):
    found = []
    for cell in assemble([talk]).cells:
        hall = cell.metadata["hall"]
        if hall["opens"]:
            found.append(Screen(hall["opens"], cell.id))
        if hall["part"] == "still":  # an answer shows the result that it explains
            found[-1].pictures.append("the result")
        elif hall["part"] in ("shown", "fragment"):
            found[-1].pictures += pictures(cell)
        if cell.cell_type == "markdown":
            found[-1].prose.append(cell)
    return found
