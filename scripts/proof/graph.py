"""Expression graphs of floating-point operations, as record.cpp prints them."""

import json
import os
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple


class ProofError(Exception):
    """A step of a proof has failed. The message names the step."""


def require(condition: bool, claim: str) -> None:
    """A comparison of Arb balls is true only if it holds for every point of both."""
    if not condition:
        raise ProofError(f"cannot prove that {claim}")


@dataclass(frozen=True, eq=False)
class Node:
    """An operation. A leaf is a "constant" with a value, or an "input" or "unknown" with a name."""

    operation: str
    arguments: tuple["Node", ...] = ()
    label: Any = None


class Trace(NamedTuple):
    """One run of a function. The result holds if each condition has its recorded outcome."""

    result: Node
    branches: list[tuple[Node, bool]]


def parse(record: dict[str, Any]) -> Trace:
    nodes: list[Node] = []
    for text, *indices in record["nodes"]:
        operation, _, label = text.partition(" ")
        value = float.fromhex(label) if operation == "constant" else label or None
        nodes.append(Node(operation, tuple(nodes[i] for i in indices), value))
    return Trace(nodes[record["result"]], [(nodes[i], held) for i, held in record["branches"]])


def in_order(result: Node) -> list[Node]:
    """Lists the nodes on which `result` depends, each after its arguments."""
    ordered: dict[Node, None] = {}

    def visit(node: Node) -> None:
        if node not in ordered:
            for argument in node.arguments:
                visit(argument)
            ordered[node] = None

    visit(result)
    return list(ordered)


def substitute(result: Node, inputs: dict[str, Node]) -> Node:
    copies: dict[Node, Node] = {}
    for node in in_order(result):
        arguments = tuple(copies[each] for each in node.arguments)
        is_input = node.operation == "input"
        copies[node] = (
            inputs[node.label] if is_input else Node(node.operation, arguments, node.label)
        )
    return copies[result]


def record_library(root: Path) -> Any:
    """Compiles record.cpp against the headers of the checkout at `root`, and runs it."""
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder, "record")
        source = Path(__file__).with_name("record.cpp")
        flags = ["-std=c++20", "-ffp-contract=off", f"-I{root}/include", f"-I{root}/src"]
        subprocess.run([os.environ.get("CXX", "c++"), *flags, source, "-o", program], check=True)
        return json.loads(subprocess.check_output([program]))
