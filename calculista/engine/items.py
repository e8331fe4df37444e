"""The order in which a standard's items come: its sections, its tables, and then its annexes."""

import re


def annex_of(item: str) -> str:
    """Return the letter of the annex that an item lies in, or "" if it lies in none."""
    match = re.match(r"(?:Table |Annex )?([A-Z])(\.|,|$)", item)
    return match[1] if match else ""


def item_order(item: str) -> tuple[object, ...]:
    """Return a key that sorts items, as in 5.3, 5.10, Table 2, Annex D, D.2, Table D.1 and none."""
    first, *others = item.split(", ")
    numbers = [[int(n) for n in re.findall(r"\d+", part)] for part in (first, *others)]
    return not item, annex_of(item), first.startswith("Table "), numbers
