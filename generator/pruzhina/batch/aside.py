"""The CAD kernel in a process of its own. It loads there while this one solves, draws and typesets."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any, TypeVar

from pruzhina._errors import BuildError, PruzhinaError
from pruzhina._language import language, speaking
from pruzhina.batch.pool import PATIENCE, Lost, Worker
from pruzhina.geometry.kernel import loaded

T = TypeVar("T")


def _load_kernel() -> None:
    # The task that needs it will tell why it does not load.
    with suppress(BuildError):
        loaded()
        loaded("geometry.tube")


def _answered(task: Callable[[], T], spoken: str) -> T | PruzhinaError:
    try:
        with speaking(spoken):
            return task()
    except PruzhinaError as error:
        return error


class Aside:
    """One task at a time."""

    def __init__(self) -> None:
        self._worker = Worker(_load_kernel)

    def __call__(self, task: Callable[[], T]) -> Callable[[], T]:
        """Starts the task, and gives a way to wait for its answer."""
        if not self._worker.is_alive:
            self._worker = Worker(_load_kernel)
        self._worker.start(partial(_answered, task, language()), PATIENCE)
        return self._answer

    def _answer(self) -> Any:
        answer = self._worker.answer()
        if isinstance(answer, Lost):
            raise BuildError(answer.reason)
        if isinstance(answer, PruzhinaError):
            raise answer
        return answer

    def close(self) -> None:
        self._worker.stop()
