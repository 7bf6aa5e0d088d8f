"""Gives every view's tables to the programs that they are written for: pdflatex and pandas."""

import io
import json
import os
import re
import subprocess
import tempfile
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from urllib.parse import quote

import pandas

ROOT = Path(__file__).resolve().parent.parent
os.environ["PATH"] = f"{ROOT / 'target/release'}{os.pathsep}{os.environ['PATH']}"

# A formula may end in any comment.
HOSTILE = "\\end{tabular} $ % ^^M ~ _ & { \\input{x} Θβ é 漢 😀 \ufffe \x1b"
FORMULA = quote(f"-sin(π*x)--0 #{HOSTILE}{'漢' * 800}")
CAPTION = quote(f"$\\undefined^$ {HOSTILE}")
FILE = "[1]*_$%#&~^{β}.csv"

VIEWS = [
    ["p=4&n=64&t=64&digits=16&show=radau,l2,parts,leading,recovered,filtered,derivative&tmax=h"],
    ["dim=2&n=2&p=3&t=0&tmax=h"],
    ["view=modes&n=4&mesh=1:2&bias=0.7&t=0"],
    ["view=dispersion&compare=bias:0.5"],
    ["view=pade&t=0"],
    [f"view=convergence&p=4&ns=8,128&digits=16&compare=u0:{FORMULA};"],
    ["view=convergence&refine=dt&compare=a:-1&measures=max,nonphysical,moment1,trace,h1,superclose,effectivity,siac"],
    ["view=paper"],
    ["view=check&example=bug-1&p=1"],
    ["t=0.5", "--check", FILE],
    ["view=modes&flux=burgers"],
    ["view=modes&n=2&p=1&viscosity=0.1&diffusion=sipg:0.5"],
    ["view=convergence&a=0&viscosity=0.1&ns=4,8&compare=diffusion:br1,sipg:9"],
    ["system=acoustics&field=leftward&n=2&t=0&tmax=h"],
]
# A heat map has a row for each pixel, which takes TeX a long time.
HEAT_MAPS = ("overlay", "error", "solution")
TEXT_COLUMNS = {"name", "series", "method", "proj", "at", "quantity", "note", "u0", "stepper", "cfl", "credit",
                "diffusion", "file", "reading", "change", "cause", "link"}


class Exports(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.folder = Path(folder.name)
        (cls.folder / FILE).write_bytes((ROOT / "tests/reference/checks/right-n8.csv").read_bytes())
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            cls.parts = [part for parts in pool.map(cls.parts_of, VIEWS) for part in parts]

    @classmethod
    def parts_of(cls, view):
        """Each table of a view as LaTeX and CSV, and the points of each figure as LaTeX."""
        def run(*options):
            command = ["downwind", f"caption={CAPTION}", *view, *options]
            return subprocess.run(command, cwd=cls.folder, capture_output=True, encoding="utf-8")

        def written(*options):
            result = run(*options)
            assert result.returncode == 0, result.stderr
            return result.stdout

        report = json.loads(written("--format", "json"))
        tables = [*report["tables"], *(["values"] if report["values"] else [])]
        # A wrong name gets the list.
        listed = run("--format", "svg", "--figure", "?").stderr.partition(": take")[2]
        figures = [name for name in re.findall(r"\w+", listed) if name != "or"]
        figures = [name for name in figures if not ("dim=2" in view[0] and name in HEAT_MAPS)]
        return [
            *((written("--format", "latex", "--table", name), written("--format", "csv", "--table", name)) for name in tables),
            *((written("--format", "latex", "--figure", name), None) for name in figures),
        ]

    def compile(self, text):
        (self.folder / "main.tex").write_text(text, "utf-8")
        command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", "main.tex"]
        result = subprocess.run(command, cwd=self.folder, capture_output=True, errors="replace")
        self.assertEqual(result.returncode, 0, result.stdout[-1500:])
        self.assertIn("Output written", result.stdout)
        return result.stdout

    def test_every_table_compiles_in_a_document(self):
        self.assertGreater(len(self.parts), 50)
        for i, (latex, _) in enumerate(self.parts):
            self.assertTrue(latex.isascii(), latex[:300])
            # Only the user's own characters may lack a way to be set.
            self.assertTrue("(U+" not in latex or "(U+6F22)" in latex, re.findall(r"\(U\+\w+\)", latex))
            # The first and the last block of a long table hold all the kinds of its entries.
            blocks = latex.split("\n\\bigskip\n")
            (self.folder / f"{i}.tex").write_text("\n\\bigskip\n".join(blocks[:1] + blocks[1:][-3:]), "utf-8")
        inputs = "".join(f"\\input{{{i}}}\\par\n" for i in range(len(self.parts)))
        self.compile(f"\\documentclass{{article}}\\usepackage{{booktabs}}\\begin{{document}}\n{inputs}\\end{{document}}")

    def test_a_table_compiles_alone_and_fits_its_page(self):
        for mark in ("(U+6F22)", "& Error allowed", "\\midrule\n\\bottomrule"):
            log = self.compile(next(latex for latex, _ in self.parts if mark in latex))
            self.assertNotIn("Overfull \\hbox", log)

    def test_pandas_reads_every_column_of_numbers_as_numbers(self):
        for csv in (csv for _, csv in self.parts if csv):
            table = pandas.read_csv(io.StringIO(csv))
            texts = set(table.select_dtypes(exclude=["number", "bool"])) - TEXT_COLUMNS
            self.assertFalse(len(table) and texts, f"{texts} in {csv[:300]}")


if __name__ == "__main__":
    unittest.main()
