"""The page's requests are answered here. Each sends JSON, and gets JSON or a list of faults."""

import json
import math
import mimetypes
import traceback
from base64 import b64decode
from collections.abc import Callable, Mapping
from functools import partial
from threading import Lock
from typing import Any

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import FileResponse, HTMLResponse, Response
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles

from calculista.api import interactive
from calculista.api.editors import form_schema
from calculista.api.importing import import_model
from calculista.api.interactive import Record
from calculista.api.records import to_dict
from calculista.api.signing import verify
from calculista.api.views import to_view
from calculista.language import LANGUAGES, InputError, Language, Message, system_reason, translate
from calculista.workbench import labels, starting
from calculista.workbench.blocks import view_blocks
from calculista.workbench.document import Document
from calculista.workbench.folder import Folder
from calculista.workbench.jobs import Job, Jobs
from calculista.workbench.tasks import TASKS, Order
from calculista.workbench.words import STATIC, script_phrases

Given = Mapping[str, Any]

_PATIENCE = (
    0.25  # These are the seconds that a request waits for a job before telling its progress.
)
_DELIVERED = (".pdf", ".xlsx")


class Workbench:
    """The open projects of a folder, and the work that is under way on them."""

    def __init__(self, folder: Folder) -> None:
        self._folder, self._jobs = folder, Jobs()
        self._documents: dict[object, Document] = {}
        self._opening = Lock()

    def start(self, given: Given, language: Language) -> Record:
        """List what there is to start from."""
        return {
            "folder": str(self._folder.root),
            "projects": self._folder.projects(),
            "starters": starting.starters(language),
            "examples": starting.examples(),
        }

    def create(self, given: Given, language: Language) -> Record:
        """Make a new project."""
        if "starter" in given:
            return {"project": starting.from_starter(self._folder, given["starter"], language)}
        if "example" in given:
            return {"project": starting.from_example(self._folder, given["example"])}
        return {"project": starting.from_text(self._folder, _files(given["files"]))}

    def import_files(self, given: Given, language: Language) -> Record:
        """Start to make a new project from another program's model."""
        files = _files(given["files"])
        options = {key: given[key] for key in ("answers", "factored", "unit") if key in given}

        def task() -> Record:
            imported = import_model(files, language, **options)
            project = starting.from_text(self._folder, files, imported.text)
            return {"project": project, "blocks": view_blocks(to_view([imported], language))}

        return self._started("import", Job(task), language)

    def forms(self, given: Given, language: Language) -> Record:
        """Describe the forms: the file's schema, and the words for its keys and options."""
        steels = interactive.steel_names()
        return {"schema": form_schema(language), "steels": steels, **labels.translated(language)}

    def catalogue(self, given: Given, language: Language) -> Record:
        """List the sections."""
        return {"sections": interactive.catalogue_records(language)}

    def state(self, given: Given, language: Language) -> Record:
        """Describe a project as it now is, unless the page already has that revision."""
        document = self._document(given)
        revision = document.current()
        sizing = self._jobs.running((document, "size"))
        state = {
            "revision": revision.id,
            "undo": document.can_move(-1),
            "redo": document.can_move(1),
            "sizing": sizing and sizing.id,
        }
        if given.get("known") == revision.id:
            return state
        tables, model = revision.tables, None
        if revision.project:
            model = interactive.model_record(revision.project, language)
        elif tables and "nodes" in tables:
            model = interactive.unfinished_model(tables)
        return state | {
            "digest": revision.digest,
            "text": revision.text,
            "tables": _plain(tables),
            "model": model,
            "faults": to_dict(revision.error, language)["faults"] if revision.error else [],
        }

    def edit(self, given: Given, language: Language) -> Record:
        """Replace the text, change some keys, or undo or redo, and describe the outcome."""
        document = self._document(given)
        if "text" in given:
            document.rewrite(str(given["text"]), given["base"])
        elif "changes" in given:
            document.change(given["changes"], given["base"])
        else:
            document.move(1 if given["step"] > 0 else -1)
        return self.state(given, language)

    def work(self, given: Given, language: Language) -> Record:
        """Start a task on the revision that the page has. Any later edit supersedes it."""
        document = self._document(given)
        revision = document.current()
        if revision.id != given["revision"]:
            return {"over": True}
        task = partial(TASKS[given["task"]], Order(document, revision, language, given))
        return self._started(
            (document, given["task"]), Job(task, lambda: revision.superseded), language
        )

    def verify(self, given: Given, language: Language) -> Record:
        """Start to verify a memorial that was received, which needs no project."""
        memorial, trusted = _files(given["memorial"]), _files(given.get("trust", {}))

        def task() -> Record:
            with self._folder.received(memorial) as (pdf,), self._folder.received(trusted) as roots:
                return {"blocks": view_blocks(to_view([verify(pdf, trust=roots)], language))}

        return self._started("verify", Job(task), language)

    def job(self, given: Given, language: Language) -> Record:
        """Cancel a job, or wait a moment for it, and tell its progress or its outcome."""
        job = self._jobs[given["job"]]
        if given.get("cancel"):
            job.cancel()
        if not job.over.wait(_PATIENCE):
            stages = [[each.title.text(language), each.done, each.total] for each in job.stages]
            return {"job": job.id, "stages": stages}
        faults = to_dict(job.error, language)["faults"] if job.error else None
        return {"over": True, "result": job.result, "faults": faults}

    def _started(self, lane: object, job: Job, language: Language) -> Record:
        self._jobs.start(lane, job)
        return self.job({"job": job.id}, language)

    def _document(self, given: Given) -> Document:
        path = self._folder.project(given["project"])
        with self._opening:
            if path not in self._documents:
                self._documents[path] = Document(self._folder, path)
            return self._documents[path]


def application(folder: Folder, default_language: Language) -> Starlette:
    """Return the workbench of a folder. It checks no key, so it must stand behind a `Guard`."""
    mimetypes.add_type("text/javascript", ".js")  # The registry of Windows may say otherwise.
    workbench = Workbench(folder)

    def language_of(request: Request) -> Language:
        asked = request.query_params.get("lang")
        return next((each for each in LANGUAGES if each == asked), default_language)

    def page(request: Request) -> Response:
        language = language_of(request)
        words = {phrase: translate(phrase, language) for phrase in script_phrases()}
        template = interactive.environment(language).get_template("workbench/page.html")
        return HTMLResponse(template.render(words=words))

    def styles(request: Request) -> Response:
        return Response(interactive.equation_styles(default_language), media_type="text/css")

    def download(request: Request) -> Response:
        try:
            path = folder.path(request.query_params.get("name", ""))
        except InputError:
            return Response(status_code=403)
        if path.suffix not in _DELIVERED or not path.is_file():
            return Response(status_code=404)
        return FileResponse(path, filename=path.name)

    def route(answer: Callable[[Given, Language], Record]) -> Route:
        async def endpoint(request: Request) -> Response:
            body, language = await request.body(), language_of(request)
            return await run_in_threadpool(_answered, answer, body, language)

        return Route(f"/api/{answer.__name__}", endpoint, methods=["POST"])

    names = (name for name in vars(Workbench) if not name.startswith("_"))
    return Starlette(
        routes=[
            Route("/", page),
            Route("/equations.css", styles),
            Route("/download", download),
            Mount("/static", StaticFiles(directory=STATIC)),
            *(route(getattr(workbench, name)) for name in names),
        ]
    )


def _answered(answer: Callable[[Given, Language], Record], body: bytes, lang: Language) -> Response:
    try:
        record, status = answer(json.loads(body), lang), 200
    except InputError as error:
        record, status = to_dict(error, lang), 422
    except OSError as error:
        record, status = to_dict(InputError(system_reason(error)), lang), 422
    except (LookupError, TypeError, ValueError, AttributeError) as error:
        traceback.print_exc()
        cause = Message("The request was not understood ({name}).", name=type(error).__name__)
        record, status = to_dict(InputError(cause), lang), 400
    return Response(json.dumps(record), status, media_type="application/json")


def _files(sent: Mapping[str, str]) -> dict[str, bytes]:
    return {name: b64decode(content) for name, content in sent.items()}


def _plain(value: object) -> object:
    """Return TOML's values as JSON's. Dates and infinite numbers become text."""
    if isinstance(value, dict):
        return {key: _plain(each) for key, each in value.items()}
    if isinstance(value, list):
        return [*map(_plain, value)]
    finite = isinstance(value, float) and math.isfinite(value)
    return value if finite or isinstance(value, str | int | None) else str(value)
