"""Sums up a build's tests and coverage. It fails if no test ran, or if one was skipped that this machine should run."""

import csv
import platform
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parent.parent


def expected_reasons() -> list[str]:
    """Words of each reason for which a test may be skipped here."""
    reasons = ["GoalsIT runs this one"]
    if not (ROOT.parent / "shared" / "data").is_dir():
        reasons += ["The published data is not at", "The published results are not at", "Stan's output is not at"]
    if (platform.system(), platform.machine()) != ("Linux", "x86_64"):
        reasons += ["DJL's native libraries come with"]
    if subprocess.run(["python3", "-c", "import torch"], capture_output=True).returncode != 0:
        reasons += ["python3 cannot import torch"]
    return reasons


def check_tests() -> list[str]:
    """Prints the counts, and returns what is wrong."""
    expected = expected_reasons()
    faults = []
    passed = failed = skipped = 0
    ran = set()
    for report in sorted(ROOT.glob("*/target/*-reports/TEST-*.xml")):
        for case in ElementTree.parse(report).iter("testcase"):
            ran.add(report.stem.rsplit(".", 1)[-1].split("$")[0].split("-")[0])
            name = f"{case.get('classname')}.{case.get('name')}"
            skip = case.find("skipped")
            if skip is not None:
                skipped += 1
                reason = (skip.get("message") or skip.text or "no reason").strip().splitlines()[0]
                print(f"Skipped {name}: {reason}")
                if not any(words in reason for words in expected):
                    faults.append(f"{name} was skipped, although this machine should run it: {reason}")
            elif case.find("failure") is not None or case.find("error") is not None:
                failed += 1
                faults.append(f"{name} failed.")
            else:
                passed += 1
    files = [file for pattern in ("Test", "IT") for file in ROOT.glob(f"*/src/test/java/**/*{pattern}.java")]
    classes = {file.stem for file in files}
    faults += [f"No test of {name} ran." for name in sorted(classes - ran)]
    print(f"{passed} passed, {failed} failed, {skipped} skipped")
    return faults


def print_coverage() -> None:
    folder = ROOT / "reports" / "target" / "site" / "jacoco-aggregate"
    with open(folder / "jacoco.csv", newline="") as file:
        rows = list(csv.DictReader(file))
    for module in dict.fromkeys(row["GROUP"] for row in rows):
        shares = []
        for counter in ("LINE", "BRANCH"):
            covered, missed = (
                sum(int(row[f"{counter}_{kind}"]) for row in rows if row["GROUP"] == module)
                for kind in ("COVERED", "MISSED")
            )
            shares.append(covered / (covered + missed))
        print(f"Coverage of {module.split('/')[-1]}: {shares[0]:.0%} of lines, {shares[1]:.0%} of branches")
    print(f"By class: {folder / 'index.html'}")


if __name__ == "__main__":
    print_coverage()
    sys.exit("\n".join(check_tests()) or 0)
