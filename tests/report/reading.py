"""Reading reports back as their readers see them, with other people's parsers."""

import io
from html.parser import HTMLParser

from markdown_it import MarkdownIt
from pypdf import PdfReader

from aitg_tui.report.document import Bullets, Chart, KeyFigures, OwnWords, Table

_BLOCKS = {"p", "li", "tr", "h1", "h2", "h3", "dt", "dd", "figcaption", "blockquote", "desc", "br"}


class Page(HTMLParser):
    """A page's elements, and its text a line to a block. An image stands as its text alternative."""

    def __init__(self, html):
        super().__init__()
        self.elements, self.text, self._hidden = [], "", False
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.elements.append((tag, dict(attributes)))
        self._hidden = tag in ("style", "title", "text")
        self.text += "\n" if tag in _BLOCKS else " " if tag in ("td", "th") else dict(attributes).get("alt", "")

    def handle_endtag(self, tag):
        self._hidden = False

    def handle_data(self, data):
        self.text += "" if self._hidden else data

    @property
    def tags(self):
        return {tag for tag, _ in self.elements}


def rendered(markdown):
    """As GitHub shows it, with tables, strikethrough, bare links and inline HTML."""
    parser = MarkdownIt("gfm-like")
    # markdown-it leaves escaped characters out of an image's text alternative, unlike the specification.
    parser.add_render_rule("image", lambda self, tokens, index, *_: _image(tokens[index]))
    return Page(parser.render(markdown))


def _image(token):
    alt = "".join(child.content for child in token.children).replace("&", "&amp;").replace('"', "&quot;")
    return f'<img src="{token.attrs["src"]}" alt="{alt}">'


def pdf_pages(content):
    return [page.extract_text() for page in PdfReader(io.BytesIO(content)).pages]


def squeezed(text):
    """Without white space, which each format lays out in its own way."""
    return "".join(text.replace("\u2060", "").split())


def block_texts(block):
    """All that a reader must find, in reading order, but for what is within a chart."""
    if isinstance(block, Table):
        yield block.title
        yield from ("".join(cells) for cells in (block.columns, *(row.cells for row in block.rows)))
    elif isinstance(block, KeyFigures):
        yield from (item.label + item.value + item.detail for item in block.items)
    elif isinstance(block, Chart):
        yield block.title
    elif isinstance(block, OwnWords):
        yield block.label
        yield from (text for part in block.parts for text in block_texts(part))
    else:
        parts = block.items if isinstance(block, Bullets) else [block]
        yield from (getattr(part, "lead", "") + part.text for part in parts)


def texts_of(document):
    yield from (document.title, document.subtitle)
    for section in document.sections:
        yield section.title
        yield from (text for block in section.blocks for text in block_texts(block))
