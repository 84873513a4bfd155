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
    """Compiled without the interpreter's lock, so that threads run it side by side.

    It may not allocate: that spares the counting of references, which costs more than many a step.
    """
    options.setdefault("_nrt", False)
    usual, numba.config.CACHE_DIR = numba.config.CACHE_DIR, _CACHE
    try:
        compile_ = numba.njit(
            cache=True, nogil=True, error_model="numpy", no_cfunc_wrapper=True, **options
        )
        compiled = compile_(function)
    finally:
        numba.config.CACHE_DIR = usual
    # Or it is compiled once more for each constant, and each size of integer, that it is given.
    template = compiled.get_call_template
    compiled.get_call_template = lambda kinds, named: template(list(map(_widest, kinds)), named)
    return compiled


def kernel_inline(function: Function) -> Function:
    return kernel(function, inline="always")


def kernel_allocating(function: Function) -> Function:
    return kernel(function, _nrt=True)


def kernel_inner(function: Function) -> Function:
    """Only other kernels may call it, which saves compiling a way in from Python."""
    return kernel(function, no_cpython_wrapper=True)


def _widest(kind: Any) -> Any:
    kind = numba.types.unliteral(kind)
    return numba.int64 if isinstance(kind, numba.types.Integer) else kind
