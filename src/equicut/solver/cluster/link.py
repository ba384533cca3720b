"""The connection to a Dask scheduler.

Every call that waits for the network runs on a thread of its own, so that limits, Ctrl-C and
checkpoints keep working when the scheduler or a worker does not answer.
"""

import logging
import queue
import threading
import uuid
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import Any

import dask
from distributed import Client, Future, LocalCluster

from equicut.errors import ClusterError, InputError
from equicut.solver.attempt import Attempt
from equicut.solver.cluster.spread import Spread
from equicut.solver.cluster.worker import Outcome, Post, Slice, announce, search_slice
from equicut.solver.frontier import Frontier
from equicut.solver.run import Run, native_arguments

CONNECT_SECONDS = 4
LOCAL_CONFIG = {  # Dask's watch on itself would take a tenth of a core from the search
    "distributed.worker.profile.enabled": False,
    "distributed.admin.tick.interval": "500ms",
    "distributed.admin.system-monitor.interval": "5s",
}
Inbox = list[tuple[str, Outcome]]


class Cluster:
    def __init__(self, run: Run, client: Client) -> None:
        self._run, self._client = run, client
        self.post = f"equicut/{client.id}/{uuid.uuid4().hex}"
        self.recalls = 0  # raising it calls the running slices back
        self._slots = 0
        self._futures: dict[str, tuple[Future[Any], Inbox]] = {}
        self._done: queue.SimpleQueue[Future[Any] | None] = queue.SimpleQueue()
        self._results: queue.SimpleQueue[tuple[str, Outcome] | BaseException] = queue.SimpleQueue()
        self._closed = threading.Event()

    @property
    def slots(self) -> int:
        """How many tasks can run at once. With no worker yet, a task waits for the first."""
        return max(1, self._slots)

    def open(self) -> None:
        client = self._client
        with suppress(Exception):  # only tidying up, which a scheduler may forbid
            for post in client.run_on_scheduler(_orphaned_posts):
                client.unregister_worker_plugin(post)
        try:
            client.register_plugin(Post(native_arguments(self._run.problem)), name=self.post)
            self._slots = sum(client.nthreads().values())
        except Exception as error:
            raise ClusterError(
                f"the cluster did not take the problem ({error!r}). The scheduler must be running, "
                "and it and every worker need the same equicut as this process"
            ) from error
        for target in self._fetch, self._watch:
            threading.Thread(target=target, daemon=True).start()

    def close(self) -> None:
        self._closed.set()
        self._done.put(None)
        self._futures.clear()  # Dask drops the tasks of futures that are let go
        cleaner = threading.Thread(target=self._unregister, daemon=True)
        cleaner.start()
        cleaner.join(0.3)

    def spread(self, attempt: Attempt, frontier: Frontier) -> Spread:
        return Spread(self, attempt, frontier)

    def submit(self, task: Slice, inbox: Inbox) -> str:
        """Start a task. `deliver` will put its key and outcome into the inbox."""
        key = f"equicut-{uuid.uuid4().hex}"
        try:
            future = self._client.submit(search_slice, task, key=key, retries=2)
        except Exception as error:
            raise self._failure(error) from error
        self._futures[key] = future, inbox
        future.add_done_callback(self._done.put)
        return key

    def deliver(self, seconds: float) -> None:
        """Wait up to `seconds` for outcomes, and hand out all that have come."""
        if self._client.status != "running":
            raise self._failure(None)
        with suppress(queue.Empty):
            arrival = self._results.get(timeout=seconds)
            while True:
                if isinstance(arrival, BaseException):
                    raise self._failure(arrival) from arrival
                self._futures.pop(arrival[0])[1].append(arrival)
                arrival = self._results.get_nowait()

    def _failure(self, error: BaseException | None) -> ClusterError:
        lost = self._client.status != "running" or isinstance(error, OSError) or error is None
        cause = "lost the Dask scheduler" if lost else f"a task on the cluster failed ({error!r})"
        now, checkpoint = self._run.progress(), self._run.settings.checkpoint
        advice = f"The same command resumes from {checkpoint}" if checkpoint else "No checkpoint"
        return ClusterError(f"{cause}, at cut {now.cut} and bound {now.lower_bound}. {advice}")

    def _fetch(self) -> None:
        """Gather all finished tasks in one request."""
        while not self._closed.is_set():
            done = [self._done.get()]
            while not self._done.empty():
                done.append(self._done.get())
            try:
                futures = [future for future in done if future is not None]
                for future, outcome in zip(futures, self._client.gather(futures), strict=True):
                    if outcome is None:
                        raise LookupError("a worker has lost the problem")
                    self._results.put((str(future.key), outcome))
            except BaseException as error:
                self._results.put(error)

    def _watch(self) -> None:
        """Announce better cuts and recalls, and count the workers. Only speed rests on these."""
        announced, rounds = (self._run.cut, 0), 0
        while not self._closed.wait(0.05):
            with suppress(Exception):
                if (news := (self._run.cut, self.recalls)) != announced:
                    announced, sides = news, self._run.sides
                    self._client.run(announce, self.post, sides, news[1], on_error="ignore")
                if (rounds := rounds + 1) % 20 == 0:
                    self._slots = sum(self._client.nthreads().values())

    def _unregister(self) -> None:
        with suppress(Exception):
            self._client.unregister_worker_plugin(self.post)


def _orphaned_posts(dask_scheduler: Any) -> list[str]:
    """The problems that clients left behind when they were killed."""
    posts = [name for name in dask_scheduler.worker_plugins if name.startswith("equicut/")]
    return [post for post in posts if post.split("/")[1] not in dask_scheduler.clients]


@contextmanager
def connect(run: Run) -> Iterator[Cluster]:
    """Reach or start the cluster of the run's settings. A caller's own client stays open."""
    with ExitStack() as stack:
        cluster = Cluster(run, _client(run, stack))
        cluster.open()
        stack.callback(cluster.close)
        yield cluster


def _client(run: Run, stack: ExitStack) -> Client:
    where = run.settings.cluster
    if isinstance(where, Client):
        return where
    if where == "local":
        stack.enter_context(dask.config.set(LOCAL_CONFIG))
        where = stack.enter_context(
            LocalCluster(
                n_workers=run.settings.thread_count,
                threads_per_worker=1,
                host="127.0.0.1",
                dashboard_address="127.0.0.1:0",
                worker_dashboard_address="127.0.0.1:0",
                scheduler_kwargs={"dashboard": False},
                memory_limit=0,
                silence_logs=logging.CRITICAL,
            )
        )
    address = getattr(where, "scheduler_address", where)
    if not isinstance(address, str) or not address:
        raise InputError(f"cluster must be a Dask client, an address or 'local', not {where!r:.60}")
    try:
        client = Client(where, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError, OverflowError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from None
    stack.callback(_close, client)
    return client


def _close(client: Client) -> None:
    with suppress(Exception):
        client.close(timeout=1)
