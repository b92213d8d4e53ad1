"""The table of formats."""

from typing import NamedTuple


class Format(NamedTuple):
    name: str
    reader: str | None  # a module in `readers`; without one, the format is refused by name
    extensions: str = ""
    signature: str | bytes = ""  # how the text begins, or the bytes of a binary file


# The possessive quantifiers keep a failing match linear.
_REMARKS = r"(?:\s++|[#%].*+)*+"
_C_REMARKS = r"(?:\s++|(?:#|//).*+|/\*(?s:.*?)\*/)*+"
_XML_ROOT = r"(?:\s++|<!--(?s:.*?)-->|<[?!][^>\[]*+(?:\[[^\]]*+\]\s*+)?>)*+<(?:\w++:)?"
_XML_START = r"(?=\s*+<(?:[?!]|\w++\s++[\w:]++=|\w++>\n(?s:.*)</))"
_DOT_NAME = r'(?:"(?:[^"\\]|\\.)*+"|[\w.-]*+)'
_DOT = rf"(?:strict\b{_C_REMARKS})?(?:di)?graph\b{_C_REMARKS}{_DOT_NAME}{_C_REMARKS}\{{"
_GML = rf'(?:(?!graph\b)\w++[ \t]++(?:"[^"]*+"|[\d.]++){_C_REMARKS}){{0,9}}graph\s*+\['
_DIMACS = r"(?:\s++|(?:c\b|[#%]).*+)*+p[ \t]++[a-z]{2,}+(?:[ \t]++\d++){2}"
_PAJEK = r"(?:\s++|(?:[#%]|/\*|\*(?!vertices|network)).*+)*+\*(?:vertices|network)\b"
_DL = r"dl(?:[\s,]++(?:n[rcm]?[ \t]*+=|format\b)|\s++n[ \t]++\d++\s++(?:format|labels|data)\b)"
_TSPLIB = r"(?:name|type|comment)\s*+:.*+\n(?:.*+\n){0,9}?\s*+dimension\s*+:"

# Where two signatures match, the earlier holds. `.net` and `.graph` name no one format.
TABLE = [
    Format("edgelist", "edge_list", ".edgelist .edges .el .ncol"),
    Format("adjacency", "matrix"),
    Format("csv", "edge_list", ".csv .tsv"),
    Format("graph6", "graph6", ".g6 .graph6"),
    Format("sparse6", "graph6", ".s6 .sparse6"),
    Format("dimacs", "dimacs", ".col .clq .dimacs", f"(?i){_DIMACS}"),
    Format("pace", "dimacs", ".gr"),
    Format("gml", "gml", ".gml", f"{_C_REMARKS}{_GML}"),
    Format("graphml", "graphml", ".graphml", rf"{_XML_ROOT}graphml\b"),
    Format("dot", "dot", ".dot .gv", f"(?i){_C_REMARKS}{_DOT}"),
    Format("mtx", "matrix_market", ".mtx .mm", r"(?i)\s*+%++[ \t]*+MatrixMarket[ \t]++matrix"),
    Format("json", "node_link", ".json .cyjs", r'\s*+(?:\{\s*+["}]|\[\s*+[\[{\]])'),
    Format("adjlist", "adjacency_list", ".adjlist", r"\s*+#.*+\s++# GMT "),
    Format("counted", "counts"),
    Format("gexf", "graphml", ".gexf", rf"{_XML_ROOT}gexf\b"),
    Format("konect", "konect", ".konect", r"\s*+%[ \t]*+(?:a?sym|bip)\b"),
    Format("leda", "leda", ".leda .gw .lgr", rf"{_REMARKS}LEDA\.GRAPH"),
    Format("lgl", "lgl", ".lgl"),
    Format("metis", "metis", ".metis .chaco"),
    Format("pajek", "pajek", ".paj .pajek", f"(?i){_PAJEK}"),
    Format("sif", "sif", ".sif"),
    Format("tgf", "tgf", ".tgf"),
    Format("digraph6", None, ".d6 .digraph6", r"\s*+(?:>>digraph6<<|&[?-~]++[ \t]*+(?:\n|\Z))"),
    Format("GUESS GDF", None, ".gdf", rf"(?i){_REMARKS}(?:node|edge)def>"),
    Format("UCINET DL", None, ".dl", f"(?i){_REMARKS}{_DL}"),
    Format("Netdraw VNA", None, ".vna", r"(?i)\s*+\*(?:node|tie) (?:data|properties)"),
    Format("Tulip TLP", None, ".tlp", r"\s*+\(tlp\b"),
    Format("GraphStream DGS", None, ".dgs", r"\s*+DGS00\d"),
    Format("Network Workbench NWB", None, ".nwb", rf"(?i){_REMARKS}\*nodes\b"),
    Format("TSPLIB", None, ".tsp .hcp .atsp", rf"(?i)\s*+{_TSPLIB}"),
    Format("SteinLib STP", None, ".stp", r"(?i)\s*+(?:33D32945|section (?:graph|comment)\s)"),
    Format("a tree decomposition", None, ".td", r"(?:\s++|c\b.*+)*+s td \d++ \d++ \d"),
    Format("nauty's dreadnaut", None, ".dre", r"\s*+(?:\$=?\d\s++)?n=\d++\s++(?:\$=?\d\s++)?g\s"),
    Format("Ligra's AdjacencyGraph", None, "", r"(?:Weighted)?AdjacencyGraph\s"),
    Format("a t/v/e graph database", None, ".lg", r"\s*+t[ \t].*+\s++v \d++ "),
    Format("LEMON's LGF", None, ".lgf", rf"{_REMARKS}@(?:red_)?nodes\s++label\b"),
    Format("Scotch's graph format", None, "", r"\s*+0\s++\d++[ \t]++\d++\s++[01]\s++0[01]{2}\s"),
    Format("a property graph (PG)", None, ".pg"),
    Format("Cypher", None, ".cypher .cql", rf"{_C_REMARKS}(?:CREATE|MERGE)\s*+\("),
    Format("LAD", None, ".lad"),
    Format("an hMETIS hypergraph", None, ".hgr"),
    Format(
        "Harwell-Boeing", None, ".rb .hb .rsa .rua .psa", r"(?:.*+\n){2}(?i:[rcpi][suhzr]a) {11}"
    ),
    Format("Mermaid", None, ".mmd", r"(?:\s++|%%.*+|```.*+)*+(?:graph|flowchart) (?:T[DB]|LR)\b"),
    Format("PlantUML", None, ".puml", r"\s*+@startuml"),
    Format("RDF", None, ".ttl .nt .rdf", rf"{_REMARKS}(?:@prefix\s|<http\S++ <http\S++ .* \.\n)"),
    Format("Newick", None, ".nwk .newick"),
    Format("an MDL molfile", None, ".mol .sdf", r"(?:.*+\n){3}.{30,40}V[23]000"),
    Format("YAML", None, ".yaml .yml", r"%YAML|---[ \t]*+\n\w++:"),
    Format("networkx's network text", None, "", "[╙╟]── "),
    Format("a Git LFS pointer", None, "", r"version https://git-lfs"),
    Format("XGMML", None, ".xgmml", rf"{_XML_ROOT}graph[\s>]"),
    Format("GXL", None, ".gxl", rf"{_XML_ROOT}gxl\b"),
    Format("a web page", None, "", rf"(?i){_XML_ROOT}(?:html\b|table(?:>\s*+<t|\s++\w++=))"),
    Format("XML other than GraphML and GEXF", None, "", rf"{_XML_START}{_XML_ROOT}\w"),
    Format("an Excel 97 workbook (.xls)", None, "", rb"\xd0\xcf\x11\xe0"),
    Format("a tar archive", None, "", rb"(?s).{257}ustar[ \0]"),
    Format("a Python pickle", None, "", rb"\x80[\x02-\x05]"),
    Format("a NumPy array (.npy)", None, "", rb"\x93NUMPY"),
    Format("Parquet or Arrow", None, "", rb"PAR1\x15|ARROW1\0"),
    Format("HDF5 or MATLAB data", None, "", rb"\x89HDF|MATLAB \d\.\d MAT"),
    Format("R data", None, "", rb"(?:RDX\d\n)?X\n\0"),
    Format("graph-tool's gt", None, "", rb"\xe2\x9b\xbe gt"),
    Format("plantri's planar code", None, "", rb">>planar_code"),
    Format("a picture or a PDF", None, "", rb"\x89PNG|\xff\xd8\xff|%PDF-"),
]
FORMATS = tuple(format.name for format in TABLE if format.reader)
