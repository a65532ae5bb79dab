import re
import subprocess
import sys

import pytest

import bibxml
from bibxml import limits
from tests.support import render, write_style


def nested(depth):
    return "@misc{k, key={k}, note=" + "{" * depth + "x" + "}" * depth + "}"


def doubling(seed, times):
    return f"@string{{s0 = {seed}}}\n" + "".join(f"@string{{s{n + 1} = s{n} # s{n}}}\n" for n in range(times))


@pytest.mark.parametrize("output", ["html", "markdown", "text"])
def test_the_deepest_nesting_that_is_allowed_renders(output):
    depth = limits.BRACE_DEPTH - 1
    result = render("@misc{k, key={k}, title={" + "\\emph{" * depth + "deep" + "}" * depth + "}}", format=output)
    assert ("deep" in result.text, result.diagnostics) == (True, ())


@pytest.mark.parametrize(
    ("bib", "message"),
    [
        (nested(limits.BRACE_DEPTH + 1), "1:24: error: the braces of note nest deeper than the limit of 100"),
        (nested(100_000), "nest deeper"),
        (doubling('"ha"', 60), "20:9: error: the macros of this value expand past the limit of 1,000,000 characters"),
        (doubling("unknown", 60), "expand past the limit"),
        (doubling('"ha"', 18) + "".join(f"@misc{{k{n}, note=s18}}" for n in range(99)), "50 times the database's size"),
        ("@misc{k, crossref={p}} @misc{p" + "".join(f", f{n}=1" for n in range(501)) + "}", "limit of 500 fields"),
    ],
    ids=range(6),
)
def test_input_beyond_a_limit_is_refused(bib, message):
    with pytest.raises(bibxml.BibxmlError, match=message):
        render(bib)


def test_an_oversize_file_is_refused_unread(tmp_path):
    with open(tmp_path / "huge.bib", "wb") as file:
        file.truncate(limits.FILE_BYTES + 1)
    with pytest.raises(bibxml.BibxmlError, match="over the limit of 256 MB"):
        bibxml.read(tmp_path / "huge.bib")


def test_long_chains_of_macros_and_xdata_need_no_recursion():
    strings = '@string{s0 = "x"}' + "".join(f"@string{{s{n + 1} = s{n}}}" for n in range(3000))
    links = "".join(f"@xdata{{x{n}, xdata={{x{n + 1}}}}}" for n in range(3000))
    assert render(f"{strings}{links}@xdata{{x3000, note=s3000}} @misc{{k, xdata={{x0}}}}").text == "[1] x.\n"


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux holds a process to this limit")
@pytest.mark.parametrize("instruction", ["push", "write", "value-of"])
def test_a_style_that_uses_up_the_memory_gets_a_located_error(tmp_path, instruction):
    loop = f"""<nbst:while test="true()"><nbst:{instruction} select="substring($text, 2)"/></nbst:while>"""
    text = f"""<nbst:variable name="text">{"x" * 30_000}</nbst:variable>"""
    write_style(tmp_path / "own.nbst", f"""{text}<nbst:template match="/">{loop}</nbst:template>""")
    arguments = ["sh", "-c", 'ulimit -v 400000; exec "$0" -m bibxml render - -s own -t bbl', sys.executable]
    done = subprocess.run(arguments, cwd=tmp_path, input="@misc{k}", capture_output=True, text=True)
    assert re.fullmatch(r"own.nbst:2:\d+: error: the style has used up the memory\n", done.stderr)


@pytest.mark.parametrize("command", ["ITERATE", "EXECUTE"])
def test_an_endless_loop_with_costly_rounds_is_ended_by_the_clock(folder, monkeypatch, command):
    monkeypatch.setattr(limits, "STYLE_LOOP_SECONDS", 0)
    monkeypatch.setattr(limits, "STYLE_LOOP_CHARACTERS_A_SECOND", 1 if command == "EXECUTE" else 10**9)
    loop = '{ #1 } { "Al Bo" #1 "{ll}" format.name$ write$ } while$'
    (folder / "own.bst").write_text(f"ENTRY {{a}} {{}} {{}}\nFUNCTION {{f}} {{ {loop} }}\nREAD\n{command} {{f}}\n")
    with pytest.raises(bibxml.BibxmlError, match=r"own\.bst:2: error: this loop has run for 0 seconds"):
        render("@misc{k}", "own.bst")
