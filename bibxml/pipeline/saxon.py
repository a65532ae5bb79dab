"""XSLT 2.0 and 3.0, on Saxon. It takes over standard error, so only a worker may import this."""

import os
import re
from pathlib import Path
from typing import Any
from urllib.parse import quote

from saxonche import PySaxonApiError, PySaxonProcessor

from ..diagnostics import BibxmlError, Report
from .local_files import local_path
from .saxon_log import read_log
from .sheets import XSL, Sheet
from .task import SAXON_LOG, Task

_SETTINGS = {
    "allowedProtocols": "file",
    "parserFeature?uri=" + quote("http://apache.org/xml/features/nonvalidating/load-external-dtd"): "false",
    # Java's accessExternalDTD would make these an error, but Saxon's own resolver gets round it.
    "parserFeature?uri=" + quote("http://xml.org/sax/features/external-general-entities"): "false",
    "parserFeature?uri=" + quote("http://xml.org/sax/features/external-parameter-entities"): "false",
}
_TREE_OUTPUT = {"!method": "xml", "!indent": "no", "!encoding": "UTF-8"}


def run(task: Task, scratch: Path, report: Report) -> bytes:
    runner = _Runner(task, scratch)
    try:
        # Saxon's list of protocols does not hold for result documents, so a first run only collects their addresses.
        if addresses := runner.addresses():
            for address in addresses:
                local_path(address, task.sheet.likeliest(lambda _: 1, f"{XSL}result-document"))
            runner.transform()
    except PySaxonApiError as problem:
        error = runner.diagnose(report, str(problem))
        raise error or BibxmlError(str(problem).strip(), task.sheet.location, code="xslt") from None
    runner.diagnose(report)
    return runner.output.read_bytes() if runner.output.exists() else b""


class _Runner:
    def __init__(self, task: Task, scratch: Path) -> None:
        self._task = task
        self.output = scratch / "output"
        self._log = scratch / SAXON_LOG
        self._executable: Any = None
        self._processor = PySaxonProcessor(license=False)
        for name, value in _SETTINGS.items():
            self._processor.set_configuration_property(f"http://saxon.sf.net/feature/{name}", value)

    def addresses(self) -> list[str]:
        # Saxon cannot give back an empty document raw, nor a map in any other way.
        for is_raw in (True, False):
            self.transform(captures=True, is_raw=is_raw)
            try:
                return list(self._executable.get_result_documents() or ())
            except PySaxonApiError:
                continue
        raise BibxmlError("Saxon cannot list the result documents", self._task.sheet.location, code="xslt-result")

    def transform(self, captures: bool = False, is_raw: bool = False) -> None:
        with open(self._log, "wb") as log:
            os.dup2(log.fileno(), 2)
        executable = self._executable = self._compile(self._task.sheet)
        executable.set_save_xsl_message(True)
        if captures:
            executable.set_capture_result_documents(True, is_raw)
        for name, value in _TREE_OUTPUT.items() if self._task.as_tree else ():
            executable.set_property(name, value)
        document = self._parse(self._task.document.decode(), self._task.base_uri)
        executable.set_global_context_item(xdm_item=document)
        executable.apply_templates_returning_file(
            xdm_value=document, output_file=str(self.output), base_output_uri=f"{Path.cwd().as_uri()}/"
        )

    def diagnose(self, report: Report, failure: str = "") -> BibxmlError | None:
        """Report all but the last error, which is given back."""
        sheet = self._task.sheet
        saved = self._executable.get_xsl_messages() if self._executable else None
        messages = [" ".join(message.string_value.split()) for message in saved or ()]
        last = messages.pop() if messages and "terminated by xsl:message" in failure else ""
        for message in dict.fromkeys(messages):
            report.warn(message, sheet.locate_message(message, terminates=False), code="xslt-message")
        log = self._log.read_text("utf-8", "replace")
        found = read_log(log if self._executable else f"{log}\n{failure.strip()}", sheet)
        errors = [each for each in found if each.severity == "error"] if failure else []
        report.add(*errors[:-1])
        for each in found:
            if each.severity == "warning":
                report.add(each)
        if errors and last:
            return BibxmlError(last, errors[-1].location, code="xslt-message")
        return BibxmlError.from_diagnostic(errors[-1]) if errors else None

    def _compile(self, sheet: Sheet) -> Any:
        compiler = self._processor.new_xslt30_processor()
        for name, text in self._task.parameters.items():
            # Untyped, it becomes the number or date that the sheet declares.
            value = self._processor.make_atomic_value("untypedAtomic", text, encoding="UTF-8")
            compiler.set_parameter(sheet.parameters[name], value)
        source, uri = sheet.modules[0]
        text = re.sub(r"""^(<\?xml[^>]*encoding\s*=\s*["'])[^"']*""", r"\1UTF-8", source.text)
        return compiler.compile_stylesheet(stylesheet_node=self._parse(text, uri, numbered=True))

    def _parse(self, text: str, uri: str, numbered: bool = False) -> Any:
        builder = self._processor.new_document_builder()
        builder.set_line_numbering(numbered)
        builder.set_base_uri(uri)
        return builder.parse_xml(xml_text=text, encoding="UTF-8")
