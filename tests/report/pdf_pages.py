"""Reads the pages of a PDF through poppler, whichever engine drew them."""

import html
import re
import subprocess
from collections import Counter
from dataclasses import dataclass
from io import BytesIO
from itertools import pairwise

from pypdf import PdfReader

import calculista

ENGINES = ("weasyprint", "typst")

_MM = 72 / 25.4
# The edges of the text on A4, as pages.css sets them, in points from the top left.
_LEFT, _TOP, _RIGHT, _BOTTOM = 21 * _MM, 20 * _MM, 193 * _MM, 279 * _MM
_WORD = re.compile(r'<word xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</word>')


@dataclass(frozen=True)
class Word:
    left: float
    top: float
    right: float
    bottom: float
    text: str

    @property
    def in_margin(self):
        """Whether it is in the middle of the top or bottom margin, where running heads lie."""
        return self.bottom < _TOP - 15 or _BOTTOM + 15 < self.top < _BOTTOM + 30


class Printed:
    """A PDF's words with their places, and its text, page by page."""

    def __init__(self, data):
        self.data = data
        command = ["pdftotext", "-raw", "-bbox", "-", "-"]
        listing = subprocess.run(command, input=data, capture_output=True, check=True).stdout
        self.words = [
            [Word(*map(float, box), html.unescape(text)) for *box, text in _WORD.findall(page)]
            for page in listing.decode().split("<page ")[1:]
        ]
        self.texts = [" ".join(word.text for word in page) for page in self.words]
        self.letters = "".join(w.text for page in self.words for w in page if not w.in_margin)

    def lacks(self, page):
        """Each text in a page of HTML that is not printed, or not as often."""
        page = re.sub(r"(?s)<head>.*?</head>", "", page)
        texts = ("".join(html.unescape(each).split()) for each in re.split("<[^>]*>", page))
        wanted = Counter(filter(None, texts))
        letters = "".join(self.letters.split())
        return [text for text, times in wanted.items() if letters.count(text) < times]

    def bookmarks(self):
        """Each title with its page, from 1."""
        reader = PdfReader(BytesIO(self.data))

        def walk(items):
            for item in items:
                if isinstance(item, list):
                    yield from walk(item)
                else:
                    yield item.title, reader.get_destination_page_number(item) + 1

        return list(walk(reader.outline))

    def overflows(self):
        """Each word that crosses a margin, or that runs into another on its line."""
        found = []
        for number, page in enumerate(self.words, 1):
            lines = {}
            for word in page:
                lines.setdefault((round(word.top, 1), round(word.bottom, 1)), []).append(word)
                across = word.left < _LEFT - 1 or word.right > _RIGHT + 1
                down = not word.in_margin and (word.top < _TOP - 4 or word.bottom > _BOTTOM + 4)
                found += [f"page {number}: {word.text}"] * (across or down)
            for line in lines.values():
                line.sort(key=lambda word: word.left)
                pairs = pairwise(line)
                found += [f"page {number}: {a.text}" for a, b in pairs if a.right > b.left + 1]
        return found


def printed(verification, engine, language="pt", **options):
    return Printed(
        calculista.render_memorial(verification, "pdf", language, engine=engine, **options)
    )
