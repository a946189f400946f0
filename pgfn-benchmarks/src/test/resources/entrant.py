"""Samples independent spins exactly, or goes wrong in the way that its settings name."""

import math
import os
import random
import subprocess
import sys
import threading
import time

print("Said before joining, with no line end", end="")
import pgfn  # noqa: E402

run = pgfn.join()
fault = run.settings.get("fault")
up = 1 / (1 + math.exp(-2 * run.task["fields"][0]))
print('{"type": "ready"}\n@pgfn {}\nthe fault is', fault)


def sample(count: int, seed: int) -> object:
    time.sleep(run.settings.get("samplingSeconds", 0))
    draw = random.Random(seed)
    objects = [[int(draw.random() < up) for _ in range(run.task["length"])] for _ in range(count)]
    log_ratios = [sum(math.log(up if value else 1 - up) for value in one) for one in objects]
    faulty = {
        "unreadable": ["01x"] * count,
        "range": [[0, 2]] * count,
        "few": objects[:3],
        "ratios": (objects, [math.nan] * count),
        "huge": ["0" * (1 << 15)] * (count + 1) if fault == "huge" else None,
    }
    if fault == "peek":
        run.log_rewards(objects)
    return faulty.get(fault, (objects, log_ratios))


def spin() -> None:
    while True:
        sum(range(1000))


if fault == "background":
    threading.Thread(target=spin, daemon=True).start()
if fault == "orphan":
    # A grandchild whose parent has gone is out of reach of any walk down the tree of processes.
    child = "import subprocess, sys; print(subprocess.Popen(['sleep', '600'], stdout=sys.stderr).pid)"
    orphan = subprocess.run([sys.executable, "-c", child], stdout=subprocess.PIPE, text=True).stdout
    with open("pids.tmp", "w") as pids:
        pids.write(f"{os.getpid()} {orphan}")
    os.rename("pids.tmp", "pids")
with run.warm_up():
    run.log_rewards(["1" * run.task["length"]])

for step in run.steps(sample):
    if fault == "crash":
        raise ValueError("no such tensor")
    time.sleep(600 if fault in ("hang", "orphan") else run.settings.get("stepSeconds", 0))
    run.report(step=step, threads=int(os.environ["OMP_NUM_THREADS"]), reward=run.log_rewards([[0] * 8 + [1]])[0])
    run.found(["011111111"])
