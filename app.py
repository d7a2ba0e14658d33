"""Apsides: `python app.py` serves the dashboard, and `app:server` is its WSGI application."""

import argparse
import sys
from collections.abc import Sequence

from components.application import build_app
from components.serving import CannotListenError, serve

app = build_app()
server = app.server


def port_number(text: str) -> int:
    if not (text.isdecimal() and int(text) <= 65535):
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from 0 to 65535")
    return int(text)


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(
        prog="apsides", description="A live dashboard for the two-body central-force problem."
    )
    parser.add_argument(
        "--host", default="127.0.0.1", help="address to listen on (default: %(default)s)"
    )
    parser.add_argument(
        "--port",
        type=port_number,
        default=8050,
        help="port to listen on, or 0 for any free one (default: %(default)s)",
    )
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    options = parser.parse_args(arguments)
    try:
        serve(server, options.host, options.port, open_browser=not options.no_browser)
    except CannotListenError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
