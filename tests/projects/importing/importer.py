"""Driving the import pages as a browser does."""

import html
import re

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from tests.editor import Page


class Importer:
    def __init__(self, client):
        self.client = client

    def upload(self, content, name="obra.csv", project=None):
        return self.post({"file": SimpleUploadedFile(name, content)}, self.start(project))

    def paste(self, text, project=None):
        return self.post({"pasted": text}, self.start(project))

    def start(self, project):
        return reverse("projects:import_into", args=[project.pk]) if project else reverse("projects:import")

    def post(self, fields, url=None):
        reply = self.client.post(url or self.url, fields, follow=True)
        self.status, self.page = reply.status_code, Page(reply.content.decode())
        self.url = reply.redirect_chain[-1][0] if reply.redirect_chain else url or self.url
        return self.page

    def confirm(self, **fields):
        seen = re.search(r'name="seen" value="([^"]*)"', self.page.source)
        return self.post({"do": "confirm", "seen": seen[1] if seen else "", **fields})

    def radio(self, label):
        """The field that choosing this radio button sends."""
        buttons = re.findall(r'type="radio" name="([^"]*)"[^>]* value="([^"]*)"[^>]*>([^<]*)', self.page.source)
        return next({name: value} for name, value, text in buttons if label in html.unescape(text))

    def column(self, letter, label):
        """The field that choosing this meaning for a column sends."""
        select = rf'<select name="([^"]*)"[^>]*"Meaning of column {letter}">(.*?)</select>'
        name, options = re.search(select, self.page.source, re.DOTALL).groups()
        return {name: re.search(rf'<option value="([^"]*)"[^>]*>{label}<', options)[1]}
