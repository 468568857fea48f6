"""A program in a real pseudo-terminal, for what the pilot cannot show: signals, hang-ups and time. POSIX only."""

import os
import select
import subprocess
import time

PATIENCE_SECONDS = 60


class Terminal:
    def __init__(self, command, size=(80, 24), **options):
        import fcntl
        import pty
        import termios

        self.master, slave = pty.openpty()
        termios.tcsetwinsize(slave, size[::-1])
        environment = {key: value for key, value in os.environ.items() if key not in ("COLUMNS", "LINES", "NO_COLOR")}
        environment |= {"TERM": "xterm-256color", "COLORTERM": "truecolor", "PYTHONUTF8": "1", **options.pop("env", {})}
        self.seen = b""
        self.started = time.perf_counter()
        self.process = subprocess.Popen(
            list(map(str, command)),
            stdin=slave,
            stdout=slave,
            stderr=slave,
            env=environment,
            start_new_session=True,
            preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0),  # noqa: PLW1509 (makes it the controlling terminal)
            **options,
        )
        os.close(slave)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        self.hang_up()

    def hang_up(self):
        if self.master is not None:
            os.close(self.master)
            self.master = None

    def send(self, keys):
        self.seen = b""
        self.started = time.perf_counter()
        os.write(self.master, keys.encode())

    def _read(self, seconds):
        if not select.select([self.master], [], [], seconds)[0]:
            return False
        try:
            chunk = os.read(self.master, 1 << 16)
        except OSError:  # the program has ended
            return False
        self.seen += chunk
        return bool(chunk)

    def wait_for(self, words):
        """Seconds from the start, or from the last keys, until the frame that holds the words has been written."""
        while words.encode() not in self.seen:
            if not self._read(PATIENCE_SECONDS):
                raise TimeoutError(f"{words!r} never came; the last output was {self.seen[-2000:]!r}")
        ended = time.perf_counter()
        while self._read(0.001):
            ended = time.perf_counter()
        return ended - self.started

    def rest(self, seconds=0.05):
        while self._read(seconds):
            pass

    def exit_status(self):
        while (
            self.master is not None
            and self.process.poll() is None
            and time.perf_counter() < self.started + PATIENCE_SECONDS
        ):
            self._read(0.05)
        return self.process.wait(PATIENCE_SECONDS)
