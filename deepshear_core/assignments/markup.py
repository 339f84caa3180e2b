"""Text as HTML. Whatever a student wrote stays text, but for their pictures."""

import re
from collections.abc import Callable

import mistune
from latex2mathml.converter import convert
from markupsafe import Markup

_DATA = r"(data:image/(?:png|jpeg|gif|webp|svg\+xml);base64,[A-Za-z0-9+/=]+)"
_PICTURE = re.compile(rf"!\[[^\]\n]*\]\(<?{_DATA}[^()\n]*\)|<img\b[^<>]*?{_DATA}[^<>]*>")
_INLINE = re.compile(
    r"`(?P<code>[^`]+)`|\$(?P<formula>[^$]+)\$|\*\*(?P<bold>.+?)\*\*|\*(?P<italic>\S[^*]*)\*"
)
_INLINE_TAGS = {
    "code": Markup("<code>{}</code>"),
    "formula": Markup("{}"),
    "bold": Markup("<b>{}</b>"),
    "italic": Markup("<i>{}</i>"),
}


def _substitute(
    pattern: re.Pattern[str], replacement: Callable[[re.Match[str]], Markup], text: str
) -> Markup:
    """As `re.sub`, but the text between the matches is escaped."""
    pieces, end = [], 0
    for match in pattern.finditer(text):
        pieces += [text[end : match.start()], replacement(match)]
        end = match.end()
    return Markup().join([*pieces, text[end:]])


def picture(address: str, description: str = "a picture") -> Markup:
    """An image, or nothing unless the address holds the picture itself."""
    if not re.fullmatch(_DATA, address):
        return Markup()
    return Markup('<img alt="{}" src="{}">').format(description, address)


def as_typed(text: str) -> Markup:
    """A student's words as they typed them, with the pictures that they attached."""
    return _substitute(_PICTURE, lambda match: picture(match[1] or match[2]), text)


def inline(text: str) -> Markup:
    """The code and emphasis in a reply, which may quote a student's own names for things."""

    def tagged(match: re.Match[str]) -> Markup:
        assert match.lastgroup is not None
        return _INLINE_TAGS[match.lastgroup].format(match[match.lastgroup])

    return _substitute(_INLINE, tagged, text)


class _Renderer(mistune.HTMLRenderer):
    """It returns plain strings, since mistune joins them to its own HTML."""

    def inline_math(self, text: str) -> str:
        try:
            return convert(text)
        except Exception:  # LaTeX that the converter does not know is shown as it was typed
            return str(_INLINE_TAGS["code"].format(text))

    def block_math(self, text: str) -> str:
        return str(Markup('<p class="formula">{}</p>').format(Markup(self.inline_math(text))))


def markdown(text: str) -> Markup:
    """An instructor's Markdown, with its mathematics. Any HTML in it is trusted."""
    text = re.sub(r"(?<=\d) (?=%|mm\b|MPa\b|kN\b)", "\u00a0", text)  # a unit stays with its number
    renderer = _Renderer(escape=False, allow_harmful_protocols=True)
    return Markup(mistune.create_markdown(renderer=renderer, plugins=["math", "table"])(text))
