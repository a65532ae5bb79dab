"""Which functions set entries. BibTeX takes any function's name for a type; here those are left out that plainly
are something else, so that they need no template that matches and can keep their parameters."""

from collections.abc import Mapping

from .balance import Effect, calls_with_heights
from .program import DEFAULT_TYPE, Comment, Program, Symbol
from .steps import Code

# Databases are full of these, so their functions set entries however faulty they are.
_CLASSIC_TYPES = frozenset(
    """article book booklet conference inbook incollection inproceedings manual mastersthesis misc phdthesis
    proceedings techreport unpublished""".split()
)


def find_entry_types(
    program: Program, code: Code, effects: Mapping[Symbol, Effect], outcomes: Mapping[Symbol, list[Effect]]
) -> list[Symbol]:
    heights: dict[Symbol, set[int]] = {}
    for function, steps in code.functions.items():
        # A function of one step is only another name for what it calls.
        if code.contents[function].callees and sum([type(step) is not Comment for step in steps]) > 1:
            for callee, height in calls_with_heights(steps, effects[function].takes, effects):
                heights.setdefault(callee, set()).add(height)
    everything = [*code.contents.values(), code.of_commands]
    calls_type = any(code.call_type in contents.callees for contents in everything)
    if not calls_type and not any("type$" in contents.operations for contents in everything):
        return []
    called = code.of_commands.callees.union(heights)
    reached: dict[Symbol, set[Symbol]] = {}
    for function in outcomes:
        own = code.contents[function].callees
        reached[function] = own.union(*[reached.get(callee, ()) for callee in own])
    writing = {function for function in outcomes if "write$" in code.contents[function].operations}
    writers = {function for function in outcomes if function in writing or not writing.isdisjoint(reached[function])}
    # Whatever begins and ends an entry in this style is among what all its classic types call.
    classic = [reached[function] for function in writers if function.name in _CLASSIC_TYPES]
    frame = set.intersection(*classic) & writers if classic else set()
    types = []
    for function, found in outcomes.items():
        if function.name in _CLASSIC_TYPES or (frame and frame <= reached[function] and "." not in function.spelling):
            is_type = True
        elif "." in function.spelling:
            is_type = Effect() in found and function in writers and function not in called
        elif function in called:
            strays_by_itself = len(found) > 1 and (Effect() in found or heights.get(function) == {0})
            is_type = found == [Effect()] or (function in writers and strays_by_itself)
        else:
            # A function that calls call.type$ may hand it values, or expect some.
            handed = max(heights.get(code.call_type, [-1]))
            is_type = Effect() in found or function in writers or any(effect.takes <= handed for effect in found)
        if (is_type and function.name in program.known_at_read) or (function.name == DEFAULT_TYPE and calls_type):
            types.append(function)
    if calls_type:
        code.define_call_type(types)
    return types
