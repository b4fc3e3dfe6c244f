"""The `bosonic` command. It stands outside the package, since importing NumPy takes longer than most commands."""

import os
import signal
import sys


def executable() -> str:
    bundled = os.path.join(os.path.dirname(__file__), "bosonic", "bin", "bosonic.exe" if sys.platform == "win32" else "bosonic")
    path = os.path.abspath(os.environ.get("BOSONIC_EXECUTABLE") or bundled)
    if not os.path.isfile(path):
        raise FileNotFoundError(f"there is no executable at {path}: install this package with pip, or mend BOSONIC_EXECUTABLE")
    return path


def main() -> int:
    command = [executable(), *sys.argv[1:]]
    if sys.platform != "win32":
        # Python ignores these, and the tool and the programs that it starts would inherit that.
        for number in (signal.SIGPIPE, signal.SIGXFSZ):
            signal.signal(number, signal.SIG_DFL)
        os.execv(command[0], command)

    import subprocess

    # Windows cannot replace a process. The tool gets Ctrl-C too, and its exit code is the one that counts.
    signal.signal(signal.SIGINT, lambda number, frame: None)
    return subprocess.call(command)
