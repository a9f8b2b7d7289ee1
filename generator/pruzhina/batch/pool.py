"""Worker processes that may crash or hang without taking the other tasks with them.

The standard library's pools cannot do that: one dead worker breaks the pool, and a hung one cannot be stopped.
"""

import gc
import signal
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from itertools import count
from threading import Event
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from pruzhina.base.language import tr
from pruzhina.batch.interrupts import starting_a_worker

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

T = TypeVar("T")

PATIENCE = 300.0  # s for one spring
_RARELY = 2_000_000  # new objects between two collections of garbage
_BETWEEN_FULL_COLLECTIONS = 200  # tasks


class Lost(NamedTuple):
    """In place of a task's answer."""

    reason: str


def _collect(done: int) -> None:
    """A task's cycles may hold much of the kernel's memory. What outlives a task is mostly the libraries' own."""
    if done == 1:
        gc.freeze()
    else:
        gc.collect(0 if done % _BETWEEN_FULL_COLLECTIONS else 2)


def _serve(pipe: "Connection", prepare: Callable[[], None] | None) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # The libraries make a million objects that never die, and looking them over takes a third of their loading.
    gc.set_threshold(_RARELY)
    try:
        if prepare:
            prepare()
        for done in count(1):
            task = pipe.recv()
            try:
                answer = task()
            except Exception as error:
                answer = error_as_lost(error)
            pipe.send(answer)
            _collect(done)
    except (EOFError, OSError):
        return


def error_as_lost(error: Exception) -> Lost:
    return Lost(tr("a fault of the program: {error}", error=f"{type(error).__name__}: {error}"))


class Worker:
    def __init__(self, prepare: Callable[[], None] | None = None) -> None:
        import multiprocessing

        context = multiprocessing.get_context("spawn")
        pipes: tuple[Any, Any] = context.Pipe()
        self.pipe: Connection = pipes[0]
        self._process = context.Process(target=_serve, args=(pipes[1], prepare), daemon=True)
        with starting_a_worker():
            self._process.start()
        pipes[1].close()
        self.deadline = float("inf")

    def start(self, task: Callable[[], object], patience: float) -> None:
        self.deadline, self._patience = time.monotonic() + patience, patience
        try:
            self.pipe.send(task)
        except OSError:
            self.deadline = 0  # it has died, and `answer` will tell

    def answer(self) -> Any:
        """Waits until the deadline. After a Lost, see `is_alive`."""
        try:
            if self.pipe.poll(max(0, self.deadline - time.monotonic())):
                return self.pipe.recv()
            reason = tr("it took more than {seconds:g} s, and was stopped", seconds=self._patience)
        except (EOFError, OSError):
            reason = tr("its worker process has crashed")
        self.stop()
        return Lost(reason)

    @property
    def is_alive(self) -> bool:
        return not self.pipe.closed

    def stop(self) -> None:
        self._process.kill()
        self._process.join()
        self.pipe.close()


def answers(
    tasks: Iterable[Callable[[], T]], jobs: int, patience: float, stop: Event | None = None
) -> Iterator[tuple[int, T | Lost]]:
    """Each task's number and its answer, as they come. Closing the iterator, or setting `stop`, ends the workers."""
    from multiprocessing.connection import wait

    waiting = deque(enumerate(tasks))
    idle: list[Worker] = []
    busy: dict[Worker, int] = {}

    def hand_out() -> None:
        while waiting and len(busy) < jobs:
            worker = idle.pop() if idle else Worker()
            busy[worker], task = waiting.popleft()
            worker.start(task, patience)

    try:
        hand_out()
        while busy and not (stop and stop.is_set()):
            first = min(busy, key=lambda worker: worker.deadline)
            ready = wait([worker.pipe for worker in busy], 0.2)
            if not ready and time.monotonic() < first.deadline:
                continue
            is_late = time.monotonic() >= first.deadline
            worker = first if is_late else next(worker for worker in busy if worker.pipe in ready)
            answer, number = worker.answer(), busy.pop(worker)
            idle += [worker] * worker.is_alive
            hand_out()
            yield number, answer
    finally:
        for worker in (*idle, *busy):
            worker.stop()
