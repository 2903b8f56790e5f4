"""How much the server takes, and how often."""

from collections import OrderedDict, deque
from collections.abc import Callable
from dataclasses import dataclass
from http import HTTPStatus
from ipaddress import IPv6Address, IPv6Network
from math import ceil
from time import monotonic

from grader.web.refusals import RefusedError
from grader.workers import SECONDS
from reference.model.text import Text

MINUTE = 60
TOO_OFTEN = Text(
    "С вашего адреса пришло больше {limit} запросов за минуту. Повторите через {seconds} с.",
    "Your address has sent over {limit} requests in a minute. Try again in {seconds} s.",
)


@dataclass(frozen=True)
class Limits:
    upload_megabytes: int = 10
    class_megabytes: int = 500
    queue: int = 120  # students' jobs that run or wait
    per_minute: int = 300  # from one address, which a whole classroom may share
    seconds: float = SECONDS
    workers: int | None = None


class RateLimit:
    """Counts each client's requests of the last minute, and remembers nobody for longer."""

    def __init__(self, per_minute: int, clock: Callable[[], float] = monotonic) -> None:
        self._per_minute, self._clock = per_minute, clock
        self._times: OrderedDict[str, deque[float]] = OrderedDict()  # the longest silent first

    def spend(self, address: str) -> None:
        now, client = self._clock(), _client(address)
        while self._times and next(iter(self._times.values()))[-1] <= now - MINUTE:
            self._times.popitem(last=False)
        times = self._times.setdefault(client, deque(maxlen=self._per_minute))
        if len(times) == self._per_minute and (wait := ceil(times[0] + MINUTE - now)) > 0:
            message = TOO_OFTEN.format(limit=self._per_minute, seconds=wait)
            raise RefusedError(message, HTTPStatus.TOO_MANY_REQUESTS, wait)
        times.append(now)
        self._times.move_to_end(client)


def _client(address: str) -> str:
    """One IPv6 machine has a whole /64 of addresses to choose from."""
    try:
        parsed = IPv6Address(address)
    except ValueError:
        return address
    return str(parsed.ipv4_mapped or IPv6Network((int(parsed), 64), strict=False))
