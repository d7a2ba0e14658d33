"""Replays a recorded drag from many clients on loopback, beside a bare Dash page.

Run as `python -m benchmarks.load`. Each run ends by itself. Exits with 1 if a target is missed.
"""

import argparse
import asyncio
import itertools
import json
import random
import re
import shutil
import sys
import time
from dataclasses import dataclass, field

import numpy as np
import psutil
from playwright.sync_api import sync_playwright

from benchmarks.servers import APP, Server, running

SECONDS = 4.0
ROUNDS = 3
SOAK = 20_000
PATIENCE = 30.0
VARIED = re.compile(r'(?<="energy",")-?[\d.]+|(?<=m1=)[\d.]+|(?<="value":)-?[\d.]+')
HEAD = (
    "POST /_dash-update-component HTTP/1.1\r\nHost: 127.0.0.1\r\nAccept-Encoding: gzip, deflate\r\n"
    "Content-Type: application/json\r\nContent-Length: {}\r\n\r\n"
)


@dataclass
class Tally:
    latencies: list[float] = field(default_factory=list)
    errors: int = 0
    seconds: float = 0.0

    @property
    def rate(self) -> float:
        return len(self.latencies) / self.seconds


def record_drag(server: Server) -> list[str]:
    """The bodies that a real browser sends while the energy slider is dragged."""
    bodies: list[str] = []
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        page.goto(f"{server.address}?play=0")
        page.wait_for_timeout(1500)
        box = page.locator("#energy [role=slider]").bounding_box()
        assert box
        page.mouse.move(box["x"] + 5, box["y"] + 5)
        page.mouse.down()
        page.on("request", lambda request: bodies.append(request.post_data or ""))
        for step in range(1, 25):
            page.mouse.move(box["x"] + 5 + 3 * step, box["y"] + 5)
            page.wait_for_timeout(60)
    return [json.dumps(json.loads(body), separators=(",", ":")) for body in bodies if body]


def varied(body: str) -> bytes:
    """With a mass and an energy that no other request has, so that no cache can help."""
    data = VARIED.sub(
        lambda found: repr(float(found[0]) * random.uniform(0.97, 1.03)), body
    ).encode()
    return HEAD.format(len(data)).encode() + data


async def client(port: int, drag: list[str], tally: Tally, until: float, most: int) -> None:
    """Like the page, it keeps one request in flight."""
    try:
        reader, writer = await asyncio.open_connection("127.0.0.1", port)
        for body in itertools.islice(itertools.cycle(drag), random.randrange(len(drag)), None):
            sent = time.perf_counter()
            if sent > until or len(tally.latencies) >= most:
                break
            writer.write(varied(body))
            head = await asyncio.wait_for(reader.readuntil(b"\r\n\r\n"), PATIENCE)
            length = int(head.lower().partition(b"content-length:")[2].split()[0])
            await reader.readexactly(length)
            tally.latencies.append(time.perf_counter() - sent)
            # A refusal is a 200 as well, but far shorter than any picture.
            tally.errors += b" 200 " not in head[:15] or length < 1000
        writer.close()
    except (OSError, asyncio.IncompleteReadError):
        tally.errors += 1


def load(
    server: Server, drag: list[str], clients: int, seconds: float = SECONDS, most: int = SOAK
) -> Tally:
    tally, start = Tally(), time.perf_counter()

    async def together() -> None:
        await asyncio.gather(
            *(client(server.port, drag, tally, start + seconds, most) for _ in range(clients))
        )

    asyncio.run(together())
    tally.seconds = time.perf_counter() - start
    return tally


def megabytes(server: Server) -> float:
    """Of the largest process."""
    parent = psutil.Process(server.pid)
    return float(max(p.memory_info().rss for p in (parent, *parent.children())) / 1e6)


def report(name: str, server: Server, drag: list[str]) -> bool:
    """Whether all went without errors."""
    errors = 0
    for clients in (30, 300):
        tally = load(server, drag, clients)
        median, slow = 1e3 * np.percentile(tally.latencies, (50, 95))
        errors += tally.errors
        print(
            f"{name}, {clients} clients: {tally.rate:.0f} requests/s, median {median:.0f} ms, "
            f"95% {slow:.0f} ms, {tally.errors} errors, {megabytes(server):.0f} MB",
            flush=True,
        )
    return not errors


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--peer", default="benchmarks/bare_page.py", help="the page to compare with"
    )
    parser.add_argument("--quick", action="store_true", help="only the comparison with the peer")
    options = parser.parse_args()
    random.seed(0)
    with running(*APP) as server, running(sys.executable, options.peer) as peer:
        drag, peer_drag = record_drag(server), record_drag(peer)
        rates = [
            (load(server, drag, 30).rate, load(peer, peer_drag, 30).rate) for _ in range(ROUNDS)
        ]
        own, bare = np.median(rates, axis=0)
        print(
            f"30 clients: {own:.0f} requests/s, bare page {bare:.0f}: {own / bare:.2f}× (target ⅓)"
        )
        met = [own >= bare / 3]
        if options.quick:
            return not all(met)
        met.append(report("Waitress", server, drag))
        before = megabytes(server)
        count = len(load(server, drag, 30, seconds=300).latencies)
        after = megabytes(server)
        print(
            f"{count} more requests: from {before:.0f} to {after:.0f} MB (target flat, under 300)"
        )
        met.append(after < min(1.05 * before, 300))
    for workers in ("1", "2"):
        with running(*APP, "--workers", workers) as server:
            met.append(report(f"Gunicorn, workers: {workers}", server, drag))
    return not all(met)


if __name__ == "__main__":
    sys.exit(main())
