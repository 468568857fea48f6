"""Keys act in the order typed, however fast they come.

Textual hands each key to whichever widget has the focus when it arrives, and runs its binding later. Keys
typed ahead, as over a slow link, would reach the wrong widget: the first letters of a note would run commands.
"""

import asyncio

from textual import events
from textual.app import App
from textual.message import Message
from textual.message_pump import MessagePump

LONGEST_WAIT_SECONDS = 1


async def _caught_up(node: MessagePump) -> None:
    reached = asyncio.get_running_loop().create_future()
    if node.call_later(lambda: reached.set_result(None)):
        await asyncio.wait([reached, node.task], timeout=LONGEST_WAIT_SECONDS, return_when=asyncio.FIRST_COMPLETED)


class OrderedKeysApp(App[None]):
    _key_in_hand: events.Key | None = None
    _came_back = False

    def post_message(self, message: Message) -> bool:
        # A key that no widget took bubbles back here for the bindings. It must not queue behind later keys.
        if message is self._key_in_hand:
            self._came_back = True
            return True
        return super().post_message(message)

    async def on_event(self, event: events.Event) -> None:
        if not isinstance(event, events.Key | events.Paste) or event.is_forwarded:
            await super().on_event(event)
            return
        if isinstance(event, events.Key) and getattr(self.focused, "TAKES_KEYS_IN_BULK", False):
            event = await self._with_text_typed_ahead(event)
        self._key_in_hand, self._came_back = event if isinstance(event, events.Key) else None, False
        await super().on_event(event)
        await self._settle()
        self._key_in_hand = None
        if self._came_back:
            await super().on_event(event)
            await self._settle()

    async def _with_text_typed_ahead(self, first: events.Key) -> events.Key | events.Paste:
        """A burst of text becomes one paste, and so one save, or the screen would lag seconds behind it."""
        if not first.is_printable:
            return first
        text = first.character or ""
        while isinstance(key := self._peek_message(), events.Key) and key.is_printable and not key.is_forwarded:
            await self._get_message()
            text += key.character or ""
        return events.Paste(text) if len(text) > 1 else first

    async def _settle(self) -> None:
        """Waits for the focused widget and all above it to handle what they have, and for any screen that opens."""
        screen = None
        while self.screen_stack and screen is not self.screen:
            screen = self.screen
            await _caught_up(screen)
            for node in screen.focused.ancestors_with_self if screen.focused else ():
                if node is not self:
                    await _caught_up(node)
