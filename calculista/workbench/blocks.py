"""The views that the terminal prints are written here as data, for the page to show."""

from calculista.api.interactive import Record
from calculista.api.views import BulletList, Heading, TextLine, View
from calculista.language import Message


def view_blocks(view: View) -> list[Record]:
    """Return a view's lines, headings, lists and tables, with every message translated."""

    def text(words: Message | str) -> str:
        return words if isinstance(words, str) else words.text(view.language)

    blocks: list[Record] = []
    for block in view.blocks:
        if isinstance(block, TextLine):
            blocks.append({"line": text(block.text), "tone": block.tone.value})
        elif isinstance(block, Heading):
            blocks.append({"heading": text(block.text)})
        elif isinstance(block, BulletList):
            blocks.append({"items": [*map(text, block.items)]})
        else:
            columns = [text(c.title) + (f" ({c.unit})" if c.unit else "") for c in block.columns]
            rows = [[*map(text, row)] for row in (*block.rows, block.total) if row]
            blocks.append({"columns": columns, "rows": rows, "statuses": list(block.statuses)})
    return blocks
