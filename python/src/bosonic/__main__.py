"""The `bosonic` command."""

import os
import signal
import subprocess
import sys

from ._process import executable


def main() -> int:
    command = [executable(), *sys.argv[1:]]
    if sys.platform != "win32":
        os.execv(command[0], command)

    # Windows cannot replace a process. The tool gets Ctrl-C too, and its exit code is the one that counts.
    signal.signal(signal.SIGINT, lambda number, frame: None)
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main())
