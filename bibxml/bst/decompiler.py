"""The stages from a parsed .bst to functions of XPath's operations."""

from .byte_walks import give_bytes
from .conventions import choose_conventions
from .footprints import Footprints
from .inference import infer
from .lifting import Lifted
from .liveness import localize
from .lowering import lower
from .program import Program, Symbol
from .signatures import Signatures
from .steps import Code, Findings


def decompile(program: Program, deepest: int | None = None) -> tuple[Lifted, list[Symbol]]:
    """The functions, and which of them are entry types.

    What holds in a sound style is taken for granted at first. The work starts again whenever inference has doubts
    about that, or finds that a branch which strays is never taken.
    """
    findings = Findings(set(), {})
    while True:
        code = Code(program, findings.doubts, deepest)
        signatures = Signatures(program, code, findings)
        style = Lifted(code, choose_conventions(code, signatures), findings.doubts)
        footprints = Footprints(style.everything)
        found = infer(style, footprints)
        doubts, unreached = found.doubts, found.unreached
        if not doubts <= findings.doubts:
            findings.doubts.update(doubts)
            continue
        straying = {branch.use for branch in signatures.straying_branches()} - findings.unreached.keys()
        if straying.isdisjoint(unreached):
            break
        # Doubts may have come from values that the mended branches will keep off the stack.
        findings = Findings(set(), findings.unreached | {use: unreached[use] for use in straying if use in unreached})
    for function in style.functions:
        if "chr.to.int$" in code.contents[function.symbol].operations:
            give_bytes(function)
    lower(style.everything, footprints)
    localize(style, footprints)
    return style, signatures.entry_types
