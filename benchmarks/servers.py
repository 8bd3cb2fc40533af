"""Real servers on loopback, and a client that adds as little as it can to their time."""

import os
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass

from fastapi import FastAPI, Request, Response


@dataclass(frozen=True)
class Call:
    path: str
    body: bytes | None = None
    headers: str = ""


class Server:
    def __init__(self, port: int, pid: int) -> None:
        self.port, self.pid = port, pid
        self._socket = socket.create_connection(("127.0.0.1", port))
        self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)

    def time(self, call: Call) -> tuple[float, bytes]:
        """Seconds from the first byte sent to the last one received, and the body."""
        head = (
            f"{'GET' if call.body is None else 'POST'} {call.path} HTTP/1.1\r\nHost: localhost\r\n"
        )
        if call.body is not None:
            head += f"Content-Type: application/json\r\nContent-Length: {len(call.body)}\r\n"
        request = f"{head}{call.headers}\r\n".encode() + (call.body or b"")
        started = time.perf_counter()
        self._socket.sendall(request)
        received = self._socket.recv(1 << 20)
        while (end := received.find(b"\r\n\r\n")) < 0:
            received += self._socket.recv(1 << 20)
        length = int(received[:end].partition(b"content-length: ")[2].partition(b"\r")[0])
        while len(received) < end + 4 + length:
            received += self._socket.recv(1 << 20)
        seconds = time.perf_counter() - started
        assert received.startswith(b"HTTP/1.1 20"), (call.path, received[:400])
        return seconds, received[end + 4 :]


@contextmanager
def running(*command: str, env: Mapping[str, str] | None = None) -> Iterator[Server]:
    """`python -m` with this command and a free port, on a database of its own by default."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with tempfile.TemporaryDirectory() as folder:
        variables = {k: v for k, v in os.environ.items() if not k.startswith("TORQUEWISE_")}
        variables |= {"TORQUEWISE_DATA_DIR": folder, "TORQUEWISE_RATE_LIMITS": "off", **(env or {})}
        arguments = [sys.executable, "-m", *command, f"--port={port}"]
        quiet = subprocess.DEVNULL
        with subprocess.Popen(arguments, env=variables, stdout=quiet, stderr=quiet) as process:
            try:
                yield _wait_for(port, process)
            finally:
                process.terminate()


def _wait_for(port: int, process: "subprocess.Popen[bytes]") -> Server:
    deadline = time.monotonic() + 600
    while time.monotonic() < deadline and process.poll() is None:
        with suppress(OSError):
            server = Server(port, process.pid)
            server.time(Call("/healthz"))
            return server
        time.sleep(0.02)
    raise RuntimeError("The server did not start.")


PRODUCT = ("app.cli", "serve")


def factory(name: str) -> tuple[str, ...]:
    return (
        "uvicorn",
        f"benchmarks.{name}",
        "--factory",
        "--no-access-log",
        "--timeout-keep-alive=900",
    )


def bare() -> FastAPI:
    """Answers with the bytes that were last posted to /next, and does nothing else."""
    app, answer = FastAPI(), [b""]

    @app.api_route("/healthz", methods=["GET", "POST"])
    async def same_bytes() -> Response:
        return Response(answer[0])

    @app.post("/next")
    async def take(request: Request) -> Response:
        answer[0] = await request.body()
        return Response()

    return app
