"""The compiled version of `gray.layouts.stream.Stream`. docs/engine.md has a map of the kernel."""

cimport cython

from gray.kernel.objects cimport EditedTuples, Forests, Moves, SmallTuples, Tuples
from gray.kernel.reader cimport Reader
from gray.kernel.rows cimport ROTATION, SWAP

cdef enum:
    LONGEST_TABLE = 1 << 20  # of the integers of a range


@cython.final
cdef class Stream:
    def __cinit__(self, cursor, layout, length, stride):
        self.cursor, self.layout, self.length, self.stride = cursor, layout, length, stride

    def rows(self):
        return reader_of_numbers(self, None)

    def records(self):
        return reader_of_numbers(self, self.layout.record)

    def objects(self):
        layout = self.layout
        if layout.prototype is not None:
            return Forests(reader_of_indices(self, None), layout.prototype)
        if makes_integers(self):
            return Tuples(reader_of_numbers(self, None), None)

        # Editing the last tuple is fastest, but needs one move a tuple, of one or two positions.
        kinds = [move_class.kind for move_class in layout.kinds]
        if self.stride > 1 or self.length == 1 or ROTATION in kinds or not kinds:
            return Tuples(reader_of_indices(self, None), layout.items)
        fields = ["position"] if kinds == [SWAP] else ["position", "new"]
        reader = reader_of_indices(self, layout.record_of(layout.index_size, fields))
        is_small = layout.pad is None and layout.index_size == 1 and layout.width < 2**15
        iterator_class = SmallTuples if is_small else EditedTuples
        return iterator_class(reader, layout.items, kinds[0], self.length == 0)

    def moves(self):
        layout = self.layout
        if makes_integers(self):
            return Moves(reader_of_numbers(self, layout.record), layout, False)
        return Moves(reader_of_indices(self, layout.record_of(layout.index_size)), layout, True)


cdef Reader reader_of_numbers(Stream stream, record):
    cursor, stream.cursor = stream.cursor, None
    return Reader(cursor, stream.layout, stream.length, stream.stride, record, False)


cdef Reader reader_of_indices(Stream stream, record):
    cursor, stream.cursor = stream.cursor, None
    return Reader(cursor, stream.layout, stream.length, stream.stride, record, True)


cdef bint makes_integers(Stream stream) except -1:
    """Whether the items are a range so long that making each when it is shown beats a table."""
    layout = stream.layout
    shown = LONGEST_TABLE if stream.length is None else stream.length * layout.width
    return layout.is_range and len(layout.items) > min(shown, LONGEST_TABLE)
