"""How much more memory this process can take."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

_MEMBERSHIP, _GROUPS = Path("/proc/self/cgroup"), Path("/sys/fs/cgroup")

# For each version of Linux control groups: the controller, and the files of its limit and its use.
_FILES = {"": ("memory.max", "anon"), "memory": ("memory.limit_in_bytes", "total_rss")}


def free_memory() -> int:
    import psutil

    return min([psutil.virtual_memory().available, *_room_in_groups()])


def _room_in_groups() -> Iterator[int]:
    """What the limit leaves, in our control group and in each one around it."""
    with suppress(OSError):
        for line in _MEMBERSHIP.read_text().splitlines():
            _, controllers, path = line.split(":", 2)
            for controller in _FILES.keys() & controllers.split(","):
                limit, use = _FILES[controller]
                own = Path(path.lstrip("/"))
                for group in (_GROUPS / controller / each for each in (own, *own.parents)):
                    with suppress(OSError, ValueError):  # no such group here, or the limit is "max"
                        yield int((group / limit).read_text()) - _statistic(group, use)


def _statistic(group: Path, name: str) -> int:
    with suppress(OSError, ValueError):
        words = (group / "memory.stat").read_text().split()
        return int(words[words.index(name) + 1])
    return 0
