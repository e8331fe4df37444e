"""The command that starts the workbench."""

import webbrowser
from pathlib import Path
from threading import Thread

import click

from calculista.cli.context import PASSED, CommandContext


def add_open(main: click.Group, cli: CommandContext) -> None:
    """Add `open`, which serves the workbench until it is interrupted."""
    _ = cli.text

    @main.command("open", help=_("Open the workbench in the browser."))
    @click.argument("path", default=".", metavar=f"[{_('FILE')}|{_('FOLDER')}]")
    @click.option(
        "--port",
        type=click.IntRange(0, 65535),
        default=0,
        metavar="N",
        help=_("The port to listen on; by default, any that is free."),
    )
    @click.option("--no-browser", is_flag=True, help=_("Only print the address."))
    @cli.common
    def open_workbench(path: str, port: int, no_browser: bool) -> int:
        from calculista.workbench.server import Server

        server = Server(Path(path), port, cli.language)
        click.echo(server.address)
        click.echo(_("Keep this window open while you work. Ctrl+C stops."), err=True)
        if not no_browser:  # Some browsers do not return until they are closed.
            Thread(target=webbrowser.open, args=(server.address,), daemon=True).start()
        server.run()
        return PASSED


COMMANDS = (add_open,)
