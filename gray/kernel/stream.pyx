"""See stream.pxd."""

cimport cython

from gray.kernel.objects cimport LONGEST_TABLE, EditedTuples, Moves, Packed, SmallTuples, Tuples
from gray.kernel.reader cimport Reader
from gray.kernel.rows cimport ROTATION, SWAP


@cython.final
cdef class Stream:
    def __cinit__(self, cursor, layout, length, stride):
        self.cursor, self.layout, self.length, self.stride = cursor, layout, length, stride

    cdef Reader reader(self, record, bint as_tokens):
        cursor, self.cursor = self.cursor, None  # two readers must not share it
        return Reader(cursor, self.layout, self.length, self.stride, record, as_tokens)

    cdef bint makes_integers(self) except -1:
        """Whether to make each item when it is shown, because a table of all would not repay."""
        most = LONGEST_TABLE if self.length is None else self.length * self.layout.width
        return self.layout.is_range and len(self.layout.items) > min(most, LONGEST_TABLE)

    def rows(self):
        return self.reader(None, False)

    def records(self):
        return self.reader(self.layout.record, False)

    def objects(self):
        layout = self.layout
        if layout.prototype is not None:
            return Packed(self.reader(None, True), layout.prototype)
        if self.makes_integers():
            return Tuples(self.reader(None, False), None)
        kinds = [kind.kind for kind in layout.kinds]
        if self.stride > 1 or self.length == 1 or ROTATION in kinds or not kinds:
            return Tuples(self.reader(None, True), layout.items)
        fields = ["position"] if kinds == [SWAP] else ["position", "new"]
        reader = self.reader(layout.record_of(layout.index_size, fields), True)
        is_small = layout.pad is None and layout.index_size == 1 and layout.width < 2**15
        return (SmallTuples if is_small else EditedTuples)(reader, layout.items, kinds[0], self.length == 0)

    def moves(self):
        if self.makes_integers():
            return Moves(self.records(), self.layout, False)
        return Moves(self.reader(self.layout.record_of(self.layout.index_size), True), self.layout, True)
