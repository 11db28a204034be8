"""Lets pip build the package, by the hooks of PEP 517.

It needs no Python package, so it also works in an empty environment without an index. CMake does
the work. The wheel holds the package, and in its folder `native` an installation of brzo.
"""

from __future__ import annotations

import base64
import hashlib
import io
import os
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SOURCES = "CMakeLists.txt README.md configs docs framework plugins pyproject.toml".split()
ADVICE = "On Debian, './dev python' in a checkout installs all that the build needs."


def declared(pattern: str) -> str:
    found = re.search(pattern, (ROOT / "CMakeLists.txt").read_text(encoding="utf-8"))
    assert found, pattern
    return found[1]


VERSION = declared(r"project\(brzo VERSION (\S+)")
SUMMARY = declared(r'DESCRIPTION "(.*)"')
NAME = f"brzo-{VERSION}"
METADATA = f"""Metadata-Version: 2.1
Name: brzo
Version: {VERSION}
Summary: {SUMMARY}
Requires-Python: >=3.10
Description-Content-Type: text/markdown

{(ROOT / "README.md").read_text(encoding="utf-8")}"""


def wheel_tag() -> str:
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    return f"{python}-{python}{sys.abiflags}-{re.sub('[-.]', '_', sysconfig.get_platform())}"


def cmake(*arguments: str | Path) -> None:
    if shutil.which("cmake") is None:
        sys.exit(f"brzo needs CMake. {ADVICE}")
    if subprocess.run(["cmake", *arguments]).returncode != 0:
        sys.exit(f"brzo could not be built; the cause is above. {ADVICE}")


def install(build: Path, staged: Path) -> None:
    is_new = not (build / "CMakeCache.txt").exists()
    cmake(
        *["-S", str(ROOT), "-B", str(build)],
        *(["-G", "Ninja"] if is_new and shutil.which("ninja") else []),
        *[f"-DBRZO_PYTHON={sys.executable}", "-DBRZO_TESTS=OFF", "-DCMAKE_INSTALL_LIBDIR=lib"],
        *shlex.split(os.environ.get("CMAKE_ARGS", "")),
    )
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(len(os.sched_getaffinity(0)))
    cmake("--build", build, "--parallel", jobs, "--target", "python")
    cmake("--install", build, "--strip", "--prefix", staged / "brzo" / "native")
    cmake("--install", build, "--strip", "--prefix", staged, "--component", "python")
    shutil.rmtree(staged / "brzo" / "native" / "share")


def pack(staged: Path, wheel: Path) -> None:
    record = f"{NAME}.dist-info/RECORD"
    lines = []
    with zipfile.ZipFile(wheel, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        # A wheel cannot hold links. The only one is libbrzo.so, which CMake's package does not use.
        for path in sorted(staged.rglob("*"), key=lambda path: (".dist-info" in str(path), path)):
            if path.is_file() and not path.is_symlink():
                name, content = path.relative_to(staged).as_posix(), path.read_bytes()
                digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=")
                lines.append(f"{name},sha256={digest.decode()},{len(content)}\n")
                archive.write(path, name)
        archive.writestr(record, "".join(lines) + f"{record},,\n")


def get_requires_for_build_wheel(config_settings: object = None) -> list[str]:
    """The index is asked only for what the system lacks."""
    return [] if Path("/usr/include/pybind11").is_dir() else ["pybind11>=2.10"]


def prepare_metadata_for_build_wheel(
    metadata_directory: str, config_settings: object = None
) -> str:
    folder = Path(metadata_directory) / f"{NAME}.dist-info"
    folder.mkdir(exist_ok=True)
    (folder / "METADATA").write_text(METADATA, encoding="utf-8")
    (folder / "WHEEL").write_text(
        f"Wheel-Version: 1.0\nGenerator: brzo\nRoot-Is-Purelib: false\nTag: {wheel_tag()}\n"
    )
    (folder / "entry_points.txt").write_text("[console_scripts]\nbrzo = brzo.__main__:main\n")
    return folder.name


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    wheel = Path(wheel_directory) / f"{NAME}-{wheel_tag()}.whl"
    with tempfile.TemporaryDirectory() as scratch:
        staged = Path(scratch) / "staged"
        # Within the checkout, so that the next build compiles only what has changed.
        install((ROOT if os.access(ROOT, os.W_OK) else Path(scratch)) / "build-wheel", staged)
        prepare_metadata_for_build_wheel(str(staged))
        pack(staged, wheel)
    return wheel.name


def build_editable(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    sys.exit(
        "brzo is compiled, so it cannot be installed as editable. To use it, leave out -e. To work "
        f"on it, run './dev python' after each change, and set PYTHONPATH={ROOT}/build/python."
    )


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    def unless_cached(member: tarfile.TarInfo) -> tarfile.TarInfo | None:
        return None if "__pycache__" in member.name else member

    with tarfile.open(Path(sdist_directory) / f"{NAME}.tar.gz", "w:gz") as archive:
        for source in SOURCES:
            archive.add(ROOT / source, f"{NAME}/{source}", filter=unless_cached)
        about = tarfile.TarInfo(f"{NAME}/PKG-INFO")
        about.size = len(METADATA.encode())
        archive.addfile(about, io.BytesIO(METADATA.encode()))
    return f"{NAME}.tar.gz"
