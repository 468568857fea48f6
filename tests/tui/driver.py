"""Drives the application by keys, and reads what its screen shows."""

from contextlib import asynccontextmanager
from pathlib import Path

from textual import events
from textual.keys import _character_to_key

from aitg_tui.store import files
from aitg_tui.tui.app import AitgApp

SMALL, LARGE = (80, 24), (140, 45)
FILE = Path("firm.aitg")


class Driver:
    def __init__(self, pilot):
        self.pilot, self.app = pilot, pilot.app

    async def settle(self):
        await self.pilot.pause()
        while any(not worker.is_finished for worker in self.app.workers):
            await self.pilot.pause(0.02)
        await self.pilot.pause()

    async def press(self, *keys):
        await self.pilot.press(*keys)
        await self.settle()

    def send(self, *keys):
        for key in keys:
            named = {"\n": "enter", " ": "space"}.get(key) or (_character_to_key(key) if len(key) == 1 else key)
            self.app.post_message(events.Key(named, key if len(key) == 1 and key != "\n" else None))

    def send_paste(self, text):
        self.app.post_message(events.Paste(str(text)))

    async def type(self, text, *then):
        """All at once, as a fast typist on a slow link would."""
        self.send(*text, *then)
        await self.settle()

    async def paste(self, text):
        self.send_paste(text)
        await self.settle()

    def place_of(self, words):
        y, line = next((y, line) for y, line in enumerate(self.lines) if words in line)
        return line.index(words), y

    async def click(self, words):
        await self.pilot.click(offset=self.place_of(words))
        await self.settle()

    async def _mouse(self, kind, place, button=0):
        """By way of the application, as from a terminal."""
        x, y = place
        self.app.post_message(kind(None, x, y, 0, 0, button, False, False, False, screen_x=x, screen_y=y))
        await self.settle()

    async def drag(self, start, end):
        await self._mouse(events.MouseMove, start)
        await self._mouse(events.MouseDown, start, 1)
        await self._mouse(events.MouseMove, end, 1)
        await self._mouse(events.MouseUp, end, 1)

    async def wheel(self, notches, place=(40, 12)):
        for _ in range(abs(notches)):
            await self._mouse(events.MouseScrollDown if notches > 0 else events.MouseScrollUp, place)

    @property
    def lines(self):
        screen = self.app.screen
        return [strip.text for strip in screen._compositor.render_strips(screen.size)]

    @property
    def text(self):
        """With runs of spaces and line ends as one space."""
        return " ".join(" ".join(self.lines).split())

    @property
    def page(self):
        """The whole of the top screen's last document or list, also what is scrolled out of view."""
        screen = self.app.screen
        if documents := screen.query("DocumentView"):
            return " ".join(documents.last().page.text.split())
        return " ".join(" ".join(item.prompt.label.plain for item in screen.query_one("PickList").options).split())

    @property
    def saved(self):
        return files.read_assessment(self.app.opened.editor.path)


@asynccontextmanager
async def driving(assessment=None, size=SMALL, path=None):
    """With an assessment, opens a new file of it; with a path, that file; with neither, the home screen."""
    if assessment:
        files.create(path := FILE, assessment)
    async with AitgApp(path).run_test(size=size, notifications=True) as pilot:
        driver = Driver(pilot)
        await driver.settle()
        yield driver
