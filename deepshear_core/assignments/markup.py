"""Text as self-contained HTML. Whatever a student wrote stays text, but for their pictures."""

import re
from html import escape
from typing import Any

import mistune
from latex2mathml.converter import convert

_PAGE = """<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy"
 content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<title>{title}</title>
<style>
body {{ font: 16px/1.45 system-ui, sans-serif; max-width: 52em; margin: 2em auto; padding: 0 1em }}
h2 {{ font-size: 1.1em; margin: 1.6em 0 .4em; border-bottom: 1px solid #bbb; break-after: avoid }}
h2 span {{ float: right }} h3 {{ font-size: 1em; margin-bottom: 0 }}
table {{ width: 100%; table-layout: fixed; border-collapse: collapse }}
td {{ padding: .2em .6em .2em 0; vertical-align: top; overflow-wrap: anywhere }}
td:nth-child(-n+2) {{ width: 10em }}
.numbers td:nth-child(2) {{ width: 4.5em; text-align: right }}
.marks td:last-child {{ width: 3em; text-align: right; padding-right: 0 }}
blockquote, pre {{ margin: .5em 0; padding: .4em .8em; background: #f3f3f3; white-space: pre-wrap;
 overflow-wrap: anywhere }}
pre.output {{ background: none; border-left: 3px solid #bbb }}
img {{ display: block; max-width: 100% }} section, table {{ break-inside: avoid }}
.blank {{ border-bottom: 1px solid #888; display: inline-block; width: 9em; margin: 1em 1.5em 0 0 }}
math {{ font-family: "Latin Modern Math", "STIX Two Math", "Cambria Math", "DejaVu Math TeX Gyre" }}
@page {{ margin: 18mm }}
@media print {{ body {{ font-size: 10pt; line-height: 1.35; margin: 0; max-width: none }}
 td {{ padding-block: 0 }} h1 {{ font-size: 1.5em }} img {{ max-height: 85mm; margin: 1em auto }} }}
</style>
{body}
</html>
"""
_DATA = r"(data:image/(?:png|jpeg|gif|webp|svg\+xml);base64,[A-Za-z0-9+/=]+)"
_PICTURE = re.compile(rf"!\[[^\]\n]*\]\(<?{_DATA}[^()\n]*\)|<img\b[^<>]*?{_DATA}[^<>]*>")


def page(title: str, parts: list[str], headed: bool = True) -> str:
    heading = [f"<h1>{escape(title)}</h1>"] * headed
    return _PAGE.format(title=escape(title), body="\n".join(heading + parts))


def picture(address: str) -> str:
    return f'<img alt="a picture" src="{address}">' if re.fullmatch(_DATA, address) else ""


def quoted(text: str, tag: str = "blockquote") -> str:
    """A student's words as they typed them, with the pictures that they attached."""
    pieces = _PICTURE.split(text)
    html = (picture(piece or "") if i % 3 else escape(piece) for i, piece in enumerate(pieces))
    return f"<{tag}>{''.join(html)}</{tag}>"


def inline(text: str) -> str:
    """The code and emphasis in a reply, which may quote a student's own names for things."""

    def piece(found: re.Match[str]) -> str:
        code, formula, bold, italic, other = found.groups()
        for tag, inner in (("code", code), ("b", bold), ("i", italic)):
            if inner:
                return f"<{tag}>{escape(inner)}</{tag}>"
        return escape(formula or other)

    return re.sub(r"`([^`]+)`|\$([^$]+)\$|\*\*(.+?)\*\*|\*(\S[^*]*)\*|([<>&])", piece, text)


class _Renderer(mistune.HTMLRenderer):
    def inline_math(self, text: str) -> str:
        try:
            return convert(text)
        except Exception:  # LaTeX that the converter does not know is shown as it was typed
            return f"<code>{escape(text)}</code>"

    def block_math(self, text: str) -> str:
        return f'<p style="text-align: center">{self.inline_math(text)}</p>'


def markdown(text: str) -> Any:
    """An instructor's Markdown, with its mathematics."""
    text = re.sub(r"(?<=\d) (?=%|mm\b|MPa\b|kN\b)", "\u00a0", text)  # a unit stays with its number
    renderer = _Renderer(escape=False, allow_harmful_protocols=True)
    return mistune.create_markdown(renderer=renderer, plugins=["math", "table"])(text)
