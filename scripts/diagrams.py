#!/usr/bin/env python3
"""Usage: scripts/diagrams.py DPF [FOLDER]

Explores each profile with the program DPF, and draws what it did: PROFILE.dot and, with Graphviz, PROFILE.svg.
FOLDER is docs/diagrams by default. Only the steps are given here; every state and arrow comes from `dpf sim`.
"""
import json
import shutil
import subprocess
import sys
from collections import defaultdict, deque
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

FOLDER = Path(__file__).resolve().parent.parent / "docs/diagrams"
ANY = "any"
PERCENT = 10
# Longer than the virtual motor takes from rest to PERCENT, or to brake from there.
WAIT_MS = 120
# Without a fault, `clear` only lets a cycle pass.
CYCLE = "clear@1"
AT_REST = "at rest"

OFF_WORDS = {0x047E: "OFF1", 0x0477: "ON", 0x047F: "run", 0x047B: "OFF3", 0x047D: "OFF2", 0x04FE: "reset"}
CIA402_WORDS = {0x0000: "disable voltage", 0x0002: "quick stop", 0x0006: "shutdown", 0x0007: "switch on",
                0x0080: "reset"}
PROFILES = {"profidrive": OFF_WORDS, "abb": OFF_WORDS, "cia402": {**CIA402_WORDS, 0x007F: "run"},
            "kfu": {**CIA402_WORDS, 0x000F: "run"},
            "stoeber": {0x00: "disable", 0x01: "run", 0x05: "quick stop", 0x02: "reset"}}


class Edge(NamedTuple):
    source: str
    target: str
    label: str


class Moment(NamedTuple):
    """What tells one situation of the search from another."""
    state: str
    control: int
    at_speed: bool


def simulate(dpf: str, profile: str, path: list[str], steps: list[str]) -> list[Moment]:
    """Returns the moment after each of the steps, which follow the path from power-on."""
    output = subprocess.check_output([dpf, "--json", "sim", profile, *path, *steps])
    rows = map(json.loads, output.splitlines()[len(path):])
    return [Moment(row["state"], row["control"], row["speed"] > PERCENT / 2) for row in rows]


def explore(dpf: str, profile: str) -> tuple[list[str], set[Edge]]:
    """Searches breadth-first, one cycle at a time. Returns the states in the order found, and the transitions."""
    words = {word: f"0x{word:04X} {name}" for word, name in PROFILES[profile].items()}
    paths = {simulate(dpf, profile, [], [CYCLE])[0]: [CYCLE]}
    queue = deque(paths)
    edges = set()
    running = set()
    while queue:
        now = queue.popleft()
        path, held = paths[now], words.get(now.control, "")
        waited = simulate(dpf, profile, path, [CYCLE] * WAIT_MS)
        cycles = next((i for i, moment in enumerate(waited, 1) if moment.state != now.state), WAIT_MS)
        later = waited[cycles - 1]
        reached = [(later, [f"clear@{cycles}"])]
        # Some stops brake without a state of their own, and then the arrow must name the word.
        ending = f"{held}, {AT_REST}" if now.state in running else AT_REST
        edges.add(Edge(now.state, later.state, ending if cycles > 1 else held))
        trials = [(label, [f"{word:#x}:{PERCENT}@1"]) for word, label in words.items()
                  if word != now.control and (now.state == "fault" or not label.endswith("reset"))]
        trials += [("fault", ["fault@1", CYCLE]), ("STO", ["sto@1", "release@1"])]
        if later.at_speed and later.state == now.state and not now.at_speed:
            # Let the motor run up first: from rest, every stop would end at once.
            running.add(now.state)
            trials = []
        for label, steps in trials:
            moments = simulate(dpf, profile, path, steps)
            first, last = moments[0], moments[-1]
            reached.append((last, steps))
            # A step gets no credit for what would have happened without it.
            if first.state != waited[0].state:
                edges.add(Edge(now.state, first.state, label))
            if label == "fault" and now.state in running:
                edges.add(Edge(first.state, last.state, "next cycle"))
            if label == "STO" and now.state in running and last == now:
                edges.add(Edge(first.state, last.state, "STO released"))
        for moment, steps in reached:
            if moment not in paths:
                paths[moment] = path + steps
                queue.append(moment)
    states = [moment.state for moment in paths] + sorted(edge.target for edge in edges)
    return list(dict.fromkeys(states)), {edge for edge in edges if edge.source != edge.target}


def merge(states: list[str], edges: set[Edge]) -> tuple[dict[str, list[str]], set[Edge]]:
    """Replaces arrows that leave most states by one from an "any state" node. Returns each node's exceptions too."""
    sources = defaultdict(set)
    for edge in edges:
        sources[edge.target, edge.label].add(edge.source)
    nodes: dict[str, list[str]] = {}
    for (target, label), origins in sorted(sources.items()):
        exceptions = [state for state in states if state not in origins and state != target]
        if len(origins) >= 3 and len(origins) > len(exceptions):
            node = "_".join([ANY, *exceptions])
            nodes[node] = exceptions
            edges = edges - {Edge(origin, target, label) for origin in origins} | {Edge(node, target, label)}
    return nodes, edges


def dot_text(dpf: str, profile: str) -> str:
    states, edges = explore(dpf, profile)
    nodes, edges = merge(states, edges)
    lines = ["// Written by scripts/diagrams.py.", f'digraph "{profile}" {{',
             '    node [shape=box, style="rounded,filled", fillcolor="#e8f0fa", fontname=Helvetica, fontsize=12];',
             '    edge [fontname=Helvetica, fontsize=10, color="#555555"];']
    lines += [f"    {state}{' [penwidth=2.5]' if state == states[0] else ''};" for state in states]
    for node, exceptions in nodes.items():
        text = "\\n".join(["any state but" if exceptions else "any state", *exceptions])
        lines.append(f'    {node} [label="{text}", style="rounded,dashed", fontsize=10];')
    order = [*states, *nodes]
    arrows = defaultdict(list)
    for edge in sorted(edges, key=lambda edge: (order.index(edge.source), order.index(edge.target), edge.label)):
        arrows[edge.source, edge.target].append(f" {edge.label}  \\l")
    lines += [f'    {source} -> {target} [label="{"".join(texts)}"];' for (source, target), texts in arrows.items()]
    return "\n".join([*lines, "}", ""])


def dot_texts(dpf: str) -> dict[str, str]:
    with ThreadPoolExecutor() as pool:
        return dict(zip(PROFILES, pool.map(lambda profile: dot_text(dpf, profile), PROFILES)))


def main() -> None:
    if len(sys.argv) not in (2, 3) or shutil.which(sys.argv[1]) is None:
        sys.exit(__doc__)
    folder = Path(sys.argv[2]) if len(sys.argv) == 3 else FOLDER
    folder.mkdir(parents=True, exist_ok=True)
    for profile, text in dot_texts(sys.argv[1]).items():
        (folder / f"{profile}.dot").write_text(text)
    if shutil.which("dot") is None:
        sys.exit("The .dot files are written, but the pictures need Graphviz.")
    for profile in PROFILES:
        subprocess.run(["dot", "-Tsvg", "-o", f"{profile}.svg", f"{profile}.dot"], check=True, cwd=folder)


if __name__ == "__main__":
    main()
