"""What the commands share: their usual options, their output and their exit statuses."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import click

from calculista.cli.terminal import Terminal, print_json
from calculista.cli.usage import parse_pairs, require_language
from calculista.language import InputError, Language, Message

Callback = Callable[..., Any]

PASSED, NOT_PASSED, BAD_INPUT = 0, 1, 2


def exit_status(*results: Any) -> int:
    """Return 0 if every result passes, and 1 if any fails or is unverified."""
    return PASSED if all(result.status == "pass" for result in results) else NOT_PASSED


@dataclass(frozen=True)
class CommandContext:
    """Declares the shared options, and prints results, in the language of one command line."""

    language: Language

    def text(self, template: str) -> str:
        """Translate a help text."""
        return Message(template).text(self.language)

    def common(self, callback: Callback) -> Callback:
        """Give a command the options that all have: --help, --rules and --lang."""
        _ = self.text
        callback = click.help_option("-h", "--help", help=_("Show this help."))(callback)
        callback = click.option(
            "--rules",
            multiple=True,
            metavar=_("MODULE.py"),
            expose_value=False,
            callback=_load_rules,
            help=_("Run an office's Python module, which declares its own edition."),
        )(callback)
        return click.option(
            "--lang",
            metavar="pt|en",
            expose_value=False,
            callback=require_language,
            help=_("Language of the text: Portuguese (default) or English."),
        )(callback)

    def file(self, callback: Callback) -> Callback:
        """Give a command the project file as its argument."""
        _ = self.text
        return click.argument("file", metavar=_("FILE"))(callback)

    def as_json(self, callback: Callback) -> Callback:
        """Give a command the --json option."""
        _ = self.text
        return click.option("--json", "as_json", is_flag=True, help=_("Print only JSON."))(callback)

    def every_member(self, callback: Callback) -> Callback:
        """Give a command the --all option."""
        _ = self.text
        meaning = _("List every member, also in a large project.")
        return click.option("--all", "every_member", is_flag=True, help=meaning)(callback)

    def strict(self, callback: Callback) -> Callback:
        """Give a command the --strict option."""
        _ = self.text
        meaning = _("Let every open finding block a pass.")
        return click.option("--strict", is_flag=True, help=meaning)(callback)

    def settings(self, callback: Callback) -> Callback:
        """Give a command the --set option, whose pairs it receives as a dict."""
        _ = self.text
        return click.option(
            "--set",
            "settings",
            multiple=True,
            metavar=_("KEY=VALUE"),
            callback=_parse_settings,
            help=_(
                'Try a change without editing the file, as in members.P1.Lb="1,9 m". Repeatable.'
            ),
        )(callback)

    def new_file(self, callback: Callback) -> Callback:
        """Give a command that makes a text file the options -o and --force."""
        _ = self.text
        force = click.option("--force", is_flag=True, help=_("Replace the file if it exists."))
        where = _("A new file; by default the text is printed.")
        return click.option("-o", "--output", metavar=_("FILE"), help=where)(force(callback))

    def show(
        self,
        results: Sequence[Any],
        as_json: bool,
        written: object = None,
        every_member: bool = False,
    ) -> None:
        """Print one result, or several side by side. Unless as JSON, name any file written."""
        from calculista.api import records, views  # The API is too slow to load for --help.

        if as_json:
            print_json(records.side_by_side(results, self.language))
        else:
            Terminal(self.language).draw(views.to_view(results, self.language, every_member))
            if written is not None:
                self.announce(written)

    def announce(self, path: object) -> None:
        """Say that a file has been written."""
        Terminal(self.language).line(Message("Written: {path}", path=path))

    def create(self, text: str, output: str | None, force: bool, source: Any = None) -> int:
        """Write a text to a new file, or print it if none is named, and return the exit status.

        `source` is the project that the text was made from, if any.
        """
        from calculista.api.files import write_text

        if output is None:
            click.echo(text.encode(), nl=False)  # Bytes keep a redirected file in UTF-8.
        else:
            write_text(text, output, replace=force, source=source)
            self.announce(output)
        return PASSED


def _parse_settings(
    context: click.Context, option: click.Parameter, pairs: Sequence[str]
) -> dict[str, str]:
    with InputError.at("--set"):
        return parse_pairs(pairs)


def _load_rules(context: click.Context, option: click.Parameter, paths: Sequence[str]) -> None:
    """Run the modules that --rules names. It is the only way for a command line to run one."""
    # The option may stand before the command and after it, and batch workers need every path.
    context.meta["rules"] = (*context.meta.get("rules", ()), *paths)
    if paths:
        from calculista.api.files import using_rules

        context.with_resource(using_rules(paths))
