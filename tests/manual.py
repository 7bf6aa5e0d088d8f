"""Runs the Python of docs/checking.md, with the built command on the path."""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy

ROOT = Path(__file__).resolve().parent.parent
SAMPLES = ROOT / "tests/reference/checks"
WRITE, TEST, SWEEP, FRAME = re.findall(r"```python\n(.*?)```", (ROOT / "docs/checking.md").read_text("utf-8"), re.S)
os.environ["PATH"] = f"{ROOT / 'target/release'}{os.pathsep}{os.environ['PATH']}"


def run(code, **names):
    exec(code, names)
    return names


def sample(kind):
    return lambda p, n, t: numpy.loadtxt(SAMPLES / f"{kind}-n{n}.csv", delimiter=",")


class Manual(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, ROOT)
        os.chdir(folder.name)

    def test_the_line_that_writes_a_file_keeps_every_digit(self):
        run(WRITE, numpy=numpy, c=sample("right")(2, 8, 0.5))
        output = subprocess.check_output(["downwind", "t=0.5", "--check", "n8.csv", "--strict"], text=True)
        self.assertIn("This solution is right", output)
        self.assertRegex(output, "8 cells of 3 coefficients, to 1[7-9] digits")

    def test_the_test_passes_a_right_code_and_fails_a_wrong_one(self):
        run(TEST, solve=sample("right"))["test_my_dg_code"]()
        with self.assertRaisesRegex(AssertionError, "proj=lobatto"):
            run(TEST, solve=sample("start"))["test_my_dg_code"]()

    def test_the_sweep_gives_the_orders(self):
        orders = run(SWEEP)["orders"]
        self.assertEqual(orders.trace_order.round().tolist(), [3, 3, 5, 5, 7, 7])
        self.assertEqual(orders.downwind_order.round().tolist()[2:4], [3, 5])

    def test_the_sweep_labels_a_row_with_the_time_that_it_was_run_to(self):
        study = run(SWEEP)["study"]
        self.assertEqual(set(study(p=1, ns="16,32", at=3).t), {3})
        self.assertEqual(set(study(p=1, ns="16,32", at=3, t=0.5).t), {3})

    def test_the_frame_has_a_link_that_opens(self):
        output = subprocess.check_output(["downwind", run(FRAME)["frame"].src, "--strict"], text=True)
        self.assertRegex(output, r"u0 +1 \+ sin\(pi\*x\)")


if __name__ == "__main__":
    unittest.main()
