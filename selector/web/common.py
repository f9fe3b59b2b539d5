"""What the routes share."""

import tempfile
from functools import cache
from pathlib import Path

import jinja2
from flask import Response, abort, current_app, request

from selector.explain.messages import shown_utilization
from selector.language import current_language, money, number
from selector.results.outcome import Outcome
from selector.web.forms import Values, title_block
from selector.web.runs import Runs
from selector.web.uploads import Uploads
from selector.writing import formats
from selector.writing.pages import templates
from selector.writing.prose import in_words

_TYPES = {
    "report.html": "text/html",
    "result.xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


@cache
def _templates() -> jinja2.Environment:
    environment = templates(in_words, Path(__file__).parent / "templates")
    environment.globals.update(
        money=money, number=number, shown_utilization=shown_utilization, language=current_language
    )
    return environment


def render(template: str, /, **values: object) -> str:
    return _templates().get_template(template).render(**values)


def uploads() -> Uploads:
    kept: Uploads = current_app.extensions["uploads"]
    return kept


def runs() -> Runs:
    kept: Runs = current_app.extensions["runs"]
    return kept


def given_values() -> Values:
    """Of the address and the body. One given twice keeps both, so that the job refuses it and none is ignored."""
    lists = ((name, [each.strip() for each in values if each.strip()]) for name, values in request.values.lists())
    return {name: "; ".join(dict.fromkeys(values)) for name, values in lists if values and name != "lang"}


def download(outcome: Outcome, name: str) -> Response:
    if name not in _TYPES:
        abort(404)
    with tempfile.TemporaryDirectory() as folder:
        formats.save_outcome(outcome, [path := Path(folder) / name], False, title_block(given_values()))
        headers = {"Content-Disposition": f"attachment; filename={name}"}
        return Response(path.read_bytes(), mimetype=_TYPES[name], headers=headers)
