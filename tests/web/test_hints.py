"""A page has no options, so it gives other hints than the command line does."""

import bibxml
from bibxml.web.requests import located


def test_a_guessed_encoding_is_cured_by_saving_the_file_again():
    [guess] = bibxml.parse("@misc{a, note = {é}}".encode("cp1252")).diagnostics
    assert located(guess).endswith('("é" here); if that guess is wrong, save the file as UTF-8')
