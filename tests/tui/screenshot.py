"""Writes the README's picture: `python -m tests.tui.screenshot`."""

import asyncio
import contextlib
import os
import re
import tempfile

from tests.support import ROOT
from tests.tui.driver import driving

PICTURE = ROOT / "docs" / "screenshot.svg"


async def picture():
    async with driving() as user:
        await user.press("e")
        svg = user.app.export_screenshot()
    # It must show the same wherever it is opened, and fetch no font.
    svg = re.sub(r"@font-face \{.*?\}\s*", "", svg, flags=re.DOTALL)
    return re.sub(r"terminal-\d+", "terminal", svg)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        os.environ["AITG_HOME"] = folder
        PICTURE.write_bytes(asyncio.run(picture()).encode("utf-8"))
