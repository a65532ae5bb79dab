"""Random .bst programs that always end. Most of their code is sound, and `faults` is the share that is not."""

import random

DATABASE = r"""
@preamble{"\def\x{y} "}
@article{One, author = {Ana de la Vega and van Berg, Jr., Piet and {Tea and Co.} and others}, year = 1999,
  title = {{\"U}ber {DNA}: a Tale of \TeX{} and a Line That Goes On for Long Enough to Be Broken Somewhere}, note = {}}
@book{two, title = {x}, year = {}, crossref = {one}}
@misc{three, author = {J.-P. Roy}, note = "Short."}
@article{four, author = {A, B, C, D and E,}, title = {Done?}}

"""
_HEAD = """ENTRY { author title year note } { n } { label }
INTEGERS { i j left }
STRINGS { s t names }
FUNCTION {not} { { #0 } { #1 } if$ }
FUNCTION {and} { 'skip$ { pop$ #0 } if$ }
FUNCTION {or} { { pop$ #1 } 'skip$ if$ }
"""
_TEXTS = ("", " ", "a", "-", "Ab: cD", "x and y", r"{\ss}a{B}", "}{", "{", "It's <&>", "w" * 85 + " ", "end.}")
_FIELDS = ("author", "title", "year", "note", "crossref")
_FORMATS = ("{ff~}{vv~}{ll}{, jj}", "{l{}}", "{f.~}{ll}", "{ll}{x}", "}{ll")
# What each piece of code takes and leaves: s for a string and i for an integer.
_OPERATIONS = [
    (takes, leaves, code)
    for takes, leaves, codes in (
        ("", "s", "s|t|label|cite$|type$|quote$|preamble$|sort.key$"),
        ("", "i", "i|j|n|#0|#1|#2|#-1|#70|entry.max$"),
        ("", "", "newline$|skip$"),
        ("s", "s", 'add.period$|purify$|"t" change.case$|"U" change.case$|#2 global.max$ substring$|#-2 #3 substring$'),
        ("s", "i", "empty$|text.length$|num.names$|width$|#1 #1 substring$ chr.to.int$"),
        ("s", "", "write$|write$|write$ newline$|warning$|top$|pop$|'s :=|'t :=|'label :=|'sort.key$ :="),
        ("i", "s", "int.to.str$|int.to.str$|#64 + int.to.chr$ purify$"),
        ("i", "i", "not|#0 >|#1 ="),
        ("i", "", "'i :=|'j :=|'n :=|top$|pop$"),
        ("ss", "s", "*|*|swap$ *"),
        ("ss", "i", "="),
        ("ii", "i", "+|-|<|>|=|and|or|and|or"),
        ("si", "s", "text.prefix$"),
        ("sii", "s", "substring$"),
    )
    for code in codes.split("|")
]


class _Author:
    def __init__(self, seed, faults):
        self.random = random.Random(seed)
        self.faults = faults
        self.functions = []
        self.counters = []

    def function(self, name, takes, leaves):
        code = f"FUNCTION {{{name}}} {{\n{self.block(takes, leaves, 0)} }}\n"
        self.functions.append((takes, leaves, name))
        return code

    def block(self, stack, leaves, depth):
        words = []
        for _ in range(self.random.randint(0, 9 - 2 * depth)):
            word, stack = self.step(stack, depth)
            words.append(word)
        while not leaves.startswith(stack):
            words.append("write$" if stack[-1] == "s" else "top$")
            stack = stack[:-1]
        return " ".join(words + [self.value(kind) for kind in leaves[len(stack) :]])

    def value(self, kind):
        choice = self.random.choice
        if kind == "i":
            return choice(("#0", "#1", "#3", "i", f"{choice(_FIELDS)} empty$", f"{choice(_FIELDS)} missing$"))
        field = choice(_FIELDS)
        return choice((f'"{choice(_TEXTS)}"', "s", f'{field} duplicate$ missing$ {{ pop$ "" }} \'skip$ if$'))

    def step(self, stack, depth):
        choice, roll = self.random.choice, self.random.random()
        if self.random.random() < self.faults:
            return self.fault(), stack
        if roll < 0.2:
            kind = choice("ssi")
            return self.value(kind), stack + kind
        if roll < 0.3 and stack:
            return (
                ("swap$", stack[:-2] + stack[-2:][::-1])
                if stack[1:] and roll < 0.25
                else ("duplicate$", stack + stack[-1])
            )
        if roll < 0.42 and depth < 3:
            after = choice((stack, stack + "s", stack[:-1]))
            branches = (self.block(stack, after, depth + 1) for _ in range(2))
            return "{} {{ {} }}\n{{ {} }} if$".format(self.value("i"), *branches), after
        if roll < 0.5 and depth < 2:
            return self.loop(stack, depth)
        pool = self.functions if roll < 0.65 else _OPERATIONS
        takes, leaves, code = choice([each for each in pool if stack.endswith(each[0])] or [("", "", "")])
        return code, stack[: len(stack) - len(takes)] + leaves

    def loop(self, stack, depth):
        self.counters.append(counter := f"round{len(self.counters)}")
        count_up = f"{counter} #1 + '{counter} :="
        if self.random.random() < 0.5:
            return (
                f"#0 '{counter} := {{ {counter} #2 < }} {{ {self.block(stack, stack, depth + 1)} {count_up} }} while$",
                stack,
            )
        field, name_format = self.random.choice(_FIELDS), self.random.choice(_FORMATS[: 5 if self.faults else 3])
        loop = f"""{field} 'names := #1 '{counter} := names num.names$ 'left :=
            {{ left #0 > }}
            {{ names {counter} "{name_format}" format.name$ 't := {counter} #1 > {{ ", " * t * }} 't if$
              {count_up} left #1 - 'left := }} while$"""
        return (
            loop if self.random.random() < self.faults * 5 else f'{field} empty$ {{ "" }} {{ {loop} }} if$',
            stack + "s",
        )

    def fault(self):
        choice = self.random.choice
        odd = ("pop$", "swap$", "duplicate$", "stack$", "missing$", "change.case$", "format.name$", "'title :=")
        quoted = ("'s", "'i", '{ "q" write$ }', "'s swap$ swap$ :=", '#1 \'skip$ { "z" } swap$ if$', "if$", ":=")
        stray = f"{self.value('i')} {{ {choice(('pop$', self.value('s')))} }} 'skip$ if$"
        return choice(
            (choice(_OPERATIONS)[2], choice(_FIELDS), f"pop$ {choice(_FIELDS)}", choice(odd), choice(quoted), stray)
        )


def random_style(seed, faults):
    author = _Author(seed, faults)
    choice, shapes = author.random.choice, ("", "", "s", "s", "i", "ss", "si")
    parts = [_HEAD, *(author.function(f"help.{number}", choice(shapes), choice(shapes)) for number in range(5))]
    parts += [author.function(name, "", "") for name in ("article", "book", "default.type", "one.pass")]
    parts.insert(1, f"INTEGERS {{ {' '.join(author.counters)} }}")
    parts += ["FUNCTION {end.all} { s write$ newline$ j top$ }", "READ"]
    passes = ("ITERATE {call.type$}", "REVERSE {one.pass}", "ITERATE {one.pass}", "SORT", "EXECUTE {one.pass}")
    parts += [*(choice(passes[: 5 if faults else 4]) for _ in range(3)), passes[0], "EXECUTE {end.all}", ""]
    return "\n".join(parts)
