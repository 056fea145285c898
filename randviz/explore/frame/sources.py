"""The controls that choose a generator, and how they keep each other in step."""

import copy
import re
from numbers import Real
from typing import Any

from ... import engines
from ..._core.own import is_generator
from ..._core.spelling import spell
from ..._core.stream import NUMPY
from ...engines.catalog import LCGS
from ...engines.lcg import MAX_MODULUS
from ...engines.truncated import lcg_inside
from ...theory.recovery import Recovery, lcg_behind
from ..style import raised
from .controls import Choice, Control, Integer
from .own import repeatable

CUSTOM = "lcg"  # the menu's entry for an a, c and m that have no name
PARAMETERS = ("a", "c", "m")
NAMES = ("generator", *PARAMETERS, "seed")
SMALL = range(65)
MODULI = [*range(2, 16), *(2**k for k in (*range(4, 33), 48, 64))]


class Nearby(Integer):
    """Any number up to high. The slider covers the small ones, or those around a large one."""

    def __init__(self, default: int, high: int = MAX_MODULUS) -> None:
        super().__init__(default, 0, high, stops=SMALL)

    def show(self, value: int) -> None:
        if value not in self.stops:
            first = 0 if value in SMALL else min(value - SMALL[-1] // 2, self.high - SMALL[-1])
            self.stops = [first + k for k in SMALL]
        super().show(value)


class _Generator(Choice):
    brought: engines.LCG | None = None  # an LCG of the learner's, which fills in a, c and m

    def read(self, given: Any) -> Any:
        if isinstance(given, str | Real) or given is self.own:
            return super().read(given)
        value = repeatable(given)
        if type(value) is engines.LCG:
            self.brought = value
        return value


def source(
    generator: str | tuple[int, int, int] = "mt19937", seed: int = 1, lcg: bool = False
) -> dict[str, Control]:
    """A menu of generators and a seed. With lcg, or (a, c, m) as the default, those three too."""
    named = isinstance(generator, str)
    editable = lcg or not named
    families = {
        title: [*names, CUSTOM] if editable and "randu" in names else list(names)
        for title, names in engines.families().items()
    }
    menu = _Generator(
        generator if named else CUSTOM,
        [name for names in families.values() for name in names],
        own=is_generator,
    )
    menu.groups = {name: title for title, names in families.items() for name in names}
    controls: dict[str, Control] = {}
    if editable:
        a, c, m = (
            LCGS.get(generator, LCGS["minstd_rand0"]) if isinstance(generator, str) else generator
        )
        controls["a"] = Nearby(a)
        controls["c"] = Nearby(c)
        controls["m"] = Integer(m, 2, MAX_MODULUS, stops=SMALL[2:] if m in SMALL else MODULI)
    controls["seed"] = Nearby(seed)
    return {"generator": menu} | controls if named else controls | {"generator": menu}


def is_own(settings: dict[str, Any], control: Control | None) -> bool:
    """Whether these settings draw from a generator that the learner passed."""
    if (g := getattr(control, "brought", None)) and _is_lcg(settings):
        return [settings[name] for name in NAMES[1:]] == [g.a, g.c, g.m, g.state]
    return not isinstance(settings.get("generator", ""), str)


def reconcile(settings: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
    """Apply changes. Naming an LCG fills in a, c and m; editing those selects that LCG."""
    new = settings | changes
    chosen = changes.get("generator")
    if _has_parameters(new):
        edits = {name: changes[name] for name in PARAMETERS if name in changes}
        if type(chosen) is engines.LCG:
            own = {"a": chosen.a, "c": chosen.c, "m": chosen.m, "seed": chosen.state}
            new |= own | changes | {"generator": CUSTOM}
        elif isinstance(chosen, str) and chosen in LCGS:
            new |= dict(zip(PARAMETERS, LCGS[chosen])) | edits
        elif edits and chosen not in (None, CUSTOM):
            raise ValueError("a, c and m describe an LCG, so leave out generator or name an LCG.")
        if edits:
            names = {parameters: name for name, parameters in LCGS.items()}
            new["generator"] = names.get((new["a"], new["c"], new["m"]), CUSTOM)
    if "seed" in changes and "seed" in idle(new):
        raise ValueError("Your own generator brings its own seed. Make it again with another.")
    return new


def _has_parameters(settings: dict[str, Any]) -> bool:
    return {"generator", *PARAMETERS} <= settings.keys()


def _is_lcg(settings: dict[str, Any]) -> bool:
    return _has_parameters(settings) and settings["generator"] in (CUSTOM, *LCGS)


def idle(settings: dict[str, Any]) -> set[str]:
    """The controls that the chosen generator ignores."""
    names = set(PARAMETERS) if _has_parameters(settings) and not _is_lcg(settings) else set()
    return names if isinstance(settings.get("generator", ""), str) else names | {"seed"}


def recurrence(settings: dict[str, Any]) -> str:
    """The LCG's rule in the present numbers, if a, c and m are in use."""
    if not settings.keys() >= set(PARAMETERS) or "a" in idle(settings):
        return ""
    a, c, m = (settings[name] for name in PARAMETERS)
    modulus = re.sub(r"\^(\d+)", lambda power: raised(int(power[1])), spell(m)).replace("-", "−")
    modulus = f"({modulus})" if " " in modulus else modulus
    return f"xₖ₊₁ = ({a} xₖ + {c}) mod {modulus}" if c else f"xₖ₊₁ = {a} xₖ mod {modulus}"


def can_fold(inputs: dict[str, Control]) -> bool:
    """Whether there is a generator to choose, and it comes after the explorer's own subject."""
    chosen = isinstance(inputs.get("generator"), _Generator) and "seed" in inputs
    return chosen and next(iter(inputs)) not in ("generator", "a")


def in_brief(settings: dict[str, Any]) -> str:
    """What stands in for these controls while they are folded away."""
    generator = settings.get("generator", "")
    if not isinstance(generator, str):
        return "your own generator"
    return f"{recurrence(settings) if generator == CUSTOM else generator}, seed {settings['seed']}"


def other_seeds(settings: dict[str, Any], control: Any) -> list[int]:
    """Those that New seed chooses among."""
    top = min(settings["m"] if recurrence(settings) else 10_000, 10_000, control.high + 1)
    return [seed for seed in range(control.low, top) if seed != settings["seed"]]


def implied(settings: dict[str, Any]) -> set[str]:
    """The settings that a call can leave out, because the generator's name settles them."""
    named = _is_lcg(settings) and settings["generator"] != CUSTOM
    return idle(settings) | (set(PARAMETERS) if named else set())


def fresh(settings: dict[str, Any]) -> engines.Engine:
    """The chosen generator, at the start of its stream."""
    generator = settings["generator"]
    if _is_lcg(settings):
        return engines.LCG(settings["a"], settings["c"], settings["m"], settings["seed"])
    if isinstance(generator, str):
        return engines.make(generator, settings["seed"])
    return engines.as_engine(copy.deepcopy(generator))


def for_sampler(settings: dict[str, Any]) -> object:
    """The same for a learner's function, which gets a generator of NumPy's as it is."""
    generator = settings["generator"]
    return copy.deepcopy(generator) if isinstance(generator, NUMPY) else fresh(settings)


def lcg_of(settings: dict[str, Any]) -> Recovery:
    """The LCG behind the generator, as an engine. For the learner's own, the message says how."""
    if lcg := lcg_inside(rng := fresh(settings)):
        return Recovery("", True, engine=lcg)
    named = isinstance(settings["generator"], str)
    return Recovery("This is not an LCG.") if named else lcg_behind(rng)
