"""Makes documents in other processes, which end when idle.

Their libraries are large, hold the interpreter's lock, and print to the console. A plain child
on two pipes, unlike `multiprocessing`, does not import the server's main module again, can be
stopped when it hangs, and ends with its parent.
"""

import atexit
import os
import pickle
import sys
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from queue import LifoQueue
from subprocess import PIPE, Popen
from threading import Lock, Timer
from typing import Any, TypeVar

_Result = TypeVar("_Result")
PROCESSES, IDLE_SECONDS, LONGEST_SECONDS = 2, 120, 90


class ChildLostError(RuntimeError):
    """The process crashed, or was stopped for taking too long."""


class _Child:
    def __init__(self) -> None:
        self.process: Popen[bytes] | None = None
        self.lock = Lock()
        self.idle: Timer | None = None

    def call(self, function: Callable[..., _Result], arguments: tuple[Any, ...]) -> _Result:
        job = pickle.dumps((function, arguments))
        with self.lock:
            if self.idle:
                self.idle.cancel()
            if not self.process or self.process.poll() is not None:
                self.stop()
                command = [sys.executable, "-P", "-m", __name__]
                paths = {"PYTHONPATH": os.pathsep.join(sys.path), "OPENBLAS_NUM_THREADS": "1"}
                self.process = Popen(command, stdin=PIPE, stdout=PIPE, env=os.environ | paths)
            assert self.process.stdin
            assert self.process.stdout
            watch = _after(LONGEST_SECONDS, self.process.kill)
            try:
                pickle.dump(job, self.process.stdin)
                self.process.stdin.flush()
                answer = pickle.load(self.process.stdout)
            except (OSError, EOFError, pickle.UnpicklingError) as error:
                self.stop()
                raise ChildLostError from error
            finally:
                watch.cancel()
            self.idle = _after(IDLE_SECONDS, self.rest)
        outcome: tuple[Exception | None, _Result] = pickle.loads(answer)
        if outcome[0]:
            raise outcome[0]
        return outcome[1]

    def rest(self) -> None:
        with self.lock:
            self.stop()

    def stop(self) -> None:
        if process := self.process:
            self.process = None
            with suppress(OSError), process:
                process.kill()


def _after(seconds: float, action: Callable[[], None]) -> Timer:
    timer = Timer(seconds, action)
    timer.daemon = True
    timer.start()
    return timer


_THREADS = ThreadPoolExecutor(PROCESSES, "documents")
# Last in, first out: the second process starts only while the first is busy.
_FREE = LifoQueue[_Child]()
for _child in [_Child() for _place in range(PROCESSES)]:
    _FREE.put(_child)
    atexit.register(_child.stop)
_RESERVED = _Child()
atexit.register(_RESERVED.stop)


def at_once(function: Callable[..., _Result], *arguments: Any) -> _Result:
    """For staff, who must not queue behind visitors' documents."""
    return _RESERVED.call(function, arguments)


def submit(function: Callable[..., _Result], *arguments: Any) -> Future[_Result]:
    """The function, its arguments and its result must be picklable."""

    def call() -> _Result:
        child = _FREE.get()
        try:
            return child.call(function, arguments)
        finally:
            _FREE.put(child)

    return _THREADS.submit(call)


def _serve() -> None:
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    if hasattr(os, "nice"):
        os.nice(5)
    while True:
        job = pickle.load(sys.stdin.buffer)
        try:
            function, arguments = pickle.loads(job)
            answer = pickle.dumps((None, function(*arguments)))
        except Exception as error:
            answer = pickle.dumps((error, None))
        pickle.dump(answer, answers)
        answers.flush()


if __name__ == "__main__":
    with suppress(EOFError, BrokenPipeError, KeyboardInterrupt):
        _serve()
