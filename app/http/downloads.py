"""Files as responses."""

import re

from fastapi import Response


def download(content: bytes, name: str, media_type: str) -> Response:
    """A PDF opens in the browser; anything else is saved."""
    way = "inline" if media_type == "application/pdf" else "attachment"
    safe = re.sub(r"[^A-Za-z0-9.+-]+", "_", name)
    headers = {"Content-Disposition": f'{way}; filename="{safe}"', "Cache-Control": "no-store"}
    return Response(content, headers=headers, media_type=media_type)
