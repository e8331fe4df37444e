"""A page of our own HTML is parsed into a tree here.

The templates escape all text and an office's parts are written anew by nh3, so every "<" begins a
well-formed tag. That allows a parser many times faster than a general one.
"""

import re
from html import unescape
from xml.etree.ElementTree import Element, SubElement

_TOKEN = re.compile(
    r"<!--.*?-->|<![^>]*>"
    r"|(?P<whole><(?P<opaque>svg|style|script)\b(?P<its>[^>]*)>(?P<inside>.*?)</(?P=opaque)>)"
    r"|<(?P<closing>/?)(?P<tag>\w+)(?P<attributes>[^>]*)>"
    r"|(?P<text>[^<]+|<)",
    re.DOTALL,
)
_ATTRIBUTE = re.compile(r'([\w:-]+)="([^"]*)"')
_VOID = {"br", "col", "hr", "img", "link", "meta", "wbr"}


def parse(page: str) -> Element:
    """Return the page under one root. The text of an `svg` is its whole source."""
    open_elements = [Element("document")]
    for token in _TOKEN.finditer(page):
        parent = open_elements[-1]
        if text := token["text"]:
            if len(parent):
                parent[-1].tail = (parent[-1].tail or "") + unescape(text)
            else:
                parent.text = (parent.text or "") + unescape(text)
        elif tag := token["opaque"]:
            element = SubElement(parent, tag, _attributes(token["its"]))
            element.text = token["whole" if tag == "svg" else "inside"]
        elif token["closing"]:
            tags = [each.tag for each in reversed(open_elements)]
            if token["tag"] in tags:
                del open_elements[-1 - tags.index(token["tag"]) :]
        elif tag := token["tag"]:
            element = SubElement(parent, tag, _attributes(token["attributes"]))
            if tag not in _VOID:
                open_elements.append(element)
    return open_elements[0]


def _attributes(text: str) -> dict[str, str]:
    return {name: unescape(value) for name, value in _ATTRIBUTE.findall(text)}
