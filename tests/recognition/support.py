import bibxml


def fields_of(reference):
    return {name: field.text for name, field in reference.entry.fields.items()}


def recognized(text, **options):
    (reference,) = bibxml.recognize(text, lines=True, **options).references
    return reference


def texts(content, **options):
    return [reference.text for reference in bibxml.recognize(content, **options).references]
