"""Prints what one process of `bosonic serve` makes of the reference commands; under an emulator, starting is most of the cost.

Usage: transcript.py FOLDER EXECUTABLE... It fails if a command gives no answer, or does not take the route that it is for.
"""

import json
import os
import shlex
import struct
import subprocess
import sys
from pathlib import Path
from typing import IO

REQUEST, OUTPUT, DONE = 2, 17, 20
HEADER = struct.Struct("<Bi")


def run(requests: IO[bytes], replies: IO[bytes], folder: str, arguments: list[str]) -> tuple[int, str, str]:
    """The exit code, the output and the messages of one command."""
    request = json.dumps({"call": "", "pid": os.getpid(), "folder": folder, "arguments": arguments, "attachments": []}).encode()
    requests.write(HEADER.pack(REQUEST, len(request)) + request)
    requests.flush()
    output = b""
    while header := replies.read(HEADER.size):
        kind, length = HEADER.unpack(header)
        payload = replies.read(length)
        if kind == OUTPUT:
            output += payload
        elif kind == DONE:
            ending = json.loads(payload)
            return ending["code"], output.decode(), ending["messages"]
    sys.exit(f"the process ended during: {shlex.join(arguments)}")


def main(folder: str, *executable: str) -> None:
    lines = Path(__file__).with_name("commands.txt").read_text(encoding="utf-8").splitlines()
    with subprocess.Popen([*executable, "serve"], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as server:
        assert server.stdin and server.stdout
        for line in (line for line in lines if line and not line.startswith("#")):
            route, _, command = line.rpartition(" | ")
            arguments = shlex.split(command)
            code, output, messages = run(server.stdin, server.stdout, folder, arguments)
            if code > 1:
                sys.exit(f"{command}: exit {code}: {messages}")
            print(f"$ {command}\n{messages}{output}exit {code}", flush=True)
            if route:
                plain = arguments[: arguments.index("--work")] if "--work" in arguments else arguments
                _, plan, _ = run(server.stdin, server.stdout, folder, [*plain, "--explain"])
                routes = [step["route"] for step in json.loads(plan)["steps"]]
                if route not in routes:
                    sys.exit(f"{command}: it is there for the route '{route}', but takes {routes}")


if __name__ == "__main__":
    main(*sys.argv[1:])
