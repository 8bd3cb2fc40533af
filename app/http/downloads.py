"""Files as responses."""

import re

from fastapi import Response


def download(content: bytes, name: str, media_type: str, *, save: bool = False) -> Response:
    """A PDF opens in the browser, unless `save` is set; anything else is saved."""
    way = "inline" if media_type == "application/pdf" and not save else "attachment"
    safe = re.sub(r"[^A-Za-z0-9.+-]+", "_", name)
    headers = {"Content-Disposition": f'{way}; filename="{safe}"', "Cache-Control": "no-store"}
    return Response(content, headers=headers, media_type=media_type)
