"""How every kernel is compiled, and where the result is kept."""

from collections.abc import Callable
from hashlib import sha256
from pathlib import Path
from typing import Any, TypeVar

import numba

Function = TypeVar("Function", bound=Callable[..., Any])

_SOLVER = Path(__file__).parents[1]


def _cache_folder() -> str:
    """Numba notices a change in a kernel's own file alone, not in one that it calls."""
    sources = (path.read_bytes() for path in sorted(_SOLVER.rglob("*.py")))
    digest = sha256(b"".join(text for text in sources if b"\n@kernel" in text)).hexdigest()
    return str(Path(numba.config.CACHE_DIR or _SOLVER / "__pycache__") / f"kernels-{digest[:16]}")


_CACHE = _cache_folder()


def kernel(function: Function, **options: Any) -> Function:
    """Compiled without the interpreter's lock, so that threads run it side by side."""
    usual, numba.config.CACHE_DIR = numba.config.CACHE_DIR, _CACHE
    try:
        return numba.njit(cache=True, nogil=True, error_model="numpy", **options)(function)
    finally:
        numba.config.CACHE_DIR = usual


def kernel_inline(function: Function) -> Function:
    return kernel(function, inline="always")
