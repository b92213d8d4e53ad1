"""GraphML and GEXF, through expat, which knows the line of each element.

networkx's readers do not; they also skip nested graphs and stop at data that is not needed.
"""

from collections.abc import Iterator
from xml.parsers import expat

from gray.files.builder import GraphBuilder
from gray.files.errors import GraphFileError, excerpt
from gray.files.input_file import InputFile, line_at

_STRUCTURE = {  # the elements that matter, by the root
    "graphml": {"graphml", "graph", "node", "edge"},
    "gexf": {"gexf", "graph", "nodes", "node", "edges", "edge"},
}
_DIRECTED = ("directed", "true", "1")  # the values of an attribute that say so


def read(file: InputFile) -> Iterator[GraphBuilder]:
    text = file.text
    if not (builders := _Document(text).builders):
        raise GraphFileError("there is no <graph> element", line_at(text, len(text.rstrip())))
    yield from builders


class _Document:
    """Collects a builder for each outermost graph; nested graphs are part of it."""

    def __init__(self, text: str) -> None:
        self.builders: list[GraphBuilder] = []
        xml = text.lstrip()  # expat allows no blank lines before the XML declaration
        self._blank_lines = text.count("\n", 0, len(text) - len(xml))
        self._structure: set[str] = set()
        self._open: list[bool] = []  # for each open element, whether its edges are directed
        self._skipped_depth = 0  # the depth within data and other elements that do not matter
        self._edges: list[tuple[str, str, bool, int]] = []  # the ends, whether directed, the line
        self._parser = expat.ParserCreate()
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end
        self._parser.EntityDeclHandler = self._refuse_entity
        try:
            self._parser.Parse(xml, True)
        except expat.ExpatError as error:
            cause = f"bad XML: {expat.ErrorString(error.code)}"
            raise GraphFileError(cause, error.lineno + self._blank_lines) from None

    @property
    def _line(self) -> int:
        return self._parser.CurrentLineNumber + self._blank_lines

    def _refuse_entity(self, *declaration: object) -> None:
        raise GraphFileError("XML entities are refused, as they can expand without end", self._line)

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag, depth = name.rpartition(":")[2], len(self._open)
        if depth == 0:
            if tag not in _STRUCTURE:
                cause = f"the root element is {excerpt(name)}, not 'graphml' or 'gexf'"
                raise GraphFileError(cause, self._line)
            self._structure = _STRUCTURE[tag]
        if tag == "hyperedge" and not self._skipped_depth:
            raise GraphFileError("a hyperedge has no place in a graph", self._line)
        if self._skipped_depth or tag not in self._structure:
            self._skipped_depth += 1
            return
        if depth == 1 and tag != "graph":
            raise GraphFileError(f"the <{tag}> is outside any <graph>", self._line)
        try:
            self._open.append(self._add_element(tag, attributes))
        except KeyError as missing:
            raise GraphFileError(f"the <{tag}> has no {missing}", self._line) from None

    def _add_element(self, tag: str, attributes: dict[str, str]) -> bool:
        """Add a graph, a node or an edge. Return whether the edges within it are directed."""
        directed = bool(self._open) and self._open[-1]
        if tag == "graph":
            if len(self._open) == 1:
                self.builders.append(GraphBuilder())
            return attributes.get("edgedefault", attributes.get("defaultedgetype")) in _DIRECTED
        if tag == "node":
            if attributes["id"] in self.builders[-1].numbers:
                raise GraphFileError(f"the id {excerpt(attributes['id'])} repeats", self._line)
            self.builders[-1].add_vertex(attributes["id"], self._line)
        elif tag == "edge":
            own = attributes.get("directed", attributes.get("type"))  # GraphML's, or GEXF's
            is_arc = directed if own is None else own in _DIRECTED
            self._edges.append((attributes["source"], attributes["target"], is_arc, self._line))
        return directed

    def _end(self, name: str) -> None:
        if self._skipped_depth:
            self._skipped_depth -= 1
            return
        self._open.pop()
        if len(self._open) == 1:
            self._add_edges(self.builders[-1])

    def _add_edges(self, builder: GraphBuilder) -> None:
        """Edges wait for the end of their graph, since they may come before their nodes."""
        builder.directed = any(arc for _, _, arc, _ in self._edges)
        for u, v, arc, line in self._edges:
            for end in u, v:
                if end not in builder.numbers:
                    raise GraphFileError(f"the edge ends at {excerpt(end)}, which is no node", line)
            builder.add_edge(u, v, line)
            if builder.directed and not arc:  # an undirected edge among arcs loses no direction
                builder.add_edge(v, u, line)
        self._edges.clear()
