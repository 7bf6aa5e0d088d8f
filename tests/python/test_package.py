"""Tests the package as pip has installed it."""

import doctest
import io
import signal
import subprocess
import sys
import threading
import unittest

import downwind
import numpy as np

LONG = "downwind.run(flux='burgers', p=6, n=4096, t=0.008)"


class Package(unittest.TestCase):
    def test_the_examples_in_the_docstrings_hold(self):
        result = doctest.testmod(downwind)
        self.assertEqual((result.failed, result.attempted > 0), (0, True))

    def test_a_run_is_near_the_exact_solution_at_any_points(self):
        x = np.linspace(-1, 1, 37)
        np.testing.assert_allclose(downwind.run("p=5", n=24, t=0.5)(x), np.sin(np.pi * (x - 0.5)), atol=1e-8)
        plane = downwind.run(dim=2, p=4, n=12, u0="sin(pi*x)*cos(2*pi*y)", t=0)
        np.testing.assert_allclose(plane(x, 0.1), np.sin(np.pi * x) * np.cos(0.2 * np.pi), atol=1e-3)

    def test_the_operator_gives_the_rate_of_the_coefficients(self):
        before, now, after = (downwind.run(p=2, n=5, mesh="random", t=t).coefficients.ravel() for t in (0.2999, 0.3, 0.3001))
        np.testing.assert_allclose(downwind.operator(p=2, n=5, mesh="random") @ now, (after - before) / 2e-4, atol=1e-5)
        with self.assertRaisesRegex(ValueError, "linear"):
            downwind.operator(flux="burgers")

    def test_bad_settings_raise_and_doubtful_ones_warn(self):
        with self.assertRaisesRegex(ValueError, "^p: "):
            downwind.run(p=99)
        with self.assertRaisesRegex(ValueError, "degre"):
            downwind.run(degre=2)
        with self.assertWarnsRegex(downwind.LabWarning, "^cfl: "):
            downwind.run(stepper="rk3", cfl=0.5, t=0.1)

    def test_a_check_takes_arrays_in_either_layout(self):
        code = downwind.run(p=3, n=16, t=0.5, stepper="rk3", cfl=0.1, proj="lobatto").coefficients
        for array in (code, code.T, code[:, :, None]):
            result = downwind.check(array, p=3, t=0.5)
            self.assertEqual(result.values["correct"], 1)
            self.assertIn("RK3 at CFL 0.1", result.verdict)

    def test_diffusion_and_waves_have_their_operators_and_their_checks(self):
        heat = np.linalg.eigvals(downwind.operator(a=0, viscosity=1, p=1, n=2))
        self.assertAlmostEqual(heat.real.min(), -36)
        waves = dict(system="acoustics", u0=["sin(pi*x)", "cos(2*pi*x)"], t=0.3)
        both = [downwind.run(field=field, **waves).coefficients for field in ("pressure", "velocity")]
        self.assertEqual(downwind.check(both, **waves).values, {"matches": 1, "correct": 1})
        self.assertEqual(downwind.operator(system="acoustics", p=1, n=3).shape, (12, 12))

    def test_a_notebook_gets_a_table_and_a_figure_with_text_as_text(self):
        page = downwind.study(p=1, u0="x<0 ? 0*x : 0*x+sin(pi*x)^4", ns=[16, 32, 64])._repr_html_()
        self.assertRegex(page, "(?s)<table>.*downwind_order.*<svg")
        self.assertNotIn("x<0", page)

    def test_other_threads_run_while_the_lab_works(self):
        worker = threading.Thread(target=lambda: downwind.run(flux="burgers", p=4, n=512, t=0.2))
        worker.start()
        turns = 0
        while worker.is_alive():
            turns += 1
        self.assertGreater(turns, 10_000)

    def test_long_work_shows_progress_and_stops_on_ctrl_c(self):
        with subprocess.Popen([sys.executable, "-c", f"import downwind; {LONG}"], stderr=subprocess.PIPE) as child:
            self.assertIn(b"Downwind:", child.stderr.read(12))
            child.send_signal(signal.SIGINT)
            self.assertIn(b"KeyboardInterrupt", child.stderr.read())

    def test_the_command_comes_with_it_and_reads_the_standard_input(self):
        table = io.BytesIO()
        np.savetxt(table, downwind.run(t=0.5).coefficients)
        command = [sys.executable, "-m", "downwind", "t=0.5", "--check", "-", "--strict"]
        self.assertIn(b"This solution is right", subprocess.check_output(command, input=table.getvalue()))
