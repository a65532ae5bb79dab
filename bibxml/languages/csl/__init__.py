"""The locales of the Citation Style Language, which supply the words of languages that have no file of ours."""
