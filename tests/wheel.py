"""A wheel of this checkout, installed in an environment that holds only what the wheel asks for.

To be quick, it links those packages from our own environment and copies the compiled kernels.
"""

import shutil
import subprocess
import sys
import sysconfig
import venv
from importlib import metadata
from pathlib import Path

from packaging.requirements import Requirement

CHECKOUT = Path(__file__).parents[1]


def install_wheel(folder):
    """The path of the installed `evenshift` command."""
    from hatchling.builders.wheel import WheelBuilder

    [wheel] = WheelBuilder(str(CHECKOUT)).build(directory=str(folder), versions=["standard"])
    home = folder / "environment"
    venv.create(home, symlinks=True)
    pip = [sys.executable, "-m", "pip", "--quiet", "--python", home / "bin" / "python"]
    subprocess.run([*pip, "install", "--no-index", "--no-deps", "--no-compile", wheel], check=True)
    packages = Path(sysconfig.get_path("purelib", vars={"base": home}))
    [installed] = metadata.distributions(path=[str(packages)])
    for needed in _needed_by(installed, "", set()):
        for name in {file.parts[0] for file in needed.files} - {"..", "__pycache__"}:
            if not (packages / name).exists():
                (packages / name).symlink_to(needed.locate_file(name))
    _copy_kernels(packages)
    return home / "bin" / "evenshift"


def _needed_by(distribution, extra, seen):
    for wanted in map(Requirement, distribution.requires or ()):
        if wanted.marker and not wanted.marker.evaluate({"extra": extra}):
            continue
        for its_extra in ("", *wanted.extras):
            if (wanted.name, its_extra) not in seen:
                seen.add((wanted.name, its_extra))
                yield (found := metadata.distribution(wanted.name))
                yield from _needed_by(found, its_extra, seen)


def _copy_kernels(packages):
    """Numba files them under their source's path, and trusts them while its time is the same."""
    from numba.core.caching import UserProvidedCacheLocator

    from solver.rowsearch.kernel import _CACHE

    filed_under = UserProvidedCacheLocator.get_suitable_cache_subpath
    target = packages / "solver" / "__pycache__" / Path(_CACHE).name
    for copy in (packages / "solver").rglob("*.py"):
        source = CHECKOUT / copy.relative_to(packages)
        shutil.copystat(source, copy)
        compiled, wanted = Path(_CACHE, filed_under(str(source))), target / filed_under(str(copy))
        if compiled.exists() and not wanted.exists():
            shutil.copytree(compiled, wanted)
