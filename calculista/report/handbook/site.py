"""The handbook is made here, as a folder of pages that needs no server and no network."""

import json
import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import count, groupby
from pathlib import Path

from calculista.engine import Declaration
from calculista.engine.derivations import Argument
from calculista.engine.items import annex_of, item_order
from calculista.language import InputError, Language, Message, system_reason
from calculista.report.figures.buckling import BUCKLING_KINDS, BucklingKind, buckling_kind
from calculista.report.handbook import words
from calculista.report.handbook.pages import render
from calculista.report.output import require_replaceable
from calculista.teaching.explanation import explain_rule
from calculista.teaching.index import Entry, RuleIndex
from calculista.teaching.search import derivation_keywords, fold_text, keywords, prominence

_DERIVATION = 3.5  # Its prominence puts a derivation just after the rules that it explains.
_MARK = "calculista-handbook.css"  # its presence says that a folder is ours to write over


class Site:
    """The handbook of some editions: the path of each page, and the text of each file."""

    def __init__(self, books: Sequence[RuleIndex], language: Language) -> None:
        self.books = list(dict.fromkeys(books))
        self.language = language
        self._taken: set[str] = set()
        self._folders = {book.title: self._unique(_plain(book.title)) for book in self.books}
        self._taken |= {f"{folder}/index" for folder in self._folders.values()}
        self._pages = {
            (book.title, key): self._unique(f"{self._folders[book.title]}/{_plain(key)}") + ".html"
            for book in self.books
            for key in book.entries
        }

    def contents(self, book: RuleIndex) -> str:
        """Return the path of an edition's page of contents."""
        return f"{self._folders[book.title]}/index.html"

    def page(self, title: str, key: str | None) -> str | None:
        """Return the path of a rule's page in the titled edition, or None if it has none."""
        return self._pages.get((title, key or ""))

    def derivation(self, book: RuleIndex, argument: Argument) -> str:
        """Return the path of a derivation's page."""
        return f"{self._folders[book.title]}/why-{argument.derivation.name}.html"

    def arguments(self, book: RuleIndex) -> list[Argument]:
        """Return the derivations that hold for an edition."""
        return [*filter(None, map(book.argument, book.derivations))]

    def chapters(self, book: RuleIndex) -> list[tuple[Message, list[Entry]]]:
        """Return the rules in the order of their items, gathered under the first two numbers."""
        entries = sorted(book.entries.values(), key=_place)
        return [(title, list(group)) for title, group in groupby(entries, _chapter)]

    def buckling(self) -> list[tuple[BucklingKind, str]]:
        """Return each kind of buckling that the handbook has, with the page of its main rule."""
        found: dict[BucklingKind, str] = {}
        for book in self.books:
            entries = sorted(book.entries.values(), key=lambda entry: len(entry.key))
            for entry in sorted(entries, key=partial(prominence, book), reverse=True):
                if kind := buckling_kind(entry.rule):
                    found.setdefault(kind, self._pages[book.title, entry.key])
        return [(kind, found[kind]) for kind in reversed(BUCKLING_KINDS) if kind in found]

    def files(self, keep: Callable[[Entry], bool] = bool) -> Iterator[tuple[str, str]]:
        """Yield each file's path and text. `keep` picks among the rules' pages."""
        yield _MARK, self._render("shared.css")
        yield "search.js", self._render("search.js", index=self._index())
        yield "index.html", self._render("index.html")
        for book in self.books:
            yield self.contents(book), self._render("edition.html", book)
            for argument in self.arguments(book):
                page = self._render("derivation.html", book, argument=argument)
                yield self.derivation(book, argument), page
            for entry in filter(keep, book.entries.values()):
                page = self._render(
                    "rule.html", book, explanation=explain_rule(book, entry.key, {})
                )
                yield self._pages[book.title, entry.key], page

    def _render(self, template: str, book: RuleIndex | None = None, **values: object) -> str:
        def link(declaration: Declaration) -> str | None:
            page = self.page(book.title, book.key_for(declaration)) if book else None
            return page and f"../{page}"

        root = "../" if book else ""
        return render(template, self.language, site=self, book=book, root=root, link=link, **values)

    def _index(self) -> str:
        rows = [row for book in self.books for row in self._rows(book)]
        return json.dumps(rows, ensure_ascii=False, separators=(",", ":"))

    def _rows(self, book: RuleIndex) -> Iterator[tuple[object, ...]]:
        """Yield what the search's script knows of each rule and derivation of an edition."""
        edition = book.title, book.is_current
        for key, entry in book.entries.items():
            told = words.citation(entry.rule), Message(entry.rule.title)
            shown = key, *(each.text(self.language) for each in told)
            page = self._pages[book.title, key]
            yield page, *edition, *shown, *keywords(book, entry), prominence(book, entry)
        for argument in self.arguments(book):
            told = Message("derivation"), argument.derivation.title
            shown = "", *(each.text(self.language) for each in told)
            texts = derivation_keywords(book, argument.derivation)
            yield self.derivation(book, argument), *edition, *shown, *texts, _DERIVATION

    def _unique(self, stem: str) -> str:
        """Return a name that is not yet taken, even on a disk that cannot tell Q from q."""
        options = (f"{stem}-{n}" if n > 1 else stem for n in count(1))
        found = next(each for each in options if each.lower() not in self._taken)
        self._taken.add(found.lower())
        return found


def write_site(files: Iterator[tuple[str, str]], folder: Path) -> None:
    """Write the handbook's files into a folder that is new, is empty or holds an older handbook."""
    try:
        if folder.is_dir() and any(folder.iterdir()) and not (folder / _MARK).exists():
            raise InputError(
                Message("the folder holds other files; choose a new or empty one"), file=str(folder)
            )
        if folder.is_file():
            raise InputError(Message("it is a file, not a folder"), file=str(folder))
        for name, text in files:
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            require_replaceable(folder / name, text.encode())
            (folder / name).write_bytes(text.encode())
    except OSError as error:
        cause = Message("cannot be written: {reason}", reason=system_reason(error))
        raise InputError(cause, file=str(folder)) from None


def _plain(text: str) -> str:
    """Return a name that any disk takes, and that needs no escaping in a link."""
    return re.sub(r"[^A-Za-z0-9_]+", "-", text if text.isascii() else fold_text(text))


def _chapter(entry: Entry) -> Message:
    first = entry.rule.item.split(", ")[0]
    if letter := annex_of(first):
        return Message("Annex {letter}", letter=letter)
    if first.startswith("Table "):
        return Message("Tables")
    if match := re.match(r"\d+(\.\d+)?", first):
        return Message("{parts}", parts=match[0])
    return Message("{parts}", parts=first) if first else Message("With no item")


def _place(entry: Entry) -> tuple[object, ...]:
    return not entry.rule.own, item_order(entry.rule.item)
