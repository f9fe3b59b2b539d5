"""The `nbr8800` command. Its flags come from model/fields.py, and reach the jobs as text."""

import inspect
import sys
from collections.abc import Callable, Sequence
from typing import Any

import typer

from selector.cli import commands
from selector.errors import InputError
from selector.language import LANGUAGES, mark, speaking, tr
from selector.model.fields import COMMANDS, Field
from selector.version import __version__
from selector.writing.terminal import harmless, tolerate_legacy_encodings

BAD_INPUT, INTERRUPTED = 2, 130
_NAMES = mark("Names or patterns, such as W 250*.")
# Each command's job, its help, and its argument: type, name and help.
_COMMANDS: dict[str, tuple[Callable[..., bool], str, tuple[Any, str, str] | None]] = {
    "check": (
        commands.check,
        mark("Nc,Rd of one profile, step by step."),
        (str, "PROFILE", mark("Such as W 200x46.1.")),
    ),
    "select": (commands.select, mark("The lightest profile for one member, and the runners-up."), None),
    "compare": (commands.compare, mark("A light braced column against a heavy unbraced one, by cost."), None),
    "size": (
        commands.size,
        mark("Every member of a structure."),
        (str, "FILE", mark("CSV, xlsx, xls or ods; - is standard input.")),
    ),
    "chart": (
        commands.chart,
        mark("Resistance curves, load tables, or a map of the lightest profile."),
        (list[str], "[PROFILE]...", _NAMES),
    ),
    "catalog": (commands.catalog, mark("List or show profiles and steels."), (list[str], "[NAME]...", _NAMES)),
    "template": (commands.template, mark("Write a workbook to fill in with members."), None),
}


def _parameter(name: str, annotation: Any, default: Any) -> inspect.Parameter:
    return inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=default, annotation=annotation)


def _flag(field: Field) -> inspect.Parameter:
    """A flag with a value gathers every use, so that a second one is refused and not obeyed in silence."""
    names = (field.flag, "-o") if field.name == "output" else (field.flag,)
    if field.kind == "switch":
        return _parameter(field.name, bool, typer.Option(False, *names, help=tr(field.help)))
    kind = "FILE" if field.name in ("output", "catalog", "prices") else "TEXT" if field.is_text else "N"
    metavar = "|".join(field.words) or kind
    return _parameter(
        field.name, list[str], typer.Option(None, *names, help=tr(field.help), metavar=metavar, show_default=False)
    )


def _options(given: dict[str, Any]) -> dict[str, object]:
    options = {name: value for name, value in given.items() if value}
    for name, values in options.items():
        if isinstance(values, list) and name != "output":
            if len(set(values)) > 1:
                raise InputError(
                    tr(
                        "{flag} is given twice, with different values. Give it once.",
                        flag="--" + name.replace("_", "-"),
                    )
                )
            options[name] = values[0]
    return options


def _command(name: str) -> Callable[..., None]:
    job, _, argument = _COMMANDS[name]

    def run(**given: Any) -> None:
        arguments = [given.pop("argument")] if argument else []
        as_json = given.pop("json", False)
        with speaking((given["lang"] or [None])[0]):
            raise typer.Exit(0 if job(*arguments, _options(given), as_json) else 1)

    parameters = [_flag(field) for field in COMMANDS[name].values()]
    if name != "template":
        parameters.append(_flag(Field("json", "switch", mark("Print JSON in place of a table."))))
    if argument:
        kind, metavar, help = argument
        parameters.insert(
            0,
            _parameter("argument", kind, typer.Argument(... if kind is str else None, metavar=metavar, help=tr(help))),
        )
    run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return run


def _version(asked: bool) -> None:
    if asked:
        print(f"nbr8800-selector {__version__}")
        raise typer.Exit


def _app(arguments: Sequence[str]) -> typer.Typer:
    app = typer.Typer(add_completion=False, no_args_is_help=True, rich_markup_mode=None, pretty_exceptions_enable=False)

    @app.callback(help=tr("Check and size steel members in axial load under ABNT NBR 8800."))
    def root(
        version: bool = typer.Option(
            False, "--version", callback=_version, is_eager=True, help=tr("Print the version.")
        ),
    ) -> None:
        pass

    # Only the command that runs is built, which shortens the start.
    for name in [name for name in _COMMANDS if name in arguments[:1]] or _COMMANDS:
        app.command(name, help=tr(_COMMANDS[name][1]))(_command(name))
    return app


def _language(arguments: Sequence[str]) -> str | None:
    """The help is built before the flags are parsed, so --lang is looked for here."""
    words = [word for argument in arguments for word in argument.split("=", 1)]
    asked = (value[:2].lower() for flag, value in zip(words, words[1:], strict=False) if flag == "--lang")  # noqa: RUF007
    return next((lang for lang in asked if lang in LANGUAGES), None)


def main(arguments: Sequence[str] | None = None) -> None:
    arguments = sys.argv[1:] if arguments is None else arguments
    tolerate_legacy_encodings()
    try:
        with speaking(_language(arguments)):
            _app(arguments)(arguments, prog_name="nbr8800", windows_expand_args=False)
    except InputError as error:
        print("\n".join(map(harmless, error.problems)), file=sys.stderr)
        sys.exit(BAD_INPUT)
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
