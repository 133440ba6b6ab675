"""The setting `checkpoint`."""

import tempfile
from pathlib import Path

from session import Case, free, tower

BRAID = "ideal I = x*y*x-y*x*y;"


class Checkpoints(Case):
    def setUp(self) -> None:
        self.path = Path(self.enterContext(tempfile.TemporaryDirectory())) / "state"
        self.setting = f'gbzSet("checkpoint", "{self.path}");'

    def test_a_later_session_goes_on_with_a_higher_bound(self) -> None:
        self.holds(
            free("integer", bound=6) + BRAID + self.setting + "ideal G = twostd(I);",
            f'gbzGet("checkpoint") == "{self.path}"',
        )
        script = free("integer", bound=8) + BRAID + self.setting * 2
        script += 'option(prot); ideal G = twostd(I); option(noprot); gbzSet("checkpoint", "");'
        lines = self.output(script + 'same(G, gbzKernel("twostd", I));').splitlines()
        self.assertEqual([line.split()[3] for line in lines[:-1]], ["7,", "8,"])
        self.assertEqual(lines[-1], "1")

    def test_what_is_refused_stays_as_it_is(self) -> None:
        self.prints(free() + BRAID + self.setting + "ideal G = twostd(I);")
        before = self.path.read_bytes()
        self.fails(free() + self.setting + "twostd(ideal(x*x-x*y));", "another problem")
        self.fails(tower("x,y", 5) + BRAID + self.setting + "twostd(I);", "cannot be stored")
        self.assertEqual(self.path.read_bytes(), before)
        self.path.write_bytes(before[:-1])
        self.fails(self.setting, "cut short")
        self.fails('gbzSet("checkpoint", 1);', "takes a string")
        self.fails('gbzSet("threads", "1");', "takes an integer")
