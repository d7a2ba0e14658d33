"""Settings for every test, and servers in processes of their own."""

import os
import re
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from hypothesis import settings

# The same examples on every run, however slow the machine.
settings.register_profile("seeded", derandomize=True, deadline=None)
settings.load_profile("seeded")

APP = (sys.executable, str(Path(__file__).parent.parent / "app.py"))


@dataclass
class Server:
    """The app on a free loopback port, which it keeps when stopped and started again."""

    folder: Path
    command: Sequence[str] = APP
    flags: Sequence[str] = ()
    env: Mapping[str, str] = field(default_factory=dict)
    address: str = ""
    process: subprocess.Popen = field(init=False)

    @property
    def port(self) -> int:
        return urlsplit(self.address).port or 0

    @property
    def output(self) -> str:
        """All that the server has printed since it was last started."""
        return (self.folder / "server.log").read_text(errors="replace")

    def start(self) -> None:
        with (self.folder / "server.log").open("wb") as log:
            self.process = subprocess.Popen(
                [*self.command, "--no-browser", "--port", str(self.port), *self.flags],
                cwd=self.folder,
                env={**os.environ, **self.env},
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
            )
        deadline = time.monotonic() + 90
        while not (announced := re.search(r"running at (http://\S+)/ ", self.output)):
            if self.process.poll() is not None or time.monotonic() > deadline:
                self.stop()
                pytest.fail(f"The server did not start:\n{self.output}", pytrace=False)
            time.sleep(0.05)
        self.address = announced[1]

    def stop(self) -> None:
        self.process.kill()
        self.process.wait()


@pytest.fixture(scope="session")
def address(tmp_path_factory: pytest.TempPathFactory) -> Iterator[str]:
    """Where a server shared by all tests listens, such as `http://127.0.0.1:40123`."""
    server = Server(tmp_path_factory.mktemp("server"))
    server.start()
    yield server.address
    server.stop()


@pytest.fixture
def start_server(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Callable[..., Server]]:
    """Start servers that last for one test: `start_server(*flags, env={...})`."""
    servers = []

    def start(
        *flags: str, env: Mapping[str, str] | None = None, command: Sequence[str] = APP
    ) -> Server:
        server = Server(tmp_path_factory.mktemp("server"), command, flags, env or {})
        server.start()
        servers.append(server)
        return server

    yield start
    for server in servers:
        server.stop()
