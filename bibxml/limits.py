"""Bounds that turn runaway input into a quick, clear error. docs/limits.md lists them for users."""

FILE_BYTES = 256 * 1024 * 1024
BRACE_DEPTH = 100
SWITCH_DEPTH = 12
INHERITED_FIELDS = 500
GENERATIONS = 10

# How long an edit waits for another edit of the same file.
TURN_SECONDS = 60

# A longer piece of free text is no reference, and is kept whole in a note.
REFERENCE_CHARACTERS = 50_000

# A library's index has so many tokens of an entry, about two for each word. PostgreSQL counts no further.
INDEXED_TOKENS = 16_000

# What a visitor of a served library may send.
UPLOAD_BYTES = 2 * 1024 * 1024
SUBMITTED_ENTRIES = 200
SUBMITTED_FIELDS = 100
SUBMITTED_CHARACTERS = 50_000
SUBMISSION_CHARACTERS = 500_000
FREE_TEXT_BYTES = 100_000
WAITING_SUBMISSIONS = 5_000
QUERY_CHARACTERS = 300
QUERY_SECONDS = 20  # of the processor, for reading the entries that a regular expression must see
# And how often, from one address. Log-ins count only if they fail.
SUBMISSIONS_AN_HOUR = 30
DOWNLOADS_A_MINUTE = 30
PREVIEWS_A_MINUTE = 300
QUICK_DESCRIPTION_BYTES = 20_000  # the preview of a larger one counts as a download
LOGINS_AN_HOUR = 10
LOGINS_A_NAME = 100  # in an hour, from all addresses
LOGIN_HOURS = 12

# Conversion builds the XML of so many entries at a time, while threads convert those before.
CHUNK_ENTRIES = 500

# @string macros: the length of one expansion, and of all that a file's macros add, per character of the file.
MACRO_CHARACTERS = 1_000_000
MACRO_GROWTH = 50
MACRO_ALLOWANCE = 10_000_000

# TeX macros from @preamble: the tokens that they may produce in one piece of text, and in a whole run.
TEX_TOKENS = 100_000
TEX_TOKENS_PER_CHARACTER = 20
TEX_TOKEN_ALLOWANCE = 2_000_000

# Styles. A step is a call of a template or function, one round of a loop, or the keeping of a stretch of text.
STYLE_DEPTH = 60
BST_DEPTH = 150
STYLE_LOOP_ROUNDS = 1_000_000
STYLE_LOOP_SECONDS = 2.0  # of the processor, and more if the loop may have much text to go through
STYLE_LOOP_CHARACTERS_A_SECOND = 50_000
STYLE_STEP_ALLOWANCE = 3_000_000
STYLE_STEPS_PER_CHARACTER = 200
STYLE_CHARACTERS_PER_STEP = 1_000
STYLE_TEXT_ALLOWANCE = 20_000_000
PATTERN_SECONDS = 5.0

# The description of a style: its size, the types, fields or names in one list, one text, and the mistakes reported.
DESCRIPTION_BYTES = 64 << 10
DESCRIPTION_ITEMS = 100
DESCRIPTION_REPEATS = 5  # of one field in one type
DESCRIPTION_SEPARATORS = 15  # different ones, in one list
DESCRIPTION_TEXT = 200
DESCRIPTION_MISTAKES = 20

# The product of the counts in a search's regular expression, as in (a{10}){10}.
PATTERN_REPEATS = 100_000
