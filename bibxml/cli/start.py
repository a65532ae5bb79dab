"""Where the bibxml command starts."""

import sys

from .process import own_process


def main() -> None:
    with own_process(interrupted="\nAborted!"):  # as click says it
        match sys.argv[1:]:
            case ["render", *flags, name] if flags in ([], ["--bibtex-messages"]) and not name.startswith("-"):
                _render_if_plain_job(name, bool(flags))
        from .group import run

        run(sys.argv[1:])


def _render_if_plain_job(name: str, bibtex_messages: bool) -> None:
    """Render a job that has no options or settings without importing click, since editors do so on every save."""
    from ..rendering.job import job_folders
    from .project import settings_file
    from .render_command import RenderCommand, Request, job_named

    aux_file = job_named(name)
    if aux_file and not settings_file(folders := job_folders(aux_file)):
        sys.exit(RenderCommand(Request(aux_file, bibtex_messages=bibtex_messages), folders).carry_out())
