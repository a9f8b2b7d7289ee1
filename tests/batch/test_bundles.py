"""The rows of a long table go to the workers in bundles."""

import os
from functools import partial

from pruzhina.batch import jobs, pool


def test_a_row_that_crashes_or_raises_takes_no_other_with_it():
    tasks = [partial(abs, -k) for k in range(65)]
    tasks[3], tasks[47] = partial(os._exit, 1), partial(int, "word")
    answers = list(jobs._in_bundles(tasks, 2, 60, None))
    assert sorted(k for k, _ in answers) == list(range(65))
    assert sorted(k for k, answer in answers if answer != k) == [3, 47]
    assert all(isinstance(dict(answers)[k], pool.Lost) for k in (3, 47))
