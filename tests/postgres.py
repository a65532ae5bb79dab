"""A PostgreSQL server of the tests' own, on loopback and in a temporary folder."""

import os
import shutil
import socket
import subprocess
import tempfile
from contextlib import contextmanager
from itertools import count
from pathlib import Path

import psycopg

from tests.support import program

PASSWORD = "s3cret-word"


class Cluster:
    def __init__(self, port):
        self.address = f"postgresql://group:{PASSWORD}@127.0.0.1:{port}"
        self._numbers = count()

    def new_database(self, options=""):
        name = f"library{next(self._numbers)}"
        with psycopg.connect(f"{self.address}/postgres", autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name} {options}")
        return f"{self.address}/{name}"


@contextmanager
def running_cluster():
    # Debian keeps the server's programs off the path.
    programs = Path(program("initdb", max(Path("/usr/lib/postgresql").glob("*/bin"), default=None)))
    user = "nobody" if os.geteuid() == 0 else None  # it refuses to run as root
    with tempfile.TemporaryDirectory() as folder, socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
        Path(folder, "password").write_text(PASSWORD)
        if user:
            shutil.chown(folder, user)

        def run(name, *arguments):
            command = [programs.with_name(name), "-D", "data", *arguments]
            subprocess.run(command, cwd=folder, user=user, check=True, stdout=subprocess.DEVNULL)

        run("initdb", "-U", "group", "--pwfile=password", "-A", "scram-sha-256", "-E", "UTF8", "--no-locale", "-N")
        free.close()
        run("pg_ctl", "-w", "-l", "log", "-o", f"-h 127.0.0.1 -p {port} -k '' -F", "start")
        try:
            yield Cluster(port)
        finally:
            run("pg_ctl", "-m", "immediate", "stop")
