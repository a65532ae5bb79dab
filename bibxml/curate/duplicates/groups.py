"""Sets that grow by being joined."""


class Groups[T]:
    def __init__(self) -> None:
        self._groups: dict[T, list[T]] = {}

    def of(self, member: T) -> list[T]:
        """The same list for all members of a group."""
        return self._groups.setdefault(member, [member])

    def join(self, one: T, other: T) -> None:
        smaller, larger = sorted((self.of(one), self.of(other)), key=len)
        if smaller is not larger:
            larger += smaller
            self._groups.update(dict.fromkeys(smaller, larger))
