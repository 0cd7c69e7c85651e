"""The solver's process. The Go package internal/format/bridge defines the messages."""

import errno
import io
import json
import os
import signal
import subprocess
import sys
import tempfile
import threading
import weakref
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import IO, Any, NoReturn, cast

from argogo import SolverError, executable

PROTOCOL = 2

Message = dict[str, Any]

_encode = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode
_children: "weakref.WeakSet[Child]" = weakref.WeakSet()


class Child:
    """A running `argogo bridge`. It ends with its input, and so with Python, however that dies."""

    def __init__(self) -> None:
        command = [str(executable()), "bridge"]
        self._log = tempfile.TemporaryFile()  # noqa: SIM115 (it lives as long as the process)
        # In a group of its own, the process does not get the terminal's Ctrl-C.
        flags = 0
        if sys.platform == "win32":
            flags = subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW
        try:
            self.process = subprocess.Popen(
                command,
                bufsize=0,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._log,
                start_new_session=True,
                creationflags=flags,
            )
        except OSError as error:
            self._log.close()
            raise SolverError(f"cannot start {command[0]}: {error}") from error
        self._requests = cast(io.FileIO, self.process.stdin)
        self._replies = io.BufferedReader(cast(io.FileIO, self.process.stdout))
        self._finalizer = weakref.finalize(self, _end, self.process, self._log)
        self._greeted = False
        self._why_ended = ""
        self._asking = threading.Lock()
        self._stopping = False
        _children.add(self)

    def close(self, why: str = "the solver was closed") -> None:
        """End the process. Any later use raises SolverError with the first reason that was given."""
        self._why_ended = self._why_ended or why
        self._finalizer()

    def stop(self) -> None:
        """Make the running `ask` return soon. Any thread may call it."""
        self._stopping = True

    def require_idle(self) -> None:
        """Raise SolverError unless the process can take a request."""
        if self._why_ended:
            raise SolverError(self._why_ended)
        if self._asking.locked():
            raise SolverError("the solver is searching: a callback or another thread may only call stop()")

    def tell(self, compose: Callable[[], Message]) -> None:
        """Send a request that gets no reply. Once `compose` is called, it is sent or the process is ended."""
        self.require_idle()
        with self._in_step():
            self._write(compose())

    def ask(
        self, compose: Callable[[], Message], meanwhile: Callable[[], None], on_solution: Callable[[Message], None]
    ) -> tuple[Message, bool]:
        """As `tell`, for a question. Call `meanwhile`, then return the outcome and whether Ctrl-C was pressed."""
        self.require_idle()
        self._stopping = False
        with self._asking, _first_interrupt(self.stop) as interrupted, self._in_step():
            self._write(compose())
            meanwhile()
            reply, failure = self._await_end(on_solution)
        if failure:
            raise failure
        if "error" in reply:
            raise SolverError(reply["error"])
        return reply["outcome"], interrupted()

    def _await_end(self, on_solution: Callable[[Message], None]) -> tuple[Message, BaseException | None]:
        """Return the last reply. What the callback raises stops the search, and is returned too."""
        failure = None
        while True:
            reply = self._read()
            if "outcome" in reply or "error" in reply:
                return reply, failure
            if "solution" in reply and not failure:
                try:
                    on_solution(reply["solution"])
                except BaseException as error:  # noqa: BLE001 (it is raised once the search has ended)
                    failure, self._stopping = error, True
            if self._stopping:
                self._write({"stop": True})
            elif "solution" in reply:
                self._write({"next": True})

    @contextmanager
    def _in_step(self) -> Iterator[None]:
        """End the process if an exchange breaks off, since a later one could take its replies for its own."""
        try:
            if not self._greeted:
                self._check_greeting()
            yield
        except BaseException as error:
            self.close(str(error) if isinstance(error, SolverError) else f"the solver was ended by {error!r}")
            raise

    def _check_greeting(self) -> None:
        protocol = self._read().get("protocol")
        if protocol != PROTOCOL:
            raise SolverError(f"{executable()} speaks protocol {protocol}, but this package speaks {PROTOCOL}")
        self._greeted = True

    def _write(self, request: Message) -> None:
        rest = memoryview((_encode(request) + "\n").encode())
        try:
            while rest:
                rest = rest[self._requests.write(rest) :]
        except (BrokenPipeError, ValueError):
            self._raise_death()
        except OSError as error:
            # This is how Windows reports a broken pipe.
            if error.errno != errno.EINVAL:
                raise
            self._raise_death()

    def _read(self) -> Message:
        line = b""
        # Another thread may have closed the solver.
        with suppress(ValueError):
            line = self._replies.readline()
        if not line.endswith(b"\n"):
            self._raise_death()
        try:
            return cast(Message, json.loads(line))
        except ValueError:
            raise SolverError(f"the solver sent {line[:200]!r}, which is no message") from None

    def _raise_death(self) -> NoReturn:
        if self._why_ended:
            raise SolverError(self._why_ended) from None
        status = self.process.wait()
        cause = f"exit status {status}" if status >= 0 else f"signal {-status} ({signal.strsignal(-status)})"
        self._log.seek(0)
        # Go puts the cause of a crash first, and then a trace of any length.
        said = self._log.read(4000).decode(errors="replace").strip()
        raise SolverError(f"the solver ended with {cause}" + (f": {said}" if said else "")) from None

    def _disown(self) -> None:
        """In a fork of Python, let go of the pipe that would keep the process alive after its parent."""
        self._why_ended = "this solver belongs to the process that made it: make a new one after a fork"
        self._finalizer.detach()
        self._requests.close()
        # Otherwise Popen warns of a process that it cannot wait for.
        self.process.returncode = 0


def _end(process: "subprocess.Popen[bytes]", log: IO[bytes]) -> None:
    with log, process:
        process.kill()


@contextmanager
def _first_interrupt(react: Callable[[], None]) -> Iterator[Callable[[], bool]]:
    """Have the first Ctrl-C call `react` and raise nothing, unless the program handles Ctrl-C itself."""
    pressed = False

    def handle(*_: object) -> None:
        nonlocal pressed
        pressed = True
        signal.signal(signal.SIGINT, signal.default_int_handler)
        react()

    in_main_thread = threading.current_thread() is threading.main_thread()
    if in_main_thread and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, handle)
    try:
        yield lambda: pressed
    finally:
        if signal.getsignal(signal.SIGINT) is handle:
            signal.signal(signal.SIGINT, signal.default_int_handler)


def _disown_all() -> None:
    for child in _children:
        child._disown()


if sys.platform != "win32":
    os.register_at_fork(after_in_child=_disown_all)
