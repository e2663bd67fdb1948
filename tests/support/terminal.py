"""Running the command line in a pseudo-terminal, as a user who reads each question."""

import os
import re
import select
import signal
import subprocess
import sys

_PROMPT = re.compile(r"[:：] $")


def _heed_interrupts():
    """A shell tells the programs that it starts in the background to ignore them."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


class Terminal:
    def __init__(self, *arguments):
        import pty

        self._screen, theirs = pty.openpty()
        self._process = subprocess.Popen(
            [sys.executable, "-m", "nomograms", *map(str, arguments)],
            stdin=theirs,
            stdout=theirs,
            stderr=theirs,
            env=os.environ | {"PYTHONUTF8": "1"},
            preexec_fn=_heed_interrupts,
        )
        os.close(theirs)
        self.shown = ""

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._process.kill()
        self._process.wait()
        os.close(self._screen)

    def question(self):
        """All that is shown up to the next prompt, or up to the end."""
        new = b""
        while not _PROMPT.search(new.decode(errors="ignore")) or self._has_more(0.02):
            assert self._has_more(60), f"it waits without a prompt after:\n{new.decode()}"
            try:
                part = os.read(self._screen, 65536)
            except OSError:  # Linux's way to say that the program has ended
                break
            if not part:
                break
            new += part
        self.shown += (text := new.decode().replace("\r", ""))
        return text

    def _has_more(self, seconds):
        return bool(select.select([self._screen], [], [], seconds)[0])

    def type(self, asked, answer):
        text = self.question()
        assert asked in " ".join(text.split()), text
        os.write(self._screen, f"{answer}\n".encode())

    def choose(self, asked, choice):
        """Type the number of the first choice that has these words."""
        text = self.question()
        assert asked in " ".join(text.split()), text
        found = re.search(rf"(?m)^ +(\d+)\. .*{re.escape(choice)}", text)
        assert found, text
        os.write(self._screen, f"{found[1]}\n".encode())

    def interrupt(self, number):
        self.question()
        self._process.send_signal(number)

    def end(self):
        """The exit status."""
        self.question()
        return self._process.wait(60)
