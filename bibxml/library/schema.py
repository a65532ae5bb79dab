"""The tables. A change to any of them needs a step in `migrations`."""

from typing import Any

from sqlalchemy import JSON, Boolean, Column, Dialect, ForeignKey, Index, Integer, MetaData, Table, Text, TypeDecorator

from .items import storable

# PostgreSQL indexes no longer value, if each character may take four bytes.
INDEXED_CHARACTERS = 400

metadata = MetaData()


class Characters(TypeDecorator[str]):
    """Text that both databases can hold, and that both put in the order of its code points."""

    impl = Text
    cache_ok = True

    def load_dialect_impl(self, dialect: Dialect) -> Any:
        return dialect.type_descriptor(Text(collation="C") if dialect.name == "postgresql" else Text())

    def process_bind_param(self, value: str | None, dialect: Dialect) -> str | None:
        return value and storable(value)


def _table(name: str, *columns: Column[Any]) -> Table:
    return Table(f"bibxml_{name}", metadata, *columns)


def _text(name: str, **options: Any) -> Column[str]:
    return Column(name, Characters, nullable=False, **options)


def _number(name: str, *references: ForeignKey, nullable: bool = False, **options: Any) -> Column[int]:
    return Column(name, Integer, *references, nullable=nullable, autoincrement=False, **options)


schema = _table("schema", _number("version"))
settings = _table("settings", _text("name", primary_key=True), _text("value"))
maintainers = _table("maintainers", _text("name", primary_key=True), _text("password_hash"))

changes = _table(
    "changes",
    _number("id", primary_key=True),
    _text("time"),
    _text("who"),
    _text("action"),
    _text("summary"),
    _number("undoes", nullable=True),
    _number("undone_by", nullable=True),
)
# Rows are only added to this.
versions = _table(
    "versions",
    _number("id", primary_key=True),
    _number("item", index=True),
    _number("change", ForeignKey(changes.c.id), index=True),
    _number("previous", nullable=True),
    Column("is_removal", Boolean, nullable=False),
    _text("kind"),
    _number("position"),
    _text("key"),
    _text("above"),
    _text("source"),
    _text("below"),
    Column("collections", JSON, nullable=False),
    Column("origins", JSON, nullable=False),
    Column("details", JSON, nullable=False),
)
items = _table(
    "items", _number("id", primary_key=True), _number("version", ForeignKey(versions.c.id)), _text("kind", index=True)
)

# The index. An item has names (keys, aliases or macros), and needs those of others; `field` says where.
names = _table(
    "names",
    _number("item", index=True),
    _text("kind"),
    _text("name", index=True),
    Column("is_alias", Boolean, nullable=False),
)
needs = _table("needs", _number("item", index=True), _text("kind"), _text("name", index=True), _text("field"))
members = _table("members", _number("item", index=True), _text("collection", index=True))
mentions = _table("mentions", _number("item", index=True), _text("name", index=True), _text("tex"), _text("words"))
listing = _table(
    "listing",
    _number("item", primary_key=True),
    *map(_text, ("key", "type", "names", "title", "venue", "key_order", "names_order", "title_order", "venue_order")),
    _number("year"),
)
ORDERS = {
    "key": listing.c.key_order, "type": listing.c.type, "author": listing.c.names_order, "year": listing.c.year,
    "title": listing.c.title_order, "venue": listing.c.venue_order,
}  # fmt: skip
_INDEXES = [
    Index("bibxml_people", mentions.c.words, mentions.c.name),
    *(Index(f"bibxml_by_{name}", column, listing.c.item) for name, column in ORDERS.items()),
]

# What `formats/libraries.py` and other programs read. The macros come first, since any entry may use any.
TEXT_VIEW = """
CREATE VIEW bibxml_text AS
SELECT CASE WHEN i.kind IN ('entry', 'comment') THEN 1 ELSE 0 END AS part, v.position AS position,
       v.above || v.source || v.below AS text
FROM bibxml_items i JOIN bibxml_versions v ON v.id = i.version
WHERE i.kind IN ('header', 'string', 'preamble', 'entry', 'comment')
"""
