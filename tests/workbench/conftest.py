import json
from http.client import HTTPConnection
from threading import Thread
from urllib.parse import urlsplit

import pytest

from calculista.workbench.server import Server


class Served:
    """A workbench on a folder of its own, and a client that speaks to it as its page does."""

    def __init__(self, folder):
        self.folder, self.server = folder, Server(folder, 0, "en")
        self.address = self.server.address
        _, self.host, self.root, *_ = urlsplit(self.address)
        Thread(target=self.server.run, daemon=True).start()

    def request(self, method, path, body=None, **headers):
        connection = HTTPConnection(self.host)
        connection.request(method, path, body, headers)
        response = connection.getresponse()
        return response.status, response.read()

    def ask(self, name, **given):
        return json.loads(self.request("POST", f"{self.root}api/{name}", json.dumps(given))[1])

    def state(self):
        return self.ask("state", project="a.toml")

    def edit(self, **given):
        return self.ask("edit", project="a.toml", **{"base": self.state()["digest"]} | given)

    def begin(self, task, **given):
        revision = self.state()["revision"]
        return self.ask("work", project="a.toml", task=task, revision=revision, **given)

    def finish(self, answer):
        while not answer.get("over"):
            answer = self.ask("job", job=answer["job"])
        return answer

    def work(self, task, **given):
        answer = self.finish(self.begin(task, **given))
        assert not answer["faults"]
        return answer["result"]


@pytest.fixture
def serve(tmp_path):
    """Start a workbench on the folder "work", which is empty at first."""
    (folder := tmp_path / "work").mkdir()
    started = []
    yield lambda: started.append(Served(folder)) or started[-1]
    for each in started:
        each.server.stop()
