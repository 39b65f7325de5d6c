"""Usage: run.py VIEW|TABLE CORPUS OUTPUT [CORPUS OUTPUT ...]

Prints the seconds that each conversion took, on one core. With VIEW, each rule reads the file, as when Morph-KGC runs
on its own. With TABLE, the file is first loaded into DuckDB, once.
"""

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


def convert(statements, corpus, output):
    started = time.perf_counter()
    duckdb.execute("SET VARIABLE corpus = ?", [corpus])
    duckdb.execute(statements)
    quads = morph_kgc.materialize_set(CONFIG)
    with open(output, "w", encoding="utf-8") as file:
        file.writelines(f"{quad} .\n" for quad in quads)
    return time.perf_counter() - started


duckdb.execute("SET threads = 1; SET enable_progress_bar = false")
kind, *files = sys.argv[1:]
tables = (HERE / "tables.sql").read_text(encoding="utf-8").replace("REPLACE TABLE", f"REPLACE {kind}")
print(json.dumps([convert(tables, *pair) for pair in zip(files[::2], files[1::2])]))
