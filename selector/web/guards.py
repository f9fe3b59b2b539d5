"""Keeps other sites out. Any page that the user has open can send requests to this computer."""

from flask import Response, abort, request

from selector.language import tr

HOST = "127.0.0.1"
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",
}


def refuse_strangers() -> None:
    """Another site may link to a page, and do no more. A foreign Host is a name that was made to point here."""
    host, port = request.headers.get("Host", ""), request.environ["SERVER_PORT"]
    ours = [name + suffix for name in (HOST, "localhost") for suffix in (f":{port}", *[""] * (port == "80"))]
    is_foreign = request.headers.get("Sec-Fetch-Site", "none") not in ("none", "same-origin")
    follows_a_link = request.endpoint == "page" and request.headers.get("Sec-Fetch-Dest") == "document"
    origin = request.headers.get("Origin", f"http://{host}")
    if host not in ours or origin != f"http://{host}" or (is_foreign and not follows_a_link):
        abort(403, tr("This page answers only at its own address, on this computer."))


def secured(response: Response) -> Response:
    response.headers.update(_HEADERS)
    return response
