"""The templates and wording in use: ours, with an office's own laid over them."""

import traceback
from collections.abc import Callable
from functools import cached_property
from importlib.resources import files
from pathlib import Path
from typing import Any

from jinja2 import BaseLoader, ChoiceLoader, FileSystemLoader, StrictUndefined, TemplateSyntaxError
from jinja2.sandbox import ImmutableSandboxedEnvironment

from authoring.document.findings import Finding, warning
from authoring.document.wording import Wording, office_wording, our_wording


def _environment(loader: BaseLoader) -> ImmutableSandboxedEnvironment:
    return ImmutableSandboxedEnvironment(
        loader=loader,
        undefined=StrictUndefined,
        autoescape=lambda name: bool(name and name.startswith(("xml/", "print/"))),
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )


class Library:
    """``folder`` mirrors the project's ``templates`` folder, and needs only the files that differ."""

    def __init__(self, folder: Path | None = None) -> None:
        self.folder = folder
        ours = FileSystemLoader(str(files("templates")))
        self._ours = _environment(ours)
        self._office = None
        if folder and any(folder.glob("*/*.j2")):
            self._office = _environment(ChoiceLoader([FileSystemLoader(folder, "utf-8-sig"), ours]))
        self._broken: dict[str, Finding] = {}

    @cached_property
    def wording(self) -> Wording:
        return office_wording(self.folder / "wording.toml") if self.folder else our_wording()

    @property
    def problems(self) -> tuple[Finding, ...]:
        """What has been found wrong with the office's files so far."""
        return (*self.wording.problems, *dict.fromkeys(self._broken.values()))

    def render(self, name: str, fault: Callable[[str], str] | None = None, /, **context: Any) -> str:
        """``fault`` says what is unacceptable about an office template's output, if anything is."""
        if self._office and self.folder:
            where = f"{self.folder / name}, line 1"
            try:
                text = self._office.get_template(name).render(context)
            except TemplateSyntaxError as problem:
                where, cause = f"{problem.filename}, line {problem.lineno}", str(problem.message)
            except Exception as problem:  # A template can raise anything, and a bulletin must still go out.
                frames = traceback.extract_tb(problem.__traceback__)
                theirs = [frame for frame in frames if Path(frame.filename).is_relative_to(self.folder)]
                where = f"{theirs[-1].filename}, line {theirs[-1].lineno}" if theirs else where
                cause = str(problem) or type(problem).__name__
            else:
                cause = fault(text) if fault else ""
                if not cause:
                    return text
            message = f"{where}: {cause.rstrip('.')}. The built-in template is used."
            self._broken[name] = warning("", "override-broken", message)
        return self._ours.get_template(name).render(context)
