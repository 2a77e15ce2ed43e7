"""Compares Lode's molecule formats with RDKit; exits 77 if RDKit or the data are missing.

    /usr/bin/python3 tests/molecules/compare_rdkit.py [--check NAME]... [--first N] [FILE...]

Without files it takes the SMILES and SDF sets of Debian's rdkit-data.
"""
import argparse
import csv
import random
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

SKIPPED = 77
try:
    from rdkit import Chem, RDLogger  # type: ignore
except ImportError:
    print("skipped: RDKit is not installed")
    sys.exit(SKIPPED)

RDKIT_DATA = Path("/usr/share/RDKit")
REQUIRED_SHARE = 0.999
BONDS = {"SINGLE": "-", "DOUBLE": "=", "TRIPLE": "#", "AROMATIC": ":", "DATIVE": "-"}
Graph = tuple[list[str], set[tuple[int, int, str]]]
Tally = tuple[int, list[str]]  # how many were compared, and those that differ


@dataclass
class Sample:
    """A file for Lode, and what RDKit makes of each record: None if it refuses it."""
    lode: Path
    path: Path
    molecules: list[Any]
    scratch: Path

    def run(self, *arguments: object) -> None:
        done = subprocess.run([self.lode, *map(str, arguments)], capture_output=True, text=True)
        if done.returncode != 0:
            sys.exit(done.stderr)

    def graphs(self, path: Path, *flags: str) -> list[Graph]:
        self.run("convert", path, "-o", self.scratch / "graphs.lg", *flags)
        graphs: list[Graph] = []
        for words in map(str.split, (self.scratch / "graphs.lg").read_text().splitlines()):
            if words[:1] == ["t"]:
                graphs.append(([], set()))
            elif words[:1] == ["v"]:
                graphs[-1][0].append(words[2])
            elif words[:1] == ["e"]:
                graphs[-1][1].add(edge(int(words[1]), int(words[2]), words[3]))
        return graphs

    def accepted(self, items: Iterable[Any]) -> list[tuple[Any, Any]]:
        return [pair for pair in zip(self.molecules, items, strict=True) if pair[0] is not None]


def edge(one: int, other: int, label: str) -> tuple[int, int, str]:
    return min(one, other), max(one, other), label


def graph_of(molecule: Any, charges: bool = False, hydrogens: bool = False) -> Graph:
    molecule = Chem.AddHs(molecule) if hydrogens else molecule
    labels = []
    vertex: dict[int, int] = {}
    for atom in map(molecule.GetAtomWithIdx, range(molecule.GetNumAtoms())):
        if hydrogens or atom.GetAtomicNum() != 1:
            charge = atom.GetFormalCharge() if charges else 0
            suffix = {0: "", 1: "+", -1: "-"}.get(charge, f"{charge:+}")
            vertex[atom.GetIdx()] = len(vertex)
            labels.append((atom.GetSymbol() if atom.GetAtomicNum() else "*") + suffix)
    bonds = map(molecule.GetBondWithIdx, range(molecule.GetNumBonds()))
    ends = ((b.GetBeginAtomIdx(), b.GetEndAtomIdx(), BONDS[str(b.GetBondType())]) for b in bonds)
    return labels, {edge(vertex[a], vertex[b], kind) for a, b, kind in ends
                    if a in vertex and b in vertex}


def renumbered(graph: Graph, order: list[int]) -> Graph:
    position = {old: new for new, old in enumerate(order)}
    return ([graph[0][old] for old in order],
            {edge(position[a], position[b], label) for a, b, label in graph[1]})


def same_graphs(sample: Sample) -> Tally:
    pairs = sample.accepted(sample.graphs(sample.path))
    return len(pairs), [Chem.MolToSmiles(mol) for mol, graph in pairs if graph != graph_of(mol)]


def same_charges_and_hydrogens(sample: Sample) -> Tally:
    pairs = sample.accepted(sample.graphs(sample.path, "--match-charges", "--keep-hydrogens"))
    return len(pairs), [Chem.MolToSmiles(mol) for mol, graph in pairs
                        if sorted(graph[0]) != sorted(graph_of(mol, True, True)[0])]


def respelled(sample: Sample) -> Tally:
    """Lode against itself: shuffled Kekulé SMILES and molfiles must give the original's graph."""
    shuffler = random.Random(1)
    smiles, expected = [], []
    blocks: list[str] = []
    for molecule, graph in sample.accepted(sample.graphs(sample.path)):
        heavy = [atom.GetIdx() for atom in molecule.GetAtoms() if atom.GetAtomicNum() != 1]
        vertex = {atom: number for number, atom in enumerate(heavy)}
        order = shuffler.sample(range(molecule.GetNumAtoms()), molecule.GetNumAtoms())
        shuffled = Chem.RenumberAtoms(molecule, order)
        Chem.Kekulize(shuffled, clearAromaticFlags=True)
        smiles.append(Chem.MolToSmiles(shuffled, kekuleSmiles=True, canonical=False))
        written = shuffled.GetProp("_smilesAtomOutputOrder").strip("[],").split(",")
        shuffled.AddConformer(Chem.Conformer(len(order)))  # saves computing a layout
        Chem.RemoveStereochemistry(shuffled)
        blocks.append(Chem.MolToMolBlock(shuffled, forceV3000=len(blocks) % 2 == 1))
        expected.append([renumbered(graph, [vertex[atom] for atom in atoms if atom in vertex])
                         for atoms in ([order[int(index)] for index in written], order)])
    (sample.scratch / "kekule.smi").write_text("\n".join(smiles))
    (sample.scratch / "kekule.sdf").write_text("$$$$\n".join(blocks))
    found = zip(*(sample.graphs(sample.scratch / name) for name in ("kekule.smi", "kekule.sdf")))
    return len(smiles), [text for text, wanted, got in zip(smiles, expected, found, strict=True)
                         if wanted != list(got)]


def written_back(sample: Sample) -> Tally:
    """With charges and hydrogens kept, RDKit must read Lode's SMILES as the same molecule."""
    path = sample.scratch / "back.smi"
    sample.run("convert", sample.path, "--match-charges", "--keep-hydrogens", "-o", path)
    pairs = sample.accepted(Chem.MolFromSmiles(line.split()[0])
                            for line in path.read_text().splitlines())

    def plain(molecule: Any) -> str:
        text = Chem.MolToSmiles(molecule, isomericSmiles=False)
        return str(Chem.MolToSmiles(Chem.MolFromSmiles(text), isomericSmiles=False))
    return len(pairs), [plain(mol) for mol, back in pairs if not back or plain(back) != plain(mol)]


def smarts_find_the_same(sample: Sample) -> Tally:
    molecules = [mol for mol in sample.molecules if mol is not None][:1000]
    path, found = sample.scratch / "input.smi", sample.scratch / "found.csv"
    path.write_text("".join(f"{Chem.MolToSmiles(mol)} {i}\n" for i, mol in enumerate(molecules)))
    count, wrong = 0, []
    for flags in map(str.split, ["", "--match-charges", "--ignore-bond-types", "--keep-hydrogens",
                                 "--mark-rings all"]):
        sample.run("mine", path, "--support", "10%", "--max-edges", 7, "--occurrences", "graphs",
                   "--threads", 1, "-o", found, *flags)
        targets = list(map(Chem.AddHs, molecules)) if "--keep-hydrogens" in flags else molecules
        rows = list(csv.DictReader(found.read_text().splitlines()))
        for row in rows[::1 + len(rows) // 100]:
            query = Chem.MolFromSmarts(row["smarts"])
            hits = [str(i) for i, mol in enumerate(targets) if mol.HasSubstructMatch(query)]
            count += 1
            if hits != row["graphs"].split(" | ") or len(hits) != int(row["support"]):
                wrong.append(row["smarts"])
    return count, wrong


CHECKS: dict[str, tuple[Callable[[Sample], Tally], float]] = {
    "graphs": (same_graphs, REQUIRED_SHARE),
    "hydrogens": (same_charges_and_hydrogens, REQUIRED_SHARE),
    "respelled": (respelled, 1),
    "written": (written_back, REQUIRED_SHARE),
    "smarts": (smarts_find_the_same, 1),
}


def load(lode: Path, path: Path, first: int | None, scratch: Path) -> Sample:
    is_sdf = path.suffix == ".sdf"
    end = "$$$$\n" if is_sdf else "\n"
    records = [record for record in path.read_text().split(end) if record.strip()][:first]
    if first is not None:
        path = scratch / f"first{path.suffix}"
        path.write_text(end.join(records) + end)
    if is_sdf:
        return Sample(lode, path, list(map(Chem.MolFromMolBlock, records)), scratch)
    rows = list(csv.reader(records)) if path.suffix == ".csv" else list(map(str.split, records))
    header = [cell.lower() for cell in rows[0]]
    column = (header.index("smiles") if "smiles" in header
              else int(not Chem.MolFromSmiles(rows[0][0])))
    molecules = [Chem.MolFromSmiles(row[column]) for row in rows["smiles" in header:]]
    return Sample(lode, path, molecules, scratch)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path)
    parser.add_argument("--lode", type=Path, default=Path("build/bin/lode"))
    parser.add_argument("--check", action="append", choices=CHECKS)
    parser.add_argument("--first", type=int, help="take only so many records of each file")
    options = parser.parse_args()
    RDLogger.DisableLog("rdApp.*")
    files = options.files or sorted(path for pattern in ("*.smi", "*.sdf", "wehi_mols.csv")
                                    for path in RDKIT_DATA.rglob(pattern))
    if not files or not all(path.is_file() for path in files):
        print("skipped: the data are not installed")
        return SKIPPED
    totals = {name: [0, 0] for name in options.check or CHECKS}
    for path in files:
        with tempfile.TemporaryDirectory() as scratch:
            sample = load(options.lode, path, options.first, Path(scratch))
            print(f"{path}: {len(sample.molecules)} records, "
                  f"{sample.molecules.count(None)} refused by RDKit", flush=True)
            for name, total in totals.items():
                count, wrong = CHECKS[name][0](sample)
                total[0] += count
                total[1] += count - len(wrong)
                print("".join(f"  {name} differs: {text}\n" for text in wrong), end="", flush=True)
    for name, (count, agreed) in totals.items():
        print(f"{name}: {agreed} of {count} agree")
    return int(any(count == 0 or agreed < CHECKS[name][1] * count
                   for name, (count, agreed) in totals.items()))


if __name__ == "__main__":
    sys.exit(main())
