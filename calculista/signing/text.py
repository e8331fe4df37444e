"""Reads the text that a PDF's pages show, in the order in which it is drawn.

Text that a reader cannot see is left out: that which is invisible, off the page or painted over.
"""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from pyhanko.pdf_utils.reader import PdfFileReader

from calculista.signing.widgets import list_pages, page_entries

Matrix = tuple[float, ...]
Box = tuple[float, float, float, float]  # left, bottom, right, top; pt

_IDENTITY: Matrix = (1.0, 0.0, 0.0, 1.0, 0.0, 0.0)
_TOKEN = re.compile(
    rb"\((?:\\.|[^\\()]|\((?:\\.|[^\\()])*\))*\)|<<|>>|<[\s\da-fA-F]*>|%[^\r\n]*"
    rb"|/?[^\s\0()<>\[\]{}/%]+",
    re.DOTALL,
)
_ESCAPES = {b"n": b"\n", b"r": b"\r", b"t": b"\t", b"b": b"\b", b"f": b"\f", b"\n": b""}
_OPERAND_STARTS = frozenset(b"(</>%+-.0123456789")
_FILLS = {b"f", b"F", b"f*", b"B", b"B*", b"b", b"b*"}
_INVISIBLE_MODES = (3, 7)
_THICKEST_LINE = 3.0  # A rectangle that is thinner, in points, is a rule and hides nothing.
_MOST_FORMS = 10_000  # on one page
_HEAD, _FOOT = 52.0, 46.0  # The running heads lie within so many points of the page's edges.


@dataclass(frozen=True)
class Run:
    """A piece of text that is drawn at once, and a point inside its first letter."""

    text: str
    x: float
    y: float


@dataclass(frozen=True)
class PageText:
    """The text of one page: that of its body, and that of its running head and foot."""

    body: tuple[str, ...]
    margins: tuple[str, ...]


@dataclass(frozen=True)
class _Font:
    code_size: int  # in bytes
    letters: dict[int, str]

    def decode(self, codes: bytes) -> str:
        if self.code_size == 1:
            return "".join(self.letters.get(code, chr(code)) for code in codes)
        pairs = (int.from_bytes(codes[at : at + 2]) for at in range(0, len(codes), 2))
        return "".join(self.letters.get(code, "\ufffd") for code in pairs)


@dataclass(frozen=True)
class _State:
    """The part of PDF's graphics state that decides where text falls, and whether it shows."""

    matrix: Matrix = _IDENTITY
    font: _Font = _Font(1, {})
    size: float = 0.0
    mode: int = 0
    opacity: float = 1.0


def read_pages(reader: PdfFileReader) -> list[PageText]:
    """Return the visible text of each page."""
    fonts: dict[int, _Font] = {}
    return [_Painter(fonts).read(page_entries(page)) for page in list_pages(reader)]


def squeezed(text: str) -> str:
    """Return text without the spaces, ligatures and soft hyphens that layout may change."""
    return re.sub(r"[\s\u00ad\u200b-\u200d\u2060\ufeff]+", "", unicodedata.normalize("NFKD", text))


class _Painter:
    """Follows the drawing of one page, and keeps the text that stays in sight."""

    def __init__(self, fonts: dict[int, _Font]) -> None:
        self._fonts, self._forms = fonts, 0
        self._runs: list[Run] = []

    def read(self, page: dict[str, Any]) -> PageText:
        """Return the text of a page, given its entries."""
        contents = page["/Contents"].get_object() if "/Contents" in page else []
        streams = contents if isinstance(contents, list) else [contents]
        drawing = b"\n".join(stream.get_object().data for stream in streams)
        self._draw(drawing, page["/Resources"].get_object(), _State())
        edges = page.get("/CropBox", page["/MediaBox"]).get_object()
        left, bottom, right, top = (float(edge.get_object()) for edge in edges)
        body: list[str] = []
        margins: list[str] = []
        for run in self._runs:
            if _inside(run, (left, bottom, right, top)):
                (body if bottom + _FOOT < run.y < top - _HEAD else margins).append(run.text)
        return PageText(tuple(body), tuple(margins))

    def _draw(self, drawing: bytes, resources: Any, state: _State) -> None:
        saved, line = [], _IDENTITY
        path: list[tuple[float, float]] = []
        for operator, operands in _operations(drawing):
            match operator:
                case b"q":
                    saved.append(state)
                case b"Q" if saved:
                    state = saved.pop()
                case b"cm":
                    state = replace(state, matrix=_product(_numbers(operands), state.matrix))
                case b"gs":
                    settings = resources["/ExtGState"][operands[0].decode()]
                    state = replace(state, opacity=float(settings.get("/ca", state.opacity)))
                case b"Tf":
                    font = self._font(resources["/Font"][operands[0].decode()])
                    state = replace(state, font=font, size=float(operands[1]))
                case b"Tr":
                    state = replace(state, mode=int(operands[0]))
                case b"BT":
                    line = _IDENTITY
                case b"Tm":
                    line = _numbers(operands)
                case b"Td" | b"TD":
                    line = _product((*_IDENTITY[:4], *_numbers(operands)), line)
                case b"Tj" | b"TJ" | b"'" | b'"':
                    self._show(operands, line, state)
                case b"re":
                    x, y, width, height = _numbers(operands)
                    path += [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]
                case b"m" | b"l" | b"c" | b"v" | b"y":
                    path.append((float(operands[-2]), float(operands[-1])))
                case b"n" | b"S" | b"s":
                    path = []
                case _ if operator in _FILLS:
                    self._cover(path, state)
                    path = []
                case b"Do":
                    self._place(resources["/XObject"][operands[0].decode()], resources, state)

    def _show(self, operands: list[bytes], line: Matrix, state: _State) -> None:
        codes = b"".join(_string(item) for item in operands if item[:1] in b"(<")
        text = unicodedata.normalize("NFKC", state.font.decode(codes))
        if text.strip() and state.mode not in _INVISIBLE_MODES and state.opacity and state.size:
            inset = state.size / 4
            self._runs.append(Run(text, *_moved(inset, inset, _product(line, state.matrix))))

    def _place(self, item: Any, resources: Any, state: _State) -> None:
        """Draw a form, or cover what lies under an image."""
        if item["/Subtype"] != "/Form":
            self._cover([(0, 0), (1, 0), (1, 1), (0, 1)], state)
            return
        self._forms += 1
        if self._forms > _MOST_FORMS:
            raise ValueError("forms draw one another without end")
        own = tuple(map(float, item["/Matrix"])) if "/Matrix" in item else _IDENTITY
        inner = item["/Resources"] if "/Resources" in item else resources  # noqa: SIM401
        self._draw(item.data, inner, replace(state, matrix=_product(own, state.matrix)))

    def _cover(self, path: list[tuple[float, float]], state: _State) -> None:
        """Forget the text that starts under an opaque upright rectangle."""
        if state.opacity < 1 or not 4 <= len(path) <= 5:
            return
        corners = (_moved(x, y, state.matrix) for x, y in path)
        xs, ys = ({round(value, 2) for value in axis} for axis in zip(*corners, strict=True))
        if len(xs) == len(ys) == 2:
            box = (min(xs), min(ys), max(xs), max(ys))
            if min(box[2] - box[0], box[3] - box[1]) > _THICKEST_LINE:
                self._runs = [run for run in self._runs if not _inside(run, box)]

    def _font(self, font: Any) -> _Font:
        if id(font) not in self._fonts:
            letters = _letters(font["/ToUnicode"].data) if "/ToUnicode" in font else {}
            self._fonts[id(font)] = _Font(2 if font["/Subtype"] == "/Type0" else 1, letters)
        return self._fonts[id(font)]


def _operations(drawing: bytes) -> Iterator[tuple[bytes, list[bytes]]]:
    """Yield each operator of a content stream with its operands. Arrays are flattened."""
    operands: list[bytes] = []
    for token in _TOKEN.findall(drawing):
        if token[0] not in _OPERAND_STARTS:
            yield token, operands
            operands = []
        elif token[:1] != b"%":
            operands.append(token)


def _string(token: bytes) -> bytes:
    """Return the bytes of a PDF string, hexadecimal or literal."""
    if token[:1] == b"<":
        digits = b"".join(token.strip(b"<>").split()).decode()
        return bytes.fromhex(digits + "0" * (len(digits) % 2))

    def unescaped(match: re.Match[bytes]) -> bytes:
        return bytes([int(match[1], 8) % 256]) if match[1] else _ESCAPES.get(match[2], match[2])

    return re.sub(rb"\\(?:([0-7]{1,3})|(.))", unescaped, token[1:-1], flags=re.DOTALL)


def _letters(table: bytes) -> dict[int, str]:
    """Read a font's ToUnicode table, which gives the letters of each glyph."""
    letters = {}
    for block in re.findall(rb"beginbfchar(.*?)endbfchar", table, re.DOTALL):
        for code, text in re.findall(rb"<(\w+)>\s*(<\w*>)", block):
            letters[int(code, 16)] = _string(text).decode("utf-16-be", "replace")
    for block in re.findall(rb"beginbfrange(.*?)endbfrange", table, re.DOTALL):
        for first, last, start in re.findall(rb"<(\w{1,4})>\s*<(\w{1,4})>\s*<(\w{4})>", block):
            for step, code in enumerate(range(int(first, 16), int(last, 16) + 1)):
                letters[code] = chr(int(start, 16) + step)
    return letters


def _numbers(operands: list[bytes]) -> Matrix:
    return tuple(map(float, operands))


def _product(first: Matrix, then: Matrix) -> Matrix:
    a, b, c, d, e, f = first
    linear = (*then[:4], 0.0, 0.0)
    return (*_moved(a, b, linear), *_moved(c, d, linear), *_moved(e, f, then))


def _moved(x: float, y: float, matrix: Matrix) -> tuple[float, float]:
    a, b, c, d, e, f = matrix
    return a * x + c * y + e, b * x + d * y + f


def _inside(run: Run, box: Box) -> bool:
    return box[0] <= run.x <= box[2] and box[1] <= run.y <= box[3]
