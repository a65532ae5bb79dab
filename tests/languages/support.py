from tests.support import render


def lines(bib, style="plain", **options):
    """The entries as text, without their numbers."""
    text = render(bib, style, **options).text
    return [line.partition("] ")[2] if line.startswith("[") else line for line in text.splitlines()]


def note(value, lang=None, more="", **options):
    """A note as it is printed, without the full stop that the style adds."""
    return "".join(lines(f"@misc{{k, key={{k}}, note={{{value}}}, {more}}}", lang=lang, **options)).removesuffix(".")
