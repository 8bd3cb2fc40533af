"""A webhook's receiver on loopback, which verifies with the standard's own library."""

from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer
from threading import Thread

from standardwebhooks import Webhook

SECRET = "whsec_" + "dGVzdHMg" * 4


@contextmanager
def receiver(*statuses):
    """Gives the settings for it, and a list that fills with each id and event."""
    received, answers = [], list(statuses)

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            body = self.rfile.read(int(self.headers["Content-Length"]))
            received.append(
                (self.headers["webhook-id"], Webhook(SECRET).verify(body, dict(self.headers)))
            )
            self.send_response(answers.pop(0) if answers else 204)
            self.end_headers()

        def log_message(self, *_arguments):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        yield (
            {
                "webhook_url": f"http://127.0.0.1:{server.server_port}/hook?a=1",
                "webhook_secret": SECRET,
            },
            received,
        )
        server.shutdown()
