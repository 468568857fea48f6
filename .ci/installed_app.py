"""Checks that an installed package carries what the application needs: its stylesheet and its example."""

import asyncio
from pathlib import Path

import aitg_tui
from aitg_tui.tui.app import AitgApp


async def export_the_example():
    async with AitgApp().run_test() as pilot:
        await pilot.press("e", "X")
        await pilot.app.workers.wait_for_complete()


assert "site-packages" in aitg_tui.__file__, aitg_tui.__file__
asyncio.run(export_the_example())
assert Path("reports/brackenridge-freight-fictional-round-2.md").exists()
