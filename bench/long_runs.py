"""Checks that a search gives the same result when killed, on MPI ranks, and short of memory.

    python3 bench/long_runs.py hiv.lg --support 1% --folder results

Each result stays in the folder. Exits 1 if one differs from that of an undisturbed run, or if the
run with a third of the memory goes over its limit by more than a tenth.
"""
import argparse
import json
import random
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any, Callable

LOCAL_MPIRUN = ("mpirun --oversubscribe --bind-to none --mca pml ob1 --mca btl self,vader "
                "--mca oob_tcp_if_include lo --mca plm isolated")


class Search:
    def __init__(self, options: argparse.Namespace) -> None:
        self.folder: Path = options.folder
        self.words = [options.lode, "mine", options.input, "--support", options.support]

    def command(self, name: str, flags: list[str]) -> list[str]:
        place = self.folder / name
        return [*self.words, "-o", f"{place}.lg", "--stats", f"{place}.json", *flags]

    def run(self, name: str, flags: list[str], launcher: str = "") -> Any:
        """Gives the statistics."""
        subprocess.run(shlex.split(launcher) + self.command(name, flags), check=True)
        return json.loads((self.folder / f"{name}.json").read_text())

    def patterns(self, name: str) -> list[str]:
        return sorted(re.split(r"(?m)^t # \d+", (self.folder / f"{name}.lg").read_text())[1:])


def kill_and_resume(search: Search, plain: Any, options: argparse.Namespace) -> bool:
    chance = random.Random(options.seed)
    saved = search.folder / "checkpoint"
    flags = ["--checkpoint", str(saved), "--threads"]
    seconds = plain["seconds"]
    window = seconds["read"] + seconds["initialize"] + 3 * seconds["search"] / options.kills
    kills = 0
    shutil.rmtree(saved, ignore_errors=True)
    while kills < options.kills:
        try:
            subprocess.run(search.command("kills", [*flags, chance.choice("123")]), check=True,
                           timeout=chance.uniform(0.25, 1) * window, stderr=subprocess.DEVNULL)
        except subprocess.TimeoutExpired:  # which sends SIGKILL
            kills += 1
        else:  # it ended before its time, so start again with shorter lives
            shutil.rmtree(saved)
            kills, window = 0, window * 0.8
    left = search.run("kills", [*flags, "2"])["search"]["visited"]
    print(f"kills: after {kills}, {left} of {plain['search']['visited']} patterns were left")
    return bool(left < plain["search"]["visited"])  # or else nothing was resumed


def share_among_ranks(search: Search, ranks: int, mpirun: str) -> bool:
    shares = search.run(f"ranks-{ranks}", ["--scheduler", "mpi", "--threads", "1"],
                        f"{mpirun} -n {ranks}")["ranks"]
    work = sum(share["work"] for share in shares)
    print(f"ranks-{ranks}: patterns", *(share["visited"] for share in shares), "; work",
          *(f"{share['work'] / work:.1%}" for share in shares))
    return all(share["visited"] > 0 for share in shares)


def limit_memory(search: Search, plain: Any) -> bool:
    limit = plain["peak_bytes"] // 3 // 1024
    peak = search.run("memory", ["--threads", "1", "--memory-limit", f"{limit}K"])["peak_bytes"]
    print(f"memory: peak {peak // 1024} KiB under a limit of {limit} KiB")
    return bool(peak <= 1.1 * 1024 * limit)


def main() -> int:
    names = ["kills", "ranks-2", "ranks-4", "memory"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("input")
    parser.add_argument("--support", required=True)
    parser.add_argument("--folder", type=Path, required=True)
    parser.add_argument("--only", nargs="+", choices=names, default=names)
    parser.add_argument("--lode", default="build/bin/lode")
    parser.add_argument("--mpirun", default=LOCAL_MPIRUN, help="by default, on this machine alone")
    parser.add_argument("--kills", type=int, default=20)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    options.folder.mkdir(exist_ok=True)
    search = Search(options)
    plain = search.run("plain", ["--threads", "1"])
    checks: dict[str, Callable[[], bool]] = {
        "kills": lambda: kill_and_resume(search, plain, options),
        "ranks-2": lambda: share_among_ranks(search, 2, options.mpirun),
        "ranks-4": lambda: share_among_ranks(search, 4, options.mpirun),
        "memory": lambda: limit_memory(search, plain)}
    failures = 0
    for name in options.only:
        try:
            passed = checks[name]() and search.patterns(name) == search.patterns("plain")
        except subprocess.CalledProcessError as error:
            print(error)
            passed = False
        print(f"{name}: {'same result' if passed else 'FAILED'}", flush=True)
        failures += not passed
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main())
