"""Keeps TMF673 validations for reading back. It is a file, so that every worker process sees them."""

import json
import sqlite3
import threading
import time
from pathlib import Path
from typing import Any

KEPT_SECONDS = 3600
KEPT_COUNT = 100_000


class Tasks:
    def __init__(self, path: Path) -> None:
        self._lock = threading.Lock()
        self._db = sqlite3.connect(path, check_same_thread=False)
        self._db.executescript("""
            PRAGMA journal_mode = WAL;
            PRAGMA synchronous = OFF;
            CREATE TABLE IF NOT EXISTS tasks (href TEXT UNIQUE, expires REAL, document TEXT);
            CREATE INDEX IF NOT EXISTS tasks_expires ON tasks (expires);
        """)

    def put(self, href: str, document: dict[str, Any]) -> None:
        with self._lock, self._db as db:
            now = time.time()
            row = db.execute("INSERT INTO tasks VALUES (?, ?, ?)", (href, now + KEPT_SECONDS, json.dumps(document)))
            db.execute("DELETE FROM tasks WHERE rowid <= ?", ((row.lastrowid or 0) - KEPT_COUNT,))
            db.execute("DELETE FROM tasks WHERE expires < ?", (now,))

    def get(self, href: str) -> dict[str, Any] | None:
        with self._lock:
            query = "SELECT document FROM tasks WHERE href = ? AND expires >= ?"
            rows = self._db.execute(query, (href, time.time())).fetchall()
        return json.loads(rows[0][0]) if rows else None

    def close(self) -> None:
        self._db.close()
