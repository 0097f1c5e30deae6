"""bench-titan-suite.py DIR MODULES: writes a TTCN-3 suite of 200 cases, split evenly over MODULES.

Each case is a call of five messages between two components, with no codec and no socket of its own.
`all.cfg` runs them all and `one.cfg` runs TC_007, both with a JUnit log.
"""

import sys
from pathlib import Path

CASES = 200

COMMON = """module Common {
type enumerated Kind { IAM, ACM, ANM, REL, RLC };
type record Number { integer nai, integer apri, integer screening, charstring digits };
type record Msg { Kind kind, integer cic, Number calling optional, integer cause optional };
type port P message { inout Msg } with { extension "internal" };
type component C { port P p; timer t := 2.0 };
template Msg tr(Kind k, integer cic) := { kind := k, cic := cic, calling := *, cause := * };
template (value) Msg ts(Kind k, integer cic) :=
  { kind := k, cic := cic, calling := omit, cause := omit };
function expect(template Msg m) runs on C {
  t.start;
  alt {
    [] p.receive(m) { t.stop; setverdict(pass) }
    [] p.receive { setverdict(fail, "unexpected"); stop }
    [] t.timeout { setverdict(fail, "timeout"); stop }
  }
}
function peer(integer cic, template Msg iam) runs on C {
  expect(iam); p.send(ts(ACM, cic)); p.send(ts(ANM, cic));
  expect(tr(REL, cic)); p.send(ts(RLC, cic));
}
}
"""

CONFIGURATION = """[LOGGING]
LogFile := "logs/%e-%n.log"
FileMask := ERROR | WARNING | TESTCASE | VERDICTOP | STATISTICS
ConsoleMask := ERROR | STATISTICS
LoggerPlugins := { JUnitLogger := "libjunitlogger2" }
[MAIN_CONTROLLER]
LocalAddress := 127.0.0.1
[EXECUTE]
"""


def case(n: int) -> str:
    digits = f"1632960{n:03}"
    return f"""testcase TC_{n:03}() runs on C {{
  var C b := C.create;
  connect(self:p, b:p);
  b.start(peer({n}, Msg:{{ IAM, {n}, {{ (3, 4), {n % 2}, ?, "{digits}" }}, omit }}));
  p.send(Msg:{{ IAM, {n}, {{ 3, {n % 2}, 3, "{digits}" }}, omit }});
  expect(tr(ACM, {n})); expect(tr(ANM, {n}));
  p.send(Msg:{{ REL, {n}, omit, 16 }});
  expect(tr(RLC, {n}));
  b.done;
}}
"""


def module(name: str, numbers: range) -> str:
    cases = "".join(case(n) for n in numbers)
    control = "".join(f"  execute(TC_{n:03}());\n" for n in numbers)
    return f"module {name} {{\nimport from Common all;\n{cases}control {{\n{control}}}\n}}\n"


def main(folder: Path, modules: int) -> None:
    (folder / "logs").mkdir(parents=True, exist_ok=True)
    (folder / "Common.ttcn").write_text(COMMON)
    each = CASES // modules
    names = [f"Suite{index}" for index in range(modules)]
    for index, name in enumerate(names):
        numbers = range(index * each + 1, (index + 1) * each + 1)
        (folder / f"{name}.ttcn").write_text(module(name, numbers))
    controls = "".join(f"{name}.control\n" for name in names)
    (folder / "all.cfg").write_text(CONFIGURATION + controls)
    (folder / "one.cfg").write_text(CONFIGURATION + "Suite0.TC_007\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]))
