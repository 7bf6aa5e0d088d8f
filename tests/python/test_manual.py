"""Runs the Python of the manual."""

import os
import re
import tempfile
import unittest
from pathlib import Path

import downwind
import numpy

ROOT = Path(__file__).resolve().parents[2]
SAMPLES = ROOT / "tests/reference/checks"


def examples(page):
    return re.findall(r"```python\n(.*?)```", (ROOT / "docs" / page).read_text("utf-8"), re.S)


(WRITE,), (TEST, RUN, SWEEP, FRAME) = examples("checking.md"), examples("python.md")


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
        result = downwind.check("n8.csv", t=0.5)
        self.assertEqual(result.values["matches"], 1)
        self.assertRegex(result.tables["files"]["reading"][0], "8 cells of 3 coefficients, to 1[7-9] digits")

    def test_the_test_passes_a_right_code_and_fails_a_wrong_one(self):
        run(TEST, solve=sample("right"))["test_my_dg_code"]()
        backward = lambda **settings: downwind.run(a=-1, **settings).coefficients
        with self.assertRaisesRegex(AssertionError, "wrong direction"):
            run(TEST, solve=backward)["test_my_dg_code"]()

    def test_the_program_of_the_lesson_earns_its_order(self):
        lesson = next(ROOT.glob("lessons/*-write.md"))
        *pieces, program = examples(lesson)
        for line in "".join(pieces).splitlines():
            self.assertIn(line, program)
        run(program)
        result = downwind.check("n16.txt", "n32.txt", "n64.txt", p=1, t=0.5)
        self.assertEqual(result.values["correct"], 1)
        self.assertAlmostEqual(result.tables["check"]["downwind_order"][-1], 3, delta=0.05)

    def test_the_run_has_the_shapes_that_its_comments_give(self):
        result = run(RUN)["run"]
        self.assertEqual((result.faces.shape, result.coefficients.shape), ((13,), (12, 4)))

    def test_the_sweep_gives_the_orders(self):
        orders = run(SWEEP)["orders"]
        self.assertEqual(orders.trace_order.round().tolist(), [3, 3, 5, 5, 7, 7])
        self.assertEqual(orders.downwind_order.round().tolist()[2:4], [3, 5])

    def test_the_frame_has_a_link_that_opens(self):
        self.assertEqual(downwind.run(run(FRAME)["frame"].src).settings["u0"], "1 + sin(pi*x)")
