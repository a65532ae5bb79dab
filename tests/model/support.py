import bibxml
from bibxml.diagnostics import Report
from bibxml.model.inheritance import Works


def work_of(text, key="k", report=None):
    bibliography = bibxml.parse(text, name="in.bib")
    return Works(bibliography, Report() if report is None else report).of(bibliography[key])


def texts(work):
    return {name: field.text for name, field in work.fields.items()}
