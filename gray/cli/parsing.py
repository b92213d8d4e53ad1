"""Read the object of --rank back from any format in which the command prints it."""

from typing import Any

from gray import GrayCode
from gray.cli.formatting import is_bitstring
from gray.cli.options import OutputFormat
from gray.cli.parse_forests import read_forest
from gray.cli.parse_sets import read_partition, read_subset
from gray.cli.parse_tuples import read_integers, read_items
from gray.codes.code import source_of
from gray.layouts.forests import ForestLayout
from gray.layouts.partitions import PartitionLayout
from gray.layouts.subsets import SubsetLayout


def read_object(code: GrayCode[Any], text: str, format: OutputFormat) -> Any:
    """The object that a printed line stands for. Whether the code has it is not checked."""
    layout = source_of(code).layout
    try:
        if isinstance(layout, ForestLayout):
            return read_forest(layout, text, format)
        if isinstance(layout, SubsetLayout):
            return read_subset(layout.members, text.strip())
        if isinstance(layout, PartitionLayout):
            return read_partition(layout.members, text.strip())
        if layout.row_entries.is_numeric:
            return read_integers(text, is_bitstring(layout))
        return read_items(code, text.strip())
    except ValueError as error:
        raise ValueError(f"--rank: {error}") from None
