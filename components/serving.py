"""Serve a WSGI application with Waitress until the user stops it."""

import contextlib
import errno
import logging
import signal
import socket
import threading
import webbrowser
from wsgiref.types import WSGIApplication

import waitress

# A browser opens six connections to a host, and a lecture hall has many browsers.
CONNECTION_LIMIT = 500

EVERY_INTERFACE_TO_LOOPBACK = {"0.0.0.0": "127.0.0.1", "::": "::1"}


class CannotListenError(Exception):
    """The host or the port cannot be used. The message says why and what to try."""


def serve(application: WSGIApplication, host: str, port: int, *, open_browser: bool) -> None:
    """Listen, announce the address, and answer requests until Ctrl-C or SIGTERM."""
    # A page load queues more requests than there are threads; Waitress would warn about each.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    with listen(host, port) as listener, contextlib.suppress(KeyboardInterrupt):
        server = waitress.create_server(
            application, sockets=[listener], connection_limit=CONNECTION_LIMIT
        )
        for request_to_stop in (signal.SIGINT, signal.SIGTERM):
            signal.signal(request_to_stop, signal.default_int_handler)
        address = browser_address(*listener.getsockname()[:2])
        print(f"Apsides is running at {address} (Ctrl-C stops it)", flush=True)
        if open_browser:
            # Some browsers do not return until they are closed.
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        server.run()


def listen(host: str, port: int) -> socket.socket:
    """A listening socket, on IPv4 where the host has both kinds of address.

    Waitress would bind with SO_REUSEADDR, which on Windows silently shares a busy port.
    """
    try:
        candidates = socket.getaddrinfo(host.strip("[]"), port, type=socket.SOCK_STREAM)
    except (OSError, UnicodeError) as error:
        raise CannotListenError(explain_bad_host(host)) from error
    family, *_, address = min(candidates, key=lambda found: found[0] != socket.AF_INET)
    try:
        return socket.create_server(address, family=family)
    except OSError as error:
        raise CannotListenError(explain_refusal(error, host, port)) from error


def explain_bad_host(host: str) -> str:
    return f"{host!r} is not a name or an address of this computer. Try --host 127.0.0.1."


def explain_refusal(error: OSError, host: str, port: int) -> str:
    advice = f"Choose another, such as --port {8051 if port == 8050 else 8050}."
    if error.errno == errno.EADDRINUSE:
        return f"Port {port} is already in use; Apsides may be running there. {advice}"
    # Windows reports a port that another program holds exclusively as forbidden.
    if error.errno in (errno.EACCES, getattr(errno, "WSAEACCES", errno.EACCES)):
        return f"Port {port} is reserved or already in use. {advice}"
    if error.errno == errno.EADDRNOTAVAIL:
        return explain_bad_host(host)
    return f"Cannot listen on {host}, port {port}: {error.strerror}."


def browser_address(host: str, port: int) -> str:
    """The URL at which a browser on this computer finds a server bound to `host`."""
    host = EVERY_INTERFACE_TO_LOOPBACK.get(host, host)
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"
