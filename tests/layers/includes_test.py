"""Runs .ci/layers.py on small made-up trees, and on the project."""

import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(os.environ["FERMATA_SOURCE"])


def check(root):
    command = [sys.executable, "-B", SOURCE / ".ci/layers.py", root]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    return done.returncode, done.stdout + done.stderr


def check_tree(files):
    """`files` gives the headers that each file includes, with their quotes or brackets."""
    with tempfile.TemporaryDirectory() as root:
        for name, headers in files.items():
            path = Path(root, name)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text("".join(f"#include {header}\n" for header in headers.split()))
        return check(root)


class IncludesTest(unittest.TestCase):
    def assert_passes(self, files):
        status, said = check_tree(files)
        self.assertEqual(status, 0, said)

    def assert_fails(self, files, *parts):
        status, said = check_tree(files)
        self.assertEqual(status, 1, said)
        for part in parts:
            self.assertIn(part, said)

    def test_the_project_passes(self):
        status, said = check(SOURCE)
        self.assertEqual(status, 0, said)

    def test_includes_that_lead_one_way_pass(self):
        self.assert_passes(
            {
                "ui/a/x.h": '"ui/b/x.h" "ui/a/y.h" "engine/io/x.h" <QWidget>',
                "ui/b/x.h": '"ui/c/x.h" "model/x.h"',
                "engine/io/x.h": '"engine/core/x.h" <thread>',
            }
        )

    def test_a_deep_cycle_is_named_with_its_includes(self):
        self.assert_fails(
            {
                "ui/page/tools/a/x.h": '<vector> "ui/page/tools/b/x.h"',
                "ui/page/tools/b/y.cpp": '"ui/page/tools/c/x.h"',
                "ui/page/tools/c/y.h": '"ui/page/tools/a/y.h"',
            },
            "include cycle: ",
            "ui/page/tools/a -> ui/page/tools/b",
            "ui/page/tools/a/x.h:2 includes ui/page/tools/b/x.h",
            "ui/page/tools/b/y.cpp:1 includes ui/page/tools/c/x.h",
            "ui/page/tools/c/y.h:1 includes ui/page/tools/a/y.h",
        )

    def test_a_cycle_through_different_subfolders_is_one_of_their_parents(self):
        self.assert_fails(
            {"model/a/one/x.h": '"model/b/one/x.h"', "model/b/two/x.h": '"model/a/two/x.h"'},
            "model/a -> model/b",
        )

    def test_a_folder_and_its_subfolder_can_form_a_cycle(self):
        self.assert_fails(
            {"ui/a/x.h": '"ui/a/inner/x.h"', "ui/a/inner/y.h": '"ui/a/y.h"'},
            "ui/a/* -> ui/a/inner",
        )

    def test_an_upward_include_is_named(self):
        self.assert_fails(
            {"engine/core/x.cpp": '"engine/processes/x.h"'},
            "engine/core/x.cpp:1 includes engine/processes/x.h",
            "engine/processes is above engine/core",
        )

    def test_a_banned_header_is_named(self):
        for source, header in [
            ("model/x.cpp", "QString"),
            ("petri/x.cpp", "fstream"),
            ("engine/core/x.h", "thread"),
            ("engine/processes/a/x.cpp", "RtMidi.h"),
        ]:
            with self.subTest(header):
                self.assert_fails({source: f"<{header}>"}, f"{source}:1 includes {header}")

    def test_only_a_released_header_is_exempt(self):
        downward = {"engine/x.cpp": '"engine/core/x.h"'}
        self.assert_passes({**downward, "engine/core/x.h": '"engine/trace.h"'})
        self.assert_fails({**downward, "engine/core/x.h": '"engine/x.h"'}, "above", "cycle")

    def test_a_folder_outside_the_layers_is_named(self):
        self.assert_fails({"engine/new/x.h": "<vector>"}, "engine/new/x.h is in no layer")

    def test_a_tree_without_sources_fails(self):
        self.assert_fails({})


if __name__ == "__main__":
    unittest.main()
