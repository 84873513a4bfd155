"""An uploaded file rides along in the form, since a browser forgets it when the page changes."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

from django.core import signing

MOST_MEGABYTES = 10
# Django takes 2.5 MB of form fields in one request.
MOST_PACKED = 2_000_000
MOST_PASTED = 400_000

_SALT = "rostering.imports.upload"


@dataclass(frozen=True)
class Upload:
    name: str
    data: bytes

    @cached_property
    def packed(self) -> str:
        """Signed, so that nothing is unpacked that was not within the limits."""
        # Latin-1 maps each byte to one character, and text compresses better than its base 64.
        return signing.dumps([self.name, self.data.decode("latin-1")], salt=_SALT, compress=True)

    @classmethod
    def unpack(cls, packed: str) -> Self | None:
        try:
            name, text = signing.loads(packed, salt=_SALT)
        except signing.BadSignature:
            return None
        return cls(name, text.encode("latin-1"))
