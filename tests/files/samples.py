"""Small files and graphs that several tests share. In a text, / is a line break."""

from io import BytesIO

from openpyxl import Workbook

from gray import Graph

PATH = Graph([(1, 2), (2, 3)])
FORK = Graph([(1, 2), (1, 3)])
TRIANGLE = Graph([(1, 2), (2, 3), (1, 3)])
ABC = Graph(["ab", "bc"])


def as_bytes(content):
    return content if isinstance(content, bytes) else content.replace("/", "\n").encode() + b"\n"


def file(name, content):
    stream = BytesIO(as_bytes(content))
    stream.name = name
    return stream


def workbook(**sheets):
    """The bytes of an .xlsx file with these sheets, after an empty one."""
    book = Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    stream = BytesIO()
    book.save(stream)
    return stream.getvalue()


def short(value):
    """The part of a test's id for one parameter."""
    return value[:30] if isinstance(value, str) else ""
