"""The workbench without a browser or a socket, and its pages as elements."""

import re
from html.parser import HTMLParser

from flangedb.web.server import create_datasette

ROOT = "/-/flangedb/"


class Page(HTMLParser):
    def __init__(self, response):
        super().__init__()
        self.response, self.status, self.address = response, response.status_code, response.url
        self.elements, self.text = [], ""
        self.feed(re.sub(r"<style.*?</style>", "", response.text, flags=re.S))
        self.text = " ".join(self.text.split())

    def handle_starttag(self, tag, attrs):
        self.elements.append((tag, dict(attrs)))

    def handle_data(self, data):
        self.text += data

    def all(self, tag):
        return [attributes for name, attributes in self.elements if name == tag]

    def by_id(self, name):
        return next(attributes for _, attributes in self.elements if attributes.get("id") == name)

    def link_to(self, part):
        return next(link["href"] for link in self.all("a") if part in link["href"])


class Workbench:
    def __init__(self, runner, database=None, datasette=None):
        self.runner, self.datasette = runner, datasette or create_datasette(database)
        runner.run(self.datasette.invoke_startup())

    def request(self, method, path, **options):
        address = path if path.startswith("/") else self.datasette.urls.path(ROOT + path)
        return self.datasette.client.request(
            method, address, follow_redirects=True, avoid_path_rewrites=True, **options
        )

    def send(self, method, path, **options):
        return self.runner.run(self.request(method, path, **options))

    def open(self, path, /, **query):
        return Page(self.send("GET", path, params=query or None))
