"""A stream of TeX tokens, with the ways in which commands take their arguments from it."""

import re
from collections.abc import Sequence

from . import marks

# Joined, the tokens give back the text, which addresses and \verb need. A word is one token, for speed.
_TOKEN = re.compile(r"\\[A-Za-z@]+\s*|\\[^\ud800-\udfff]|[^\W_]+|%\n[ \t]*|[ \t\r\n]+|##|#[1-9]|---?|[!?`]`|''|.", re.S)
_LOOKAHEAD = 40
_LONGEST_OPERAND = 300


class Overflow(Exception):
    """Decoding went past a limit; the argument says which."""


class Budget:
    def __init__(self, tokens: int) -> None:
        self.left = tokens

    def spend(self, tokens: int) -> None:
        self.left -= tokens
        if self.left < 0:
            raise Overflow("its TeX macros expand without end, or past the limit")


def tokenize(text: str) -> list[str]:
    return _TOKEN.findall(text)


def command_name(token: str) -> str:
    return token[1:].rstrip() or " "


def is_command(token: str) -> bool:
    return len(token) > 1 and token[0] == "\\"


def is_space(token: str) -> bool:
    return token.isspace() and token.isascii()


def verbatim(tokens: Sequence[str]) -> str:
    return marks.strip("".join(tokens))


class Stream:
    def __init__(self, tokens: Sequence[str], budget: Budget) -> None:
        self.pending = list(reversed(tokens))
        self.budget = budget

    def peek(self) -> str:
        return self.pending[-1] if self.pending else ""

    def push(self, tokens: Sequence[str]) -> None:
        self.budget.spend(len(tokens) + 1)
        self.pending.extend(reversed(tokens))

    def skip_space(self) -> None:
        while is_space(self.peek()):
            self.pending.pop()

    def accept(self, token: str) -> bool:
        if self.peek() != token:
            return False
        self.pending.pop()
        return True

    def token(self) -> str:
        """The next token as TeX sees it: of a word, just the first letter."""
        token = self.pending.pop() if self.pending else ""
        if len(token) > 1 and token[0] not in "\\#%" and not token.isspace():
            self.pending.append(token[1:])
            self.budget.spend(len(token) // 100)
            return token[0]
        return token

    def argument(self) -> list[str]:
        self.skip_space()
        token = self.token()
        if token == "{":
            return self.group()
        if marks.opens(token):
            return [token, *self.marked(), marks.END]
        return [token] if token else []

    def optional(self) -> list[str] | None:
        """An argument in brackets, if one follows."""
        if not self.accept("["):
            return None
        content = self.until(["]"])
        if content is None:
            self.pending.append("[")
        return content

    def group(self) -> list[str]:
        """The rest of a group whose opening brace has been read."""
        content, depth, pending = [], 1, self.pending
        while pending:
            token = pending.pop()
            if token == "{":
                depth += 1
            elif token == "}" and not (depth := depth - 1):
                break
            content.append(token)
        return content

    def rest(self) -> list[str]:
        """All that is left of the group."""
        content = self.pending[::-1]
        self.pending.clear()
        return content

    def marked(self) -> list[str]:
        """The rest of a stretch whose opening mark has been read."""
        content, depth = [], 1
        while self.pending:
            token = self.pending.pop()
            if token >= marks.FIRST_CLASS:
                depth += marks.opens(token) - (token == marks.END)
                if depth == 0:
                    break
            content.append(token)
        return content

    def until(self, delimiter: Sequence[str]) -> list[str] | None:
        """What precedes a delimiter outside braces. Without one, nothing is taken."""
        wanted = [token.strip() for token in delimiter]
        content: list[str] = []
        depth = 0
        while self.pending:
            token = self.pending.pop()
            content.append(token)
            depth += (token == "{") - (token == "}")
            if depth <= 0 and token.strip() == wanted[-1] and [t.strip() for t in content[-len(wanted) :]] == wanted:
                return content[: -len(wanted)]
        self.push(content)
        return None

    def fenced(self) -> str:
        r"""The text of \verb|...|, between two of whichever character comes next."""
        fence, text = self.token(), ""
        while self.pending:
            before, found, after = self.pending.pop().partition(fence)
            text += before
            if found:
                self.push(tokenize(after))
                break
        return marks.strip(text)

    def take(self, pattern: re.Pattern[str]) -> str:
        """Take what a pattern matches at the head of the stream, such as a length."""
        ahead = "".join(reversed(self.pending[-_LOOKAHEAD:]))
        self.budget.spend(len(ahead) // 100)
        found = pattern.match(ahead, 0, _LONGEST_OPERAND)
        if not found:
            return ""
        # Token by token, as a command and the word after it must not fuse.
        left = found.end()
        while left > 0:
            token = self.pending.pop()
            if left < len(token) and not is_command(token):
                self.pending.extend(reversed(tokenize(token[left:])))
            left -= len(token)
        return found[0]
