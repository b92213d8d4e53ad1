"""The command `gray info`."""

from collections.abc import Iterator, Sequence
from typing import Annotated, Any

from gray import EliminationForests, Graph, NotChordalError
from gray.cli import graphs
from gray.cli.bounds import showing_bounds
from gray.cli.options import Output
from gray.cli.parameters import at_least, choice
from gray.cli.streams import Chunk, write
from gray.cli.time_limit import within
from gray.cli.words import as_json
from gray.counting.counter import core_size
from gray.counting.treedepth.solver import solve
from gray.graphs.chordal import perfect_order
from gray.graphs.graph import numbered
from gray.graphs.named import MAX_VERTICES
from gray.graphs.numbered import Vertex
from gray.theory import is_unit_interval

_VERTICES_SHOWN = 100


def command(
    graph: graphs.GraphArgument,
    format: Annotated[
        str, choice(("text", "jsonl"), "FORMAT", "text, or jsonl for one record a graph.")
    ] = "text",
    output: Output = None,
    number: graphs.GraphNumber = None,
    input_format: graphs.InputFormat = None,
    columns: graphs.EndColumns = None,
    memory: graphs.Memory = 32,
    seconds: Annotated[int, at_least(1, "S", "The time for a count or a search.")] = 3,
) -> None:
    """The class, count and treedepth of a graph.

    \b
    Examples:
      gray info petersen
      gray info 1-2,2-3,3-1,3-4 --format jsonl
    """

    def chunks() -> Iterator[Chunk]:
        for i, each in enumerate(graphs.graphs_in(graph, input_format, columns, number, most=None)):
            record = _structure(each) | _counts(each, memory << 20, seconds)
            text = as_json(record) if format == "jsonl" else _report(each, record, i > 0)
            yield Chunk(f"{text}\n".encode(), 1)

    write(chunks(), output)


def _structure(graph: Graph) -> dict[str, Any]:
    """The first half of a record: what needs no count and no search."""
    by_number = numbered(graph)
    order = cycle = None
    try:
        order = perfect_order(by_number).labels
    except NotChordalError as error:
        cycle = error.cycle
    return {
        "vertices": len(by_number),
        "edges": by_number.edge_count,
        "components": len(by_number.components),
        "class": _chordal_class(graph) if cycle is None else "none",
        "chordal": cycle is None,
        "order": order,
        "cycle": cycle,
    }


def _chordal_class(graph: Graph) -> str:
    by_number = numbered(graph)
    if len(by_number.components) == 1 and by_number.edge_count < len(by_number):
        return "tree"
    return "unit interval" if is_unit_interval(graph) else "chordal"


def _counts(graph: Graph, memory: int, seconds: int) -> dict[str, Any]:
    """The second half of a record. A value is None if it takes more than the budgets."""
    with showing_bounds() as report:
        lower, upper, *_ = solve(numbered(graph), memory, seconds, report)
    depth: dict[str, Any] = {"treedepth": upper}
    if lower < upper:
        depth = {"treedepth": None, "treedepth_bounds": [lower, upper]}
    forests = cyclic = core = None
    if len(graph) <= MAX_VERTICES:
        code = EliminationForests(graph, memory=memory)
        forests = within(seconds, lambda: code.size)
        cyclic = within(seconds, lambda: code.is_cyclic)
        core = within(seconds, lambda: core_size(numbered(graph)))
    return {"forests": forests, **depth, "cyclic": cyclic, "core": core}


def _report(graph: Graph, record: dict[str, Any], after_another: bool) -> str:
    """A record as lines of text. An empty line sets it off from the one before."""
    advice = " (see --memory, --seconds)"
    costly = "not computed: too costly"
    rows = {key: record[key] for key in ("vertices", "edges", "components", "class")}
    if record["chordal"]:
        rows["perfect elimination order"] = _listed(graph, record["order"])
    else:
        rows["chordless cycle"] = _listed(graph, record["cycle"])
    budgets_help = len(graph) <= MAX_VERTICES
    rows["forests"] = record["forests"] or (costly + advice if budgets_help else costly)
    rows["treedepth"] = record["treedepth"]
    if bounds := record.get("treedepth_bounds"):
        rows["treedepth"] = f"not proved: between {bounds[0]} and {bounds[1]}{advice}"
    rows["cyclic"] = {True: "yes", False: "no", None: costly}[record["cyclic"]]
    rows["core"] = costly if record["core"] is None else f"{record['core']} vertices"
    text = "\n".join(f"{key}: {value}" for key, value in rows.items())
    return f"\n{text}" if after_another else text


def _listed(graph: Graph, vertices: Sequence[Vertex]) -> str:
    by_number = numbered(graph)
    text = " ".join(by_number.names[by_number.number_of(v)] for v in vertices[:_VERTICES_SHOWN])
    return f"{text} ... (--format jsonl has all)" if len(vertices) > _VERTICES_SHOWN else text
