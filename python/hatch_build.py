"""Puts the self-contained executable into the wheel, and the C# sources into the source archive.

BOSONIC_WHEEL_RUNTIME names another platform than this one, such as win-x64. BOSONIC_WHEEL_EXECUTABLE names an executable that
is already built for it, so that no .NET SDK is needed.
"""

import os
import shutil
import struct
import subprocess
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

TAGS = {
    "linux-x64": "manylinux_2_28_x86_64",
    "linux-arm64": "manylinux_2_28_aarch64",
    "osx-x64": "macosx_14_0_x86_64",
    "osx-arm64": "macosx_14_0_arm64",
    "win-x64": "win_amd64",
    "win-arm64": "win_arm64",
}

# The number of each processor in the headers of ELF, Mach-O and PE files.
MACHINES = {
    ("linux", 0x3E): "x64",
    ("linux", 0xB7): "arm64",
    ("osx", 0x1000007): "x64",
    ("osx", 0x100000C): "arm64",
    ("win", 0x8664): "x64",
    ("win", 0xAA64): "arm64",
}

# The launcher of an ordinary build is far smaller, and cannot run without the files beside it.
LEAST_SELF_CONTAINED_BYTES = 10 << 20

SOURCES = ["src/**/*", "Directory.*.props", "global.json", ".editorconfig", "LICENSE"]


def runtime_of_python() -> str:
    """That of the interpreter, which may be emulated, since pip takes only the wheels that fit it."""
    system = sysconfig.get_platform()
    machine = os.uname().machine if system.startswith("macosx") else system.rpartition("-")[2]
    family = {"linux": "linux", "macosx": "osx", "win": "win"}.get(system.partition("-")[0])
    processor = {"x86_64": "x64", "amd64": "x64", "aarch64": "arm64", "arm64": "arm64"}.get(machine)
    if family is None or processor is None or "musl" in str(sysconfig.get_config_var("HOST_GNU_TYPE")):
        raise RuntimeError(f"Bosonic is not built for this platform ({system}); it is for {', '.join(TAGS)}, with glibc on Linux")
    return f"{family}-{processor}"


def runtime_of_file(executable: Path) -> str | None:
    with executable.open("rb") as file:
        header = file.read(4096).ljust(4096, b"\0")
    if header.startswith(b"\x7fELF"):
        family, (machine,) = "linux", struct.unpack_from("<H", header, 18)
    elif header.startswith(b"\xcf\xfa\xed\xfe"):
        family, (machine,) = "osx", struct.unpack_from("<I", header, 4)
    elif header.startswith(b"MZ"):
        family, (machine,) = "win", struct.unpack_from("<H", header, struct.unpack_from("<H", header, 0x3C)[0] + 4)
    else:
        return None
    return f"{family}-{MACHINES.get((family, machine))}"


def publish(sources: Path, runtime: str, folder: Path) -> None:
    dotnet = shutil.which("dotnet")
    if dotnet is None:
        raise RuntimeError(
            "building Bosonic from its source needs the .NET 10 SDK (https://dotnet.microsoft.com/download), and there is no "
            "dotnet on the PATH. A built wheel needs none"
        )
    options = ["-c", "Release", "-r", runtime, "-p:PublishProfile=Standalone", "-o", str(folder), "--disable-build-servers"]
    subprocess.run([dotnet, "publish", str(sources / "src" / "Cli"), *options], cwd=sources, check=True)


class ExecutableHook(BuildHookInterface):  # type: ignore[type-arg]  # Its parameters differ between versions.
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root)
        sources = root / "dotnet" if (root / "dotnet").is_dir() else root.parent
        self._scratch = tempfile.TemporaryDirectory()
        if self.target_name == "sdist":
            for path in (path for pattern in SOURCES for path in sources.glob(pattern) if path.is_file()):
                if not {"bin", "obj"} & set(path.relative_to(sources).parts):
                    build_data["force_include"][str(path)] = f"dotnet/{path.relative_to(sources).as_posix()}"
            return

        runtime = os.environ.get("BOSONIC_WHEEL_RUNTIME") or runtime_of_python()
        if runtime not in TAGS:
            raise RuntimeError(f"BOSONIC_WHEEL_RUNTIME must be one of {', '.join(TAGS)}, not {runtime}")
        executable = self._executable(sources, runtime)
        if version == "editable":
            (root / "src" / "bosonic" / "bin").mkdir(exist_ok=True)
            shutil.copy(executable, root / "src" / "bosonic" / "bin")
        else:
            build_data["force_include"][str(executable)] = f"bosonic/bin/{executable.name}"
            build_data["force_include"][str(sources / "LICENSE")] = "bosonic/LICENSE"
        build_data.update(pure_python=False, tag=f"py3-none-{TAGS[runtime]}")

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._scratch.cleanup()

    def _executable(self, sources: Path, runtime: str) -> Path:
        executable = Path(self._scratch.name, "bosonic.exe" if runtime.startswith("win") else "bosonic")
        if ready := os.environ.get("BOSONIC_WHEEL_EXECUTABLE"):
            shutil.copyfile(ready, executable)
        else:
            publish(sources, runtime, executable.parent)
        if runtime_of_file(executable) != runtime or executable.stat().st_size < LEAST_SELF_CONTAINED_BYTES:
            raise RuntimeError(f"{ready or executable} is not a self-contained executable for {runtime}")
        executable.chmod(0o755)
        return executable
