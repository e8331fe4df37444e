"""Numbers the headings of a finished body, wherever they came from, and lists them."""

import re
from dataclasses import dataclass

from markupsafe import Markup

# Users' text is escaped by now, so these can only be the templates' own tags.
_HEADING = re.compile(r"<h([23])((?: [^>]*)?)>(.*?)</h\1>", re.DOTALL)


@dataclass(frozen=True)
class Entry:
    level: int
    number: str
    title: Markup

    @property
    def target(self) -> str:
        return f"part-{self.number.replace('.', '-')}"


def outlined(body: Markup) -> tuple[Markup, list[Entry]]:
    entries: list[Entry] = []
    counts = [0, 0]

    def numbered(found: re.Match[str]) -> str:
        level, attributes, title = int(found[1]), found[2], found[3]
        counts[:] = (counts[0] + 1, 0) if level == 2 else (counts[0], counts[1] + 1)
        number = ".".join(map(str, counts[: level - 1]))
        entries.append(Entry(level, number, Markup(re.sub("</?a(?: [^>]*)?>", "", title))))
        mark = f'<span class="numeral" id="{entries[-1].target}">{number}</span>'
        return f"<h{level}{attributes}>{mark} {title}</h{level}>"

    return Markup(_HEADING.sub(numbered, body)), entries
