"""Ctrl-C as a request to stop, so that it never lands in the middle of an update."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from equicut.solver.run import Run

INTERRUPTED = "interrupted"


@contextmanager
def stop_on_signals(run: Run) -> Iterator[None]:
    """A handler that the caller installed is left alone. A second Ctrl-C raises at once."""

    def interrupt(*_: object) -> None:
        run.stop_reason = INTERRUPTED
        signal.signal(signal.SIGINT, signal.default_int_handler)

    ours = (
        threading.current_thread() is threading.main_thread()
        and signal.getsignal(signal.SIGINT) is signal.default_int_handler
    )
    try:
        if ours:
            signal.signal(signal.SIGINT, interrupt)
        yield
    except KeyboardInterrupt:
        run.stop_reason = INTERRUPTED
    finally:
        if ours:
            signal.signal(signal.SIGINT, signal.default_int_handler)
