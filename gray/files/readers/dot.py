"""Graphviz's DOT, by recursive descent over this grammar:

    graph      [strict] (graph | digraph) [ID] { statements }
    statement  (graph | node | edge) attributes  |  ID = ID  |  end {(-- | ->) end} [attributes]
    end        node {, node}  |  [subgraph [ID]] { statements }
    node       ID [: ID [: ID]]

pydot takes milliseconds an edge and refuses valid files, and pygraphviz needs Graphviz itself.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import product

from gray.files import limits
from gray.files.builder import GraphBuilder
from gray.files.errors import GraphFileError, excerpt
from gray.files.input_file import InputFile, line_at

# Graphviz cuts names like 1a and a.b in two, which no writer means; here they stay whole.
_TOKEN = re.compile(
    r"""(?: \s++ | (?://|\#).*+ | /\*(?s:.*?)\*/ )*+
    (?: "(?P<quoted> (?:[^"\\]++|\\(?s:.))*+ )"
      | (?P<name> (?: (?<![\w.])-(?=[\d.]) )? (?: [\d.]++[eE][-+](?=\d) )?
                  (?: [\w.] | [^\x00-\x7f\s] )++ )
      | (?P<sign> -- | -> | . | \Z ) )""",
    re.VERBOSE,
)
_KEYWORDS = {"strict", "graph", "digraph", "subgraph", "node", "edge"}
_ESCAPES = {'\\"': '"', "\\\n": ""}
# Two kinds of token. Any other kind is the keyword or the sign itself.
_ID, _END = "ID", ""


@dataclass
class _Scope:
    """The nodes of a graph or subgraph, and its subgraphs by name, which may be opened again."""

    nodes: dict[str, None] = field(default_factory=dict)
    subgraphs: dict[str, "_Scope"] = field(default_factory=dict)


def read(file: InputFile) -> Iterator[GraphBuilder]:
    tokens = _Tokens(file.text)
    while True:
        tokens.skip("strict")
        builder = GraphBuilder(directed=tokens.kind == "digraph")
        tokens.take("digraph" if builder.directed else "graph")
        tokens.skip(_ID)
        _read_block(tokens, builder, _Scope())
        tokens.skip(";")
        yield builder
        if tokens.kind == _END:
            return


def _read_block(tokens: "_Tokens", builder: GraphBuilder, scope: _Scope) -> None:
    """Read the statements between braces."""
    tokens.take("{")
    while not tokens.skip("}"):
        if tokens.skip("graph", "node", "edge", ";"):
            _skip_attributes(tokens)
        elif tokens.kind == _ID and tokens.next_is("="):
            tokens.take(_ID, "=", _ID)
            tokens.skip(",")
        else:
            tails = _read_end(tokens, builder, scope)
            while tokens.skip("--", "->"):
                heads = _read_end(tokens, builder, scope)
                limits.check(len(tails) * len(heads), limits.MAX_EDGES, "edges")
                for u, v in product(tails, heads):
                    builder.add_edge(u, v)
                tails = heads
            _skip_attributes(tokens)


def _read_end(tokens: "_Tokens", builder: GraphBuilder, scope: _Scope) -> dict[str, None]:
    """The nodes at one end of an edge, as the keys of a dict, which keeps their order."""
    if tokens.kind in ("subgraph", "{"):
        inner = _Scope()
        if tokens.skip("subgraph") and tokens.kind == _ID:
            inner = scope.subgraphs.setdefault(tokens.take(_ID), inner)
        _read_block(tokens, builder, inner)
        nodes = inner.nodes
    else:
        nodes = {}
        while not nodes or tokens.skip(","):
            name = tokens.take(_ID)
            builder.add_vertex(name)
            nodes[name] = None
            while tokens.skip(":"):  # a port
                tokens.take(_ID)
    scope.nodes |= nodes
    return nodes


def _skip_attributes(tokens: "_Tokens") -> None:
    """Pass any lists of attributes, such as `[color=red]`."""
    while tokens.skip("["):
        while tokens.skip(_ID, "=", ",", ";", *_KEYWORDS):
            pass
        tokens.take("]")


class _Tokens:
    """The lexer. `kind` is that of the current token: ID, a keyword, a sign, or "" at the end."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._start = self._stop = 0
        self.kind = self._value = _END
        self._advance()

    def skip(self, *kinds: str) -> bool:
        """Pass the token if it is of one of these kinds."""
        if found := self.kind in kinds:
            self._advance()
        return found

    def take(self, *kinds: str) -> str:
        """Pass one token of each kind in turn, and return the value of the last."""
        for kind in kinds:
            value = self._value
            if not self.skip(kind):
                raise self._error()
        return value

    def next_is(self, sign: str) -> bool:
        """Whether this sign follows the current token."""
        return self._match(self._stop)["sign"] == sign

    def _advance(self) -> None:
        token = self._match(self._stop)
        self._start, self._stop = token.start(token.lastgroup or 0), token.end()
        if name := token["name"]:
            self.kind = name.lower() if name.lower() in _KEYWORDS else _ID
            self._value = name
        elif token["quoted"] is not None:
            self.kind, self._value = _ID, self._joined(token["quoted"])
        elif token["sign"] == "<":
            self.kind, self._value = _ID, self._html()
        else:
            self.kind = token["sign"]

    def _match(self, position: int) -> re.Match[str]:
        token = _TOKEN.match(self._text, position)
        assert token  # any character is a sign, and so is the end
        return token

    def _joined(self, first: str) -> str:
        """A quoted string, with those that `+` joins to it."""
        parts = [first]
        while (plus := self._match(self._stop))["sign"] == "+":
            token = self._match(plus.end())
            if token["quoted"] is None:
                raise self._error()
            parts.append(token["quoted"])
            self._stop = token.end()
        return re.sub(r"(?s)\\.", lambda found: _ESCAPES.get(found[0], found[0]), "".join(parts))

    def _html(self) -> str:
        """An HTML string: what stands between a `<` and its matching `>`."""
        depth = 0
        for bracket in re.compile("[<>]").finditer(self._text, self._start):
            depth += 1 if bracket[0] == "<" else -1
            if not depth:
                self._stop = bracket.end()
                return self._text[self._start + 1 : bracket.start()]
        raise self._error()

    def _error(self) -> GraphFileError:
        found = self._text[self._start : self._start + 100].partition("\n")[0].strip()
        cause = f"bad DOT at {excerpt(found)}" if found else "the DOT ends early: is it truncated?"
        return GraphFileError(cause, line_at(self._text, min(self._start, len(self._text) - 1)))
