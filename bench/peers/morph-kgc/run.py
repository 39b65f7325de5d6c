"""Usage: run.py CORPUS OUTPUT [CORPUS OUTPUT ...]. Prints the seconds that each conversion took, on one core."""

import json
import sys
import time
from pathlib import Path

import duckdb
import morph_kgc

HERE = Path(__file__).parent
CONFIG = f"""
[CONFIGURATION]
output_format=N-QUADS
number_of_processes=1
na_values=,None
logging_level=ERROR
[Sherpa]
mappings={HERE / 'mapping.ttl'}
"""


def convert(corpus, output):
    started = time.perf_counter()
    duckdb.execute("SET VARIABLE corpus = ?", [corpus])
    duckdb.execute((HERE / "tables.sql").read_text(encoding="utf-8"))
    quads = morph_kgc.materialize_set(CONFIG)
    with open(output, "w", encoding="utf-8") as file:
        file.writelines(f"{quad} .\n" for quad in quads)
    return time.perf_counter() - started


duckdb.execute("SET threads = 1; SET enable_progress_bar = false")
print(json.dumps([convert(*pair) for pair in zip(sys.argv[1::2], sys.argv[2::2])]))
