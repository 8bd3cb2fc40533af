"""The seller's accent colour: whether text in it can be read, and its shade for dark pages."""

import re

from app.engine.language.messages import _, quoted
from app.engine.language.typed_text import UnreadableError, tidy

USUAL_ACCENT = "#0b5cad"
#: WCAG 2.2, level AA, for text.
LEAST_CONTRAST = 4.5
_WHITE, _BLACK = "#ffffff", "#000000"
#: The darkest light surface, the lightest dark one, and a dark panel, as base.css has them.
_LIGHT, _DARK, _DARK_PANEL = "#eef1f4", "#232b34", "#1a2027"


def read_accent(text: str) -> str:
    if not (match := re.fullmatch(r"#?([0-9a-f]{6}|[0-9a-f]{3})", text.lower())):
        raise UnreadableError(_("{text} is no colour such as #0b5cad.", text=quoted(tidy(text))))
    colour = "#" + (match[1] if len(match[1]) == 6 else "".join(digit * 2 for digit in match[1]))
    if (darker := _readable(colour, _BLACK, _LIGHT)) != colour:
        raise UnreadableError(
            _(
                "{colour} is too light to read: its contrast is {ratio}:1, and text needs "
                "{least}:1. The nearest shade that will do is {darker}.",
                colour=colour,
                ratio=str(int(contrast(colour, _LIGHT) * 10) / 10),
                least=str(LEAST_CONTRAST),
                darker=darker,
            )
        )
    return colour


def stylesheet(accent: str) -> str:
    light = _readable(accent, _WHITE, _DARK, 6)
    return (
        f":root {{ --accent: {accent}; --tint: {_mixed(accent, _WHITE, 95)}; }}\n"
        "@media (prefers-color-scheme: dark) {\n"
        f"  :root {{ --accent: {light}; --tint: {_mixed(light, _DARK_PANEL, 88)}; }}\n}}\n"
    )


def contrast(one: str, other: str) -> float:
    """
    >>> round(contrast("#000000", "#ffffff")), round(contrast("#767676", "#ffffff"), 2)
    (21, 4.54)
    """
    low, high = sorted((_luminance(one), _luminance(other)))
    return (high + 0.05) / (low + 0.05)


def _readable(colour: str, towards: str, surface: str, least: float = LEAST_CONTRAST) -> str:
    shades = (_mixed(colour, towards, percent) for percent in range(101))
    return next(shade for shade in shades if contrast(shade, surface) >= least)


def _mixed(colour: str, other: str, percent: int) -> str:
    pairs = zip(bytes.fromhex(colour[1:]), bytes.fromhex(other[1:]), strict=True)
    return "#" + bytes(round(a + (b - a) * percent / 100) for a, b in pairs).hex()


def _luminance(colour: str) -> float:
    shares = (value / 255 for value in bytes.fromhex(colour[1:]))
    red, green, blue = (s / 12.92 if s <= 0.04045 else ((s + 0.055) / 1.055) ** 2.4 for s in shares)
    return float(0.2126 * red + 0.7152 * green + 0.0722 * blue)
