"""Ctrl-C and SIGTERM as requests to stop, so that neither lands in the middle of an update."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from equicut.solver.run import Run

INTERRUPTED, TERMINATED = "interrupted", "terminated"


@contextmanager
def stop_on_signals(run: Run) -> Iterator[None]:
    """A handler that the caller installed is left alone, and a second Ctrl-C raises at once.

    SIGTERM is caught only where there is a checkpoint to save.
    """
    defaults: dict[int, Any] = {signal.SIGINT: signal.default_int_handler}
    if run.settings.checkpoint is not None:
        defaults[signal.SIGTERM] = signal.SIG_DFL
    in_main = threading.current_thread() is threading.main_thread()
    ours = [
        number for number in defaults if in_main and signal.getsignal(number) == defaults[number]
    ]

    def request_stop(number: int, _: object) -> None:
        run.stop_reason = INTERRUPTED if number == signal.SIGINT else TERMINATED
        if number == signal.SIGINT:
            signal.signal(number, defaults[number])

    try:
        for number in ours:
            signal.signal(number, request_stop)
        yield
    except KeyboardInterrupt:
        run.stop_reason = INTERRUPTED
    finally:
        for number in ours:
            signal.signal(number, defaults[number])
