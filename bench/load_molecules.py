"""Times Lode's loading of a CSV file of SMILES against RDKit's parsing of them, in one run.

    /usr/bin/python3 bench/load_molecules.py hiv.csv

Lode's time is its whole process, mining for single atoms that all molecules share; RDKit's is only
the calls of MolFromSmiles. Both are CPU times, the least of the repeats. Exits 1 below the goal.
"""
import argparse
import csv
import resource
import subprocess
import sys
import time
from pathlib import Path

from rdkit import Chem, RDLogger  # type: ignore


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def time_lode(lode: Path, table: Path) -> float:
    start = children_seconds()
    subprocess.run([lode, "mine", table, "--support", "100%", "--threads", "1"], check=True,
                   stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    return children_seconds() - start


def time_rdkit(structures: list[str]) -> float:
    start = time.process_time()
    for structure in structures:
        Chem.MolFromSmiles(structure)
    return time.process_time() - start


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", type=Path, help="a CSV file with a column called smiles")
    parser.add_argument("--lode", type=Path, default=Path("build/bin/lode"))
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--goal", type=float, default=15)
    options = parser.parse_args()
    RDLogger.DisableLog("rdApp.*")
    with options.table.open(newline="") as table:
        structures = [row["smiles"] for row in csv.DictReader(table)]
    times = [(time_lode(options.lode, options.table), time_rdkit(structures))
             for _ in range(options.repeats)]
    lode, rdkit = map(min, zip(*times))
    print(f"{len(structures)} molecules: Lode {lode:.3f} s, RDKit {rdkit:.2f} s, "
          f"ratio {rdkit / lode:.1f} (goal {options.goal:g})")
    return int(rdkit / lode < options.goal)


if __name__ == "__main__":
    sys.exit(main())
