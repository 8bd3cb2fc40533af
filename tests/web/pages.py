"""Just enough of a reader for our own pages."""

from dataclasses import dataclass, field
from html.parser import HTMLParser

VOID = {"img", "input", "link", "meta", "br", "hr"}


@dataclass
class Element:
    tag: str
    attributes: dict
    children: list = field(default_factory=list)

    def __getitem__(self, name):
        return self.attributes.get(name) or ""

    def walk(self):
        for child in self.children:
            if isinstance(child, Element):
                yield child
                yield from child.walk()

    def all(self, tag):
        return [element for element in self.walk() if element.tag == tag]

    def of_class(self, name):
        return [element for element in self.walk() if name in element["class"].split()]

    def by_id(self, name):
        return next((element for element in self.walk() if element["id"] == name), None)

    @property
    def text(self):
        return "".join(c if isinstance(c, str) else c.text for c in self.children)


class _Reader(HTMLParser):
    def __init__(self):
        super().__init__()
        self.open = [Element("", {})]

    def handle_starttag(self, tag, attributes):
        element = Element(tag, dict(attributes))
        self.open[-1].children.append(element)
        if tag not in VOID:
            self.open.append(element)

    def handle_endtag(self, tag):
        assert self.open.pop().tag == tag

    def handle_data(self, data):
        self.open[-1].children.append(data)


def read(client, address, query=None, status=200):
    response = client.get(address, params=query)
    assert response.status_code == status
    reader = _Reader()
    reader.feed(response.text)
    return reader.open[0]


def verdict_on(page):
    return page.by_id("status").of_class("verdict")[0]["class"].split()[-1]


def assert_anchors_hold(page):
    ids = [element["id"] for element in page.walk() if element["id"]]
    assert len(ids) == len(set(ids))
    assert {a["href"][1:] for a in page.all("a") if a["href"].startswith("#")} <= set(ids)
