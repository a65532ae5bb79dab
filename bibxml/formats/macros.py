"""The macros that a database may use without defining them."""

from collections.abc import Mapping
from functools import cache

from ..diagnostics import Report
from ..files import data_folder
from ..languages.months import standard_macros
from ..model.field import Definitions, with_months
from ..model.tree import Document
from ..model.values import Value, undefined_macros


def macros_for(value: Value) -> Mapping[str, str]:
    """The months, and if the value needs more, the journals that the standard styles know."""
    return of_shipped_styles() if undefined_macros(value, standard_macros()) else standard_macros()


def macros_of(name: str, value: Value) -> Mapping[str, str]:
    """For a value of the field `name`: as `macros_for`, with the other names of months."""
    months = with_months(standard_macros(), name, value)
    return {**of_shipped_styles(), **months} if undefined_macros(value, months) else months


@cache
def of_shipped_styles() -> Mapping[str, str]:
    from ..nbst.extensions import Extensions
    from ..nbst.runtime import Run
    from ..styles.style import Style

    document = Document([], Definitions(), Report())
    Style.load(data_folder("styles-nbst") / "base" / "macros.nbst", Report()).execute(
        Run(document, Extensions({}), "text")
    )
    return document.macros_in(None)
