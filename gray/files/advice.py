"""Everything that an error or a warning tells the user to do.

Advice that leads to a wrong graph is worse than none, so all of it is worded here. The tests find
each use of this module, provoke that message, and check the graph that the advice leads to.
Use it as `advice.NAME`, which is how they find it.
"""

import re

# Edits to the text.
COMMENT_OUT = "start it with #"
COMMENT_OUT_TITLE = "start a title with #"
COMMENT_OUT_COUNTS = "start each line of counts with #"
QUOTE_LABEL = "put a label that holds a separator in quotes"
QUOTE_FIRST_CELL = "put its first cell in quotes"
SPACE_AFTER_MARK = "put a space after its first character"
ONE_EDGE_A_LINE = "write one edge a line, as in '1 2'"
ADD_SIZE = "put the number of vertices on a line above it"
CORRECT_COUNT = "correct the number of edges"
TYPE_EDGES = "type edges as 1-2,2-3 or as 1,2; 2,3"

# Another file, or another function.
SAVE_GRAPH = "save the graph as GraphML, or as a CSV file of edges"
SAVE_SHEET = "save the sheet as .xlsx or as CSV"
SAVE_SHEET_AS_CSV = "save the sheet as CSV"
NAME_SHEET = "name one sheet Edges"
RECALCULATE = "open the workbook in Excel and save it"
SAVE_WITH_SCIPY = "save it with scipy.io.mmwrite"
EXPORT_GEXF = "export the graph as GEXF"
UNPACK = "unpack it first"
CONVERT_DIGRAPH6 = "convert it with nauty's underlyingg"
CONVERT_INCREMENTAL = "convert it with nauty's copyg -s"
GIVE_EDGE_TABLE = "give the table of edges"
USE_READ_GRAPHS = "use read_graphs()"

# Options, each as the command and as Python spell it.
NAME_COLUMNS = "name the two columns of ends with --columns U,V (columns=(U, V))"
NUMBER_COLUMNS = "number the two columns of ends with --columns U,V (columns=(U, V))"
OMIT_COLUMNS = "leave out --columns (columns=None)"


def give_format(format: str) -> str:
    return f'give --input-format {format} (format="{format}")'


def give_columns(first: int | str, second: int | str) -> str:
    """Ask for two columns, by number from 1 or by name."""
    names = [column for column in (first, second) if isinstance(column, str)]
    if not all(re.fullmatch(r"[^\W\d][\w .-]{0,39}(?<! )", name) for name in names):
        return NAME_COLUMNS  # too long to show, or in need of further quotes
    typed = f"{first},{second}"
    if " " in typed:
        typed = f'"{typed}"'  # for the shell
    return f"give --columns {typed} (columns={(first, second)!r})"


def format_or_edge_list(format: str) -> str:
    """The end of a message about rows that may be in this format, or may be edges."""
    return f"if so {give_format(format)}, else {give_format('edgelist')}"


def rewrite_or_confirm() -> str:
    """The end of a message about rows that are hardly edges."""
    return f"{ONE_EDGE_A_LINE}, or {give_format('edgelist')} to confirm the rows"
