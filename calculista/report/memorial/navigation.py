"""The memorial's headings are numbered here, and its symbols are linked to their definitions."""

import re
from dataclasses import dataclass, field

from markupsafe import Markup

from calculista.checks.results import Check
from calculista.engine import Step
from calculista.report.equations.working import Working

# Users' text is escaped by now, so these can only be the templates' own tags.
_HEADING = re.compile(r"<h([23])((?: [^>]*)?)>(.*?)</h\1>", re.DOTALL)


@dataclass(frozen=True)
class Heading:
    """A numbered heading, as the table of contents lists it."""

    level: int
    number: str
    title: Markup

    @property
    def target(self) -> str:
        """The heading's id in the page."""
        return f"part-{self.number.replace('.', '-')}"


def number_headings(body: Markup) -> tuple[Markup, list[Heading]]:
    """Number the h2 and h3 headings of a finished body, and return it with a list of them."""
    entries: list[Heading] = []
    counts = [0, 0]

    def numbered(found: re.Match[str]) -> str:
        level, attributes, title = int(found[1]), found[2], found[3]
        counts[:] = (counts[0] + 1, 0) if level == 2 else (counts[0], counts[1] + 1)
        number = ".".join(map(str, counts[: level - 1]))
        entries.append(Heading(level, number, Markup(re.sub("</?a(?: [^>]*)?>", "", title))))
        mark = f'<span class="numeral" id="{entries[-1].target}">{number}</span>'
        return f"<h{level}{attributes}>{mark} {title}</h{level}>"

    return Markup(_HEADING.sub(numbered, body)), entries


@dataclass
class Anchors:
    """Remembers where each value is defined in the page, so that its symbol can link there.

    Steps are printed after those that they need, so the latest definition is the right one.
    """

    wanted: bool  # Whether to make links, which a printed page does not need.
    _latest: dict[tuple[str, str], str] = field(default_factory=dict)
    _count: int = 0
    _workings: dict[Check, str] = field(default_factory=dict)

    def working(self, check: Check) -> str:
        """Return the id of the heading under which a check is worked out."""
        return self._workings.setdefault(check, f"working-{len(self._workings) + 1}")

    def define(self, step: Step) -> str:
        """Record that a step is being printed, and return a new id for it."""
        self._count += 1
        self._latest[_key(step)] = target = f"step-{self._count}"
        return target

    def find(self, step: Step) -> str:
        """Return the id of the latest printed step with this name and value, or "" if there is
        none.
        """
        return self._latest.get(_key(step), "") if self.wanted else ""

    def links(self, working: Working) -> dict[str, str]:
        """Return the id that each symbol in a working links to, by name."""
        rule = working.step.rule
        needs = (name for name in rule.dependencies if name in working.steps) if rule else ()
        return {name: target for name in needs if (target := self.find(working.steps[name]))}


def _key(step: Step) -> tuple[str, str]:
    return step.declaration.name, f"{step.value:.9g}"
