"""The notations of mhchem and siunitx, as ordinary TeX."""

import re

from .commands import SYMBOLS, pairs
from .tokens import Stream, verbatim

_CHEMISTRY = re.compile(
    r"""(?P<kept>\$[^$]*\$|\\[A-Za-z]+|\\.)
    |(?P<arrow><=>|<->|->|<-)
    |\^(?P<sup>\{[^{}]*\}|[0-9]*[+-]|[0-9]+|[IVX]+|\w)
    |_(?P<sub>\{[^{}]*\}|[0-9]+|\w)
    |(?<=[A-Za-z)\]}])(?P<count>[0-9]+(?:\.[0-9]+(?![0-9]*H2O))?)
    |(?<=[A-Za-z0-9)\]])(?P<charge>[+-])(?![A-Za-z0-9>])
    |(?<=\S)(?P<dot>[.*])(?=[0-9A-Z])""",
    re.X,
)
_ARROWS = pairs("<=> ⇌ <-> ↔ -> → <- ←")

_PREFIXES = pairs("""
    yocto y zepto z atto a femto f pico p nano n micro µ mu µ milli m centi c deci d deca da hecto h kilo k
    mega M giga G tera T peta P exa E zetta Z yotta Y kibi Ki mebi Mi gibi Gi
""")
_UNITS = pairs(r"""
    metre m meter m gram g kilogram kg second s ampere A kelvin K mole mol candela cd becquerel Bq coulomb C farad F
    gray Gy hertz Hz henry H joule J katal kat lumen lm lux lx newton N ohm Ω pascal Pa radian rad siemens S
    sievert Sv steradian sr tesla T volt V watt W weber Wb degreeCelsius °C celsius °C degree ° arcminute ′
    arcsecond ″ day d hour h minute min hectare ha litre L liter L tonne t electronvolt eV dalton Da bel B decibel dB
    neper Np astronomicalunit au angstrom Å bar bar barn b percent \% bit bit byte B um µm us µs ug µg uL µL
""")
_POWERS = pairs("square 2 squared 2 cubic 3 cubed 3")
_UNIT_PART = re.compile(r"\\(tothe|raiseto)\s*\{([^{}]*)\}|\\([A-Za-z]+)\s*|\^\{?(-?[0-9]+)\}?|([^\\^.~\s]+|\\.)")
_EXPONENT = re.compile(r"([0-9.,)]*)\s*[eEdD]\+?(-?[0-9]+)")
_ANGLE_SIGNS = "°′″"

# Each command's arguments: a number, a second one that ends a range, a unit, an angle or a chemical formula.
COMMANDS = pairs("""
    num n si u unit u SI nu qty nu numrange nr SIrange nru qtyrange nru ang a ce c ch c
""")


def as_tex(command: str, stream: Stream) -> str:
    """Takes the command's arguments from the stream."""
    stream.optional()
    given = {kind: verbatim(stream.argument()) for kind in COMMANDS[command]}
    if "c" in given:
        return _CHEMISTRY.sub(_chemistry, given["c"])
    if "a" in given:
        return "".join(part + sign for part, sign in zip(given["a"].split(";"), _ANGLE_SIGNS, strict=False) if part)
    unit = _unit(given.get("u", ""))
    if "n" not in given:
        return unit
    spaced = unit if unit in ("", *_ANGLE_SIGNS) else rf"\,{unit}"
    return " to ".join(_number(given[kind]) + spaced for kind in "nr" if kind in given)


def _chemistry(found: re.Match[str]) -> str:
    text = found[found.lastgroup or 0]
    match found.lastgroup:
        case "sup" | "charge":
            return _raised(text)
        case "sub" | "count":
            return rf"\textsubscript{{{text}}}"
        case "dot":
            return "·"
    return _ARROWS.get(text, text)


def _raised(text: str) -> str:
    return rf"\textsuperscript{{{text.replace('-', '−')}}}"


def _number(text: str) -> str:
    text = _EXPONENT.sub(lambda found: f"{found[1] and found[1] + ' × '}10{_raised(found[2])}", text.strip())
    return text.replace("+-", "±").replace("-", "−")


def _unit(text: str) -> str:
    """A unit's name that is in no table is its own symbol, as \\GeV and \\nm are."""
    units: list[tuple[str, str, str]] = []
    prefix = sign = power = ""
    for command, exponent, name, raised, literal in _UNIT_PART.findall(text):
        if name in _PREFIXES:
            prefix = _PREFIXES[name]
        elif name == "per":
            sign = "-"
        elif command == "raiseto" or name in ("square", "cubic"):
            power = exponent or _POWERS[name]
        elif command or raised or name in _POWERS:
            units[-1:] = [(*last[:2], exponent or raised or _POWERS[name]) for last in units[-1:]]
        else:
            units.append((prefix + (literal or _UNITS.get(name) or SYMBOLS.get(name, name)), sign, power))
            prefix = sign = power = ""
    spelt = (symbol + (_raised(sign + (power or "1")) if sign or power else "") for symbol, sign, power in units)
    return r"\,".join(spelt).replace(r"\,/", "/")
