"""Stores a results folder compactly, as a part of the reference run.

    python3 reports/pack.py pgfn-results/hard reports/hard

It keeps the experiments that have run, with their runs and references, gzipped. A run of the tuning keeps
only its last checkpoint, which is all that the choice rests on, and those of one round share a bundle. What the
target held before is replaced.
"""

import argparse
import gzip
import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

Json = dict[str, Any]


def stored(folder: Path) -> Iterator[tuple[str, Json, bytes]]:
    """Each file's plain name, content and text. A plain file is newer than a packed one, so it comes later."""
    for bundle in sorted(folder.glob("*.tsv.gz")):
        for line in gzip.decompress(bundle.read_bytes()).splitlines(keepends=True):
            name, _, text = line.partition(b"\t")
            yield name.decode(), json.loads(text), text
    for file in [*sorted(folder.glob("*.json.gz")), *sorted(folder.glob("*.json"))]:
        text = gzip.decompress(file.read_bytes()) if file.suffix == ".gz" else file.read_bytes()
        yield file.name.removesuffix(".gz"), json.loads(text), text


def compact(content: Json) -> bytes:
    return (json.dumps(content, separators=(",", ":"), ensure_ascii=False) + "\n").encode()


def instance(spec: Json) -> str:
    return json.dumps([spec["task"], spec["dataDigest"], spec["codeVersion"]], sort_keys=True)


def bundled(texts: dict[str, bytes]) -> dict[str, bytes]:
    """A run's name starts with that of its experiment, which names the bundle."""
    bundles: dict[str, bytes] = {}
    for name, text in sorted(texts.items()):
        bundle = name.partition("_")[0] + ".tsv.gz"
        bundles[bundle] = bundles.get(bundle, b"") + name.encode() + b"\t" + text
    return bundles


def replace(folder: Path, texts: dict[str, bytes]) -> None:
    """Leaves a file alone if it holds the same, so that git sees no change."""
    folder.mkdir(parents=True, exist_ok=True)
    for file in folder.glob("*.gz"):
        if gzip.decompress(file.read_bytes()) != texts.get(file.name):
            file.unlink()
    for name, text in texts.items():
        if not (folder / name).exists():
            (folder / name).write_bytes(gzip.compress(text, mtime=0))


def pack(source: Path, target: Path) -> None:
    plan = json.loads((source / "plan.json").read_bytes())
    planned = {experiment["name"]: experiment for experiment in plan["experiments"]}
    runs: dict[str, bytes] = {}
    trials: dict[str, bytes] = {}
    raced: set[str] = set()
    instances: set[str] = set()
    for name, run, text in stored(source / "runs"):
        spec = run["spec"]
        title, in_tuning, _ = spec["experiment"].partition(" (tuning")
        if title not in planned or planned[title]["codeVersion"] != spec["codeVersion"]:
            continue
        if in_tuning:
            run.pop("outcome", None)
            trials[name] = compact({**run, "curve": run["curve"][-1:], "rhat": []})
        elif planned[title]["budget"] == spec["budget"]:
            runs[name + ".gz"] = text
            raced.add(title)
            instances.add(instance(spec))
    references = {
        name + ".gz": text
        for name, reference, text in stored(source / "references")
        if instance(reference["spec"]) in instances
    }
    replace(target / "runs", runs | bundled(trials))
    replace(target / "references", references)
    experiments = [experiment for title, experiment in planned.items() if title in raced]
    (target / "plan.json").write_bytes(compact({**plan, "experiments": experiments}))
    print(f"{target} holds {len(experiments)} experiments, {len(runs)} runs and {len(trials)} runs of the tuning.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("source", type=Path)
    parser.add_argument("target", type=Path)
    folders = parser.parse_args()
    pack(folders.source, folders.target)
