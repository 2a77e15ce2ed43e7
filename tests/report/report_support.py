"""What the scripts here share. Each is run as: SCRIPT LODE_COMMAND SOURCE_FOLDER [TEST...]"""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SKIPPED = 77
LODE = Path(sys.argv[1]).resolve()
SOURCE = Path(sys.argv[2]).resolve()
DRUGS = str(SOURCE / "examples" / "drugs.csv")
MARKUP = "</script><img/src=x/onerror=alert(1)>&amp;'\"<!--"


class LodeTest(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name: str, text: str) -> str:
        (self.folder / name).write_text(text, encoding="utf-8")
        return name

    def lode(self, *arguments: str) -> str:
        run = subprocess.run([LODE, *arguments], cwd=self.folder, capture_output=True,
                             encoding="utf-8", check=False)
        self.assertEqual(run.returncode, 0, run.stderr)
        return run.stdout


def main() -> None:
    result = unittest.main(argv=[sys.argv[0], *sys.argv[3:]], exit=False, verbosity=2).result
    if not result.wasSuccessful():
        sys.exit(1)
    sys.exit(SKIPPED if len(result.skipped) >= result.testsRun else 0)
