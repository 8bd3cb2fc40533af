"""Servers that a test can kill, starve or listen to."""

import subprocess
from contextlib import contextmanager, suppress

import httpx

from tests.databases import free_port
from tests.servers import TORQUEWISE, environment, wait_until


class Server:
    def __init__(self, settings, folder):
        port = free_port()
        self.url = f"http://127.0.0.1:{port}"
        self.output, self.log = folder / f"{port}.out", folder / f"{port}.log"
        command = [TORQUEWISE, "serve", f"--port={port}"]
        with self.output.open("wb") as output, self.log.open("wb") as log:
            self.process = subprocess.Popen(
                command, env=environment(settings), stdout=output, stderr=log
            )

    def browser(self, **options):
        usual = {"trust_env": False, "follow_redirects": True, "timeout": 60}
        return httpx.Client(base_url=self.url, **usual | options)

    def is_ready(self):
        assert self.process.poll() is None, self.log.read_text()
        with suppress(httpx.TransportError), self.browser() as browser:
            return browser.get("/healthz").is_success


@contextmanager
def serving(folder, *settings):
    """One server for each of the settings, all started at once."""
    servers = [Server(one, folder) for one in settings]
    try:
        for server in servers:
            wait_until(server.is_ready)
        yield servers
    finally:
        for server in servers:
            server.process.kill()
            server.process.wait()
            print(server.log.read_text()[-5000:])
