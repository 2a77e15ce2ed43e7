"""Times Lode's loading of a CSV file of SMILES against RDKit's parsing of them, in one run.

    /usr/bin/python3 bench/load_molecules.py hiv.csv

Lode's time is one call of lode_read: plugins, file, perception and the finished database. RDKit's
is the calls of MolFromSmiles on strings in memory. Both are CPU times, the least of the repeats.
Exits 1 below the goal.
"""
import argparse
import csv
import ctypes
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from rdkit import Chem, RDLogger  # type: ignore


def time_lode(library: Path, table: Path, expected: int) -> float:
    lode = ctypes.CDLL(str(library.resolve()), ctypes.RTLD_GLOBAL)
    lode.lode_error.restype = ctypes.c_char_p
    pipeline, database = ctypes.c_void_p(), ctypes.c_void_p()
    start = time.process_time()
    if (lode.lode_pipeline_create(ctypes.byref(pipeline))
            or lode.lode_pipeline_set(pipeline, b"input", bytes(table))
            or lode.lode_read(pipeline, ctypes.byref(database))):
        raise RuntimeError(lode.lode_error().decode())
    seconds = time.process_time() - start
    if lode.lode_database_size(database) != expected:
        raise RuntimeError("Lode and RDKit did not read the same number of molecules")
    return seconds


def time_rdkit(structures: list[str]) -> float:
    start = time.process_time()
    for structure in structures:
        Chem.MolFromSmiles(structure)
    return time.process_time() - start


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", type=Path, help="a CSV file with a column called smiles")
    parser.add_argument("--library", type=Path, default=Path("build/lib/liblode.so"))
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--goal", type=float, default=15)
    options = parser.parse_args()
    RDLogger.DisableLog("rdApp.*")
    with options.table.open(newline="") as table:
        structures = [row["smiles"] for row in csv.DictReader(table)]
    times = []
    for _ in range(options.repeats):
        with ProcessPoolExecutor(1) as fresh:  # so that no repeat finds memory already mapped
            loading = fresh.submit(time_lode, options.library, options.table, len(structures))
            times.append((loading.result(), time_rdkit(structures)))
    lode, rdkit = min(pair[0] for pair in times), min(pair[1] for pair in times)
    print(f"{len(structures)} molecules: Lode {lode:.3f} s, RDKit {rdkit:.2f} s, "
          f"ratio {rdkit / lode:.1f} (goal {options.goal:g})")
    return int(rdkit / lode < options.goal)


if __name__ == "__main__":
    sys.exit(main())
