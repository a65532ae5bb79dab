"""Takes the README's pictures again: python docs/pictures/make.py. It needs the extra "test", and Chromium."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import Browser, expect, sync_playwright

import bibxml

HERE = Path(__file__).parent
EXAMPLES = HERE.parent.parent / "examples"


def publication_page(browser: Browser) -> None:
    page = browser.new_page(viewport={"width": 960, "height": 640})
    page.set_content(bibxml.render(bibxml.read(EXAMPLES / "refs.bib"), format="html", group_by="year").text)
    page.screenshot(path=HERE / "publications.png")


def designer(browser: Browser) -> None:
    serving = [sys.executable, "-m", "bibxml", "serve", "--port", "0"]
    with subprocess.Popen(serving, stderr=subprocess.PIPE, text=True, cwd=HERE) as server:
        try:
            page = browser.new_page(viewport={"width": 1350, "height": 900})
            page.goto(next(found[0] for line in server.stderr or () if (found := re.search(r"http://\S+/", line))))
            page.get_by_label("Load a description").set_input_files(EXAMPLES / "journal.toml")
            expect(page.locator("#preview strong")).to_be_visible()
            page.screenshot(path=HERE / "designer.png")
        finally:
            server.terminate()


if __name__ == "__main__":
    with sync_playwright() as playwright:
        path = shutil.which("chromium-browser") or shutil.which("chromium")
        chromium = playwright.chromium.launch(executable_path=path, args=["--disable-background-networking"])
        publication_page(chromium)
        designer(chromium)
