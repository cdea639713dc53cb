"""Each `console` example in the docs prints what the docs show."""
import re
import shlex
import subprocess
from pathlib import Path

from harness import BUILD, PATIENCE, RUNNER, Case

ROOT = Path(__file__).parents[2].resolve()


class Docs(Case):
    def test_console_examples(self):
        examples = [example for page in sorted(ROOT.glob("docs/*.md"))
                    for example in re.findall(r"```console\n(.*?)```", page.read_text(), re.DOTALL)]
        self.assertTrue(examples)
        for example in examples:
            script, shown = "".join(
                f'{name}() {{ {shlex.join([*RUNNER, str(BUILD / name)])} "$@"; }}\n'
                for name in ("railplan", "railplan-check")), ""
            for line in example.splitlines(keepends=True):
                if line.startswith(("$ ", "> ")):
                    script += line[2:]
                else:
                    shown += line
            folder = self.scratch()
            (folder / "tests").symlink_to(ROOT / "tests")
            with self.subTest(script):
                process = subprocess.run(["bash", "-ec", script], cwd=folder, text=True,
                                         capture_output=True, timeout=PATIENCE)
                self.assertEqual((process.stdout, process.stderr), (shown, ""))
