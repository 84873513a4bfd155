"""The embedded broker: kombu's filesystem transport, made safe for several processes.

kombu writes a message under its final name, so a reader can take it half-written. It also takes
one by copying it to the system's temporary folder, so two readers can get the same. Here both
steps are a rename inside the queue's own folder.
"""

import os
import time
import uuid
from pathlib import Path
from queue import Empty
from typing import Any

from kombu.transport import filesystem, virtual
from kombu.utils.json import dumps, loads


class Channel(filesystem.Channel):
    # Without broadcasts, the routing table stays in memory and needs no file to race for.
    supports_fanout = False
    get_table = virtual.Channel.get_table  # type: ignore[assignment]

    @property
    def folder(self) -> Path:
        folder = Path(self.transport_options["folder"])
        folder.mkdir(mode=0o700, exist_ok=True)
        return folder

    data_folder_in = data_folder_out = control_folder = folder

    def _put(self, queue: str, payload: Any, **options: Any) -> None:  # type: ignore[override]
        draft = self.folder / f"{time.time_ns()}_{uuid.uuid4()}.draft"
        draft.write_text(dumps(payload), encoding="utf-8")
        draft.rename(draft.with_suffix(f".{queue}.msg"))

    def _get(self, queue: str, timeout: float | None = None) -> dict[str, Any]:
        folder = self.folder
        for name in sorted(os.listdir(folder)):
            if name.partition(".")[2] != f"{queue}.msg":
                continue
            try:
                taken = (folder / name).rename(folder / f"{name}.taken")
            except FileNotFoundError:
                continue  # another worker was first
            content = taken.read_bytes()
            taken.unlink()
            try:
                return loads(content)
            except ValueError:
                continue  # cut short by a power cut; the clock requeues what was lost
        raise Empty


class Transport(filesystem.Transport):
    Channel = Channel
    polling_interval = 0.05
