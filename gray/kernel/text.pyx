"""Rows of integers as lines of text. `gray.forests.lines.LineStyle` says what a line looks like.

In general a line is put together from the text of one entry at a time. If the entries are single
bytes with short texts, there is a faster way: the text of every *group* of up to four entries is
joined beforehand, with its punctuation. Then "(1, 2, 3, 4, 5, 6)" takes two or three look-ups.

Text is copied in whole machine words. What is copied beyond its end is overwritten by the next.
"""

cimport cython
from cpython.buffer cimport PyBUF_SIMPLE, PyBuffer_Release, PyObject_GetBuffer
from libc.stdint cimport int8_t, int32_t, uint8_t, uint16_t, uint32_t
from libc.stdio cimport snprintf
from libc.string cimport memcpy, memset

from gray.kernel.memory cimport MOST_VERTICES, NONE, Memory, checked, load, vertex

cdef enum:
    SHORT = 8  # text up to this length is copied as one machine word
    LONGEST_GROUP = 15  # in bytes of text
    LONGEST_NUMBER = 11  # "-2147483648"
    MOST_COLUMNS = 1 << 28

cdef enum Kind:  # of a LineStyle
    CELLS
    NUMBERS
    SUBSET
    BLOCKS
    NESTED
    BRACKETS

ctypedef struct Text:
    const char* start  # SHORT bytes can always be read here
    size_t length

ctypedef struct Group:  # the text of a few entries; 16 bytes in all, so one vector copies it
    char text[LONGEST_GROUP]
    uint8_t length

ctypedef struct GroupTable:  # a Group for every choice of values
    Group* groups  # NULL if lines are not written by groups
    size_t entries  # in a group: 1 to 4
    # The index of a group has 16 bits: 4 from each of four entries, or 8 from each of two.
    uint32_t mask  # picks those bits out of four bytes of a row
    uint32_t gather  # a factor that moves them all into the top 16 bits, with four zeros below

KINDS = {
    "cells": CELLS,
    "numbers": NUMBERS,
    "subset": SUBSET,
    "blocks": BLOCKS,
    "nested": NESTED,
    "brackets": BRACKETS,
}

cdef char TRIPLES[3003]  # the digits of "000" to "999", one after another
cdef int triple
for triple in range(1000):
    snprintf(TRIPLES + 3 * triple, 4, "%03d", triple)


cdef inline char* put(char* out, Text text) noexcept nogil:
    if text.length <= SHORT:
        memcpy(out, text.start, SHORT)
    else:
        memcpy(out, text.start, text.length)
    return out + text.length


cdef inline char* put_digits(char* out, uint32_t number) noexcept nogil:
    cdef int zeros = (number < 10) + (number < 100)  # leading ones, to leave out
    if number >= 1000:
        out = put_digits(out, number // 1000)
    memcpy(out, TRIPLES + 3 * (number % 1000) + zeros, 4)
    return out + 3 - zeros


cdef inline char* put_number(char* out, int32_t number) noexcept nogil:
    out[0] = b"-"
    return put_digits(out + (number < 0), 0 - <uint32_t>number if number < 0 else <uint32_t>number)


cdef inline uint32_t little_endian(const int8_t* row) noexcept nogil:
    cdef const uint8_t* b = <const uint8_t*>row
    return b[0] | <uint32_t>b[1] << 8 | <uint32_t>b[2] << 16 | <uint32_t>b[3] << 24


cdef inline Group* group_at(GroupTable table, const int8_t* row) noexcept nogil:
    """The group for the entries that start at `row`. This always reads four bytes."""
    cdef uint32_t bits = (little_endian(row) & table.mask) * table.gather
    return <Group*>(<char*>table.groups + (bits >> 12))  # the index, times 16 bytes


cdef inline char* put_group(char* out, const Group* group) noexcept nogil:
    cdef size_t length = group.length
    memcpy(out, group, sizeof(Group))
    return out + length


cdef inline char* put_rows(
    char* out, const int8_t* row, size_t rows, GroupTable head, GroupTable middle, GroupTable tail,
    size_t middles,
) noexcept nogil:
    """Write each line as one group from `head`, so many from `middle`, and one from `tail`."""
    cdef size_t _, k, step = head.entries, width = (middles + 1) * step + tail.entries
    middle.mask = head.mask  # these are equal already, but saying so saves registers
    middle.gather = tail.gather = head.gather
    for _ in range(rows):
        out = put_group(out, group_at(head, row))
        for k in range(1, middles + 1):
            out = put_group(out, group_at(middle, row + k * step))
        out = put_group(out, group_at(tail, row + (middles + 1) * step))
        row += width
    return out


@cython.final
cdef class Renderer:
    """The compiled version of `gray.forests.lines.Renderer`."""

    cdef Memory memory
    cdef list kept  # the bytes objects that the Texts point into
    cdef bytearray lines  # the output, which each call of `render` overwrites
    cdef size_t longest_line  # an upper bound, in bytes

    # The style.
    cdef Kind kind
    cdef int width, itemsize
    cdef bint padded
    cdef int pad  # if `padded`, the entry that is left out
    cdef Text opening, separator, block_separator, closing  # `closing` includes the newline
    cdef Text* words  # by entry, cast to uint16; each ends with the separator
    cdef Text* keys  # by column; or NULL
    cdef int* order  # the columns, in the order in which they are written
    cdef GroupTable head, middle, tail  # for the first group of a line, the inner ones, the last

    # Working space for one line, with an item for each column.
    cdef int* row  # its entries
    cdef vertex* first  # these two hold linked lists, of children or of a block's members
    cdef vertex* sibling

    def __cinit__(self, style):
        self.memory, self.kept, self.lines = Memory(), [], bytearray()
        self.kind = KINDS[style.kind]
        cdef int most = MOST_COLUMNS if self.kind in (CELLS, NUMBERS, SUBSET) else MOST_VERTICES
        cdef int i, n = checked(style.width, 0, most + 1)
        cdef int widest = 4 if self.kind in (NUMBERS, SUBSET, BLOCKS) else 2
        if style.itemsize not in (1, 2, 4) or style.itemsize > widest:
            raise ValueError(f"{style.kind} cannot have entries of {style.itemsize} bytes")
        self.width, self.itemsize = n, style.itemsize
        self.padded, self.pad = style.pad is not None, style.pad or 0
        self.row, self.order = self.memory.numbers(n), self.memory.numbers(n)
        self.first, self.sibling = self.memory.vertices(n), self.memory.vertices(n)

        order = list(style.order or range(n))
        if sorted(order) != list(range(n)):
            raise ValueError("the order must name each column once")
        for i in range(n):
            self.order[i] = order[i]

        self.opening, self.closing = self.text(style.opening), self.text(style.closing + "\n")
        self.separator = self.text(style.separator)
        self.block_separator = self.text(style.block_separator)
        # In a forest, a vertex comes with at most three brackets and commas.
        self.longest_line = self.opening.length + self.closing.length + 3 * n
        cdef int count = checked(len(style.words), 0, MOST_VERTICES + 1)
        cdef int lowest = checked(style.lowest, -count, 1)
        cdef size_t longest_word = self.read_words(style, lowest, count)
        if style.keys or self.kind in (SUBSET, BLOCKS):
            self.read_keys(style)
        elif n > 1 and self.kind == CELLS and self.itemsize == 1 and order == sorted(order):
            self.make_groups(lowest, count, longest_word)

    cdef Py_ssize_t read_words(self, style, int lowest, int count) except -1:
        """Store the words, allow for them in `longest_line`, and return the longest's length."""
        cdef size_t longest = 0, total = 0
        cdef Text word
        cdef int entry
        self.words = <Text*>self.memory.zeros(1 << 16, sizeof(Text))
        for entry in range(lowest, lowest + count):
            word = self.text("" if entry == style.pad else style.words[entry] + style.separator)
            self.words[<uint16_t>entry] = word
            longest, total = max(longest, word.length), total + word.length
        if self.kind == NUMBERS:
            longest = LONGEST_NUMBER + self.separator.length
        self.longest_line += total if self.kind == NESTED else self.width * longest
        return longest

    cdef int read_keys(self, style) except -1:
        """Store the keys, and allow for them in `longest_line`."""
        cdef int i
        # In a subset or a block no word follows a key, so the key ends with the separator.
        ending = style.separator if self.kind in (SUBSET, BLOCKS) else ""
        self.keys = <Text*>self.memory.zeros(self.width, sizeof(Text))
        for i in range(self.width):
            self.keys[i] = self.text(style.keys[i] + ending)
            self.longest_line += self.keys[i].length + self.block_separator.length
        return 0

    cdef int make_groups(self, int lowest, int count, Py_ssize_t longest_word) except -1:
        """Make the three tables of groups, if the words are few and short enough."""
        cdef Py_ssize_t punctuation = max(self.opening.length, self.closing.length)
        cdef int fitting = (LONGEST_GROUP - punctuation) // max(longest_word, 1)
        cdef int entries = min(4 if count <= 16 else 2, self.width - 1, fitting)
        if entries <= 0 or count > 256:
            return 0
        cdef Text nothing = self.text("")
        self.head = self.group_table(entries, lowest, count, self.opening, nothing, True)
        self.middle = self.group_table(entries, lowest, count, nothing, nothing, False)
        entries = (self.width - 1) % entries + 1
        self.tail = self.group_table(entries, lowest, count, nothing, self.closing, False)
        return 0

    cdef Text text(self, str string) except *:
        cdef bytes padded = string.encode() + bytes(SHORT)
        self.kept.append(padded)
        return Text(<const char*>padded, len(padded) - SHORT)

    cdef GroupTable group_table(
        self, int entries, int lowest, int count, Text before, Text after, bint starts_line
    ) except *:
        """Join the words for every choice of so many entries, each one of `count` values."""
        cdef GroupTable table = GroupTable(NULL, entries, 0xFFFF, 1 << 16)
        cdef char joined[LONGEST_GROUP + SHORT]
        cdef char* end
        cdef int8_t row[4]
        cdef int i, choice, rest
        cdef Text word
        if count <= 16:
            table.mask, table.gather = 0x0F0F0F0F, 1 << 20 | 1
        table.mask &= <uint32_t>0xFFFFFFFF >> 8 * (4 - entries)
        table.groups = <Group*>self.memory.zeros(1 << 16, sizeof(Group))
        memset(row, 0, sizeof(row))
        for choice in range(<int>(count ** <unsigned int>entries)):
            rest, end = choice, put(joined, before)
            for i in range(entries):
                row[i], rest = lowest + rest % count, rest // count
                word = self.words[<uint16_t>row[i]]
                if word.length:  # the pad has none; so here the separator goes before a word
                    word.length -= self.separator.length
                    if i > 0 or not starts_line:
                        end = put(end, self.separator)
                    end = put(end, word)
            end = put(end, after)
            memcpy(group_at(table, row).text, joined, end - <char*>joined)
            group_at(table, row).length = end - <char*>joined
        return table

    def render(self, buffer, size_t rows):
        """The first `rows` rows as UTF-8 lines, valid until the next call."""
        cdef size_t row_bytes = <size_t>self.width * self.itemsize
        cdef size_t needed = rows * self.longest_line + 4 * SHORT
        if <size_t>len(self.lines) < needed:
            self.lines = bytearray(needed)
        cdef char* start = self.lines
        cdef char* end
        # A group reads up to three bytes past its row, so the last rows are written entry by entry.
        cdef size_t grouped = rows - 3 if self.head.groups != NULL and rows > 3 else 0
        cdef Py_buffer view
        PyObject_GetBuffer(buffer, &view, PyBUF_SIMPLE)
        try:
            if row_bytes and rows > view.len // row_bytes:
                raise ValueError("the buffer does not hold so many rows")
            with nogil:
                source = <const int8_t*>view.buf
                end = self.write_groups(start, source, grouped) if grouped else start
                end = self.write_lines(end, source + grouped * row_bytes, rows - grouped)
        finally:
            PyBuffer_Release(&view)
        return memoryview(self.lines)[: end - start]

    cdef char* write_groups(self, char* out, const int8_t* row, size_t rows) noexcept nogil:
        cdef size_t middles = (self.width - 1) // self.head.entries - 1
        if middles == 0:  # a constant lets the compiler unroll a short line
            return put_rows(out, row, rows, self.head, self.middle, self.tail, 0)
        if middles == 1:
            return put_rows(out, row, rows, self.head, self.middle, self.tail, 1)
        return put_rows(out, row, rows, self.head, self.middle, self.tail, middles)

    cdef char* write_lines(self, char* out, const int8_t* source, size_t rows) noexcept nogil:
        cdef size_t _
        cdef int i, n = self.width, size = self.itemsize
        for _ in range(rows):
            for i in range(n):
                self.row[i] = load(<const uint8_t*>source + i * size, size)
            source += n * size
            out = put(out, self.opening)
            if self.kind == CELLS:
                out = self.write_cells(out, False)
            elif self.kind == NUMBERS:
                out = self.write_cells(out, True)
            elif self.kind == SUBSET:
                out = self.write_subset(out)
            elif self.kind == BLOCKS:
                out = self.write_blocks(out)
            elif self.kind == NESTED:
                out = self.write_nested(out)
            else:
                out = self.write_brackets(out)
            out = put(out, self.closing)
        return out

    cdef inline char* write_cells(self, char* out, bint in_decimal) noexcept nogil:
        cdef char* start = out
        cdef int i, k
        for k in range(self.width):
            i = self.order[k]
            if self.keys != NULL:
                out = put(out, self.keys[i])
            if not in_decimal:
                out = put(out, self.words[<uint16_t>self.row[i]])
            elif self.row[i] != self.pad or not self.padded:
                out = put(put_number(out, self.row[i]), self.separator)
        return out if out == start else out - self.separator.length

    cdef inline char* write_subset(self, char* out) noexcept nogil:
        cdef char* start = out
        cdef const Text* keys = self.keys
        cdef const int* taken = self.row
        cdef int i
        for i in range(self.width):
            # Every key is written, and the next overwrites one that is not taken. That is faster
            # than a branch which the processor cannot predict.
            put(out, keys[i])
            out += keys[i].length * (taken[i] != 0)
        return out if out == start else out - self.separator.length

    cdef inline char* write_blocks(self, char* out) noexcept nogil:
        """The blocks are numbered from 0 with no gaps, so there are at most `width` of them."""
        cdef const Text* keys = self.keys
        cdef const int* block_of = self.row
        cdef vertex* first = self.first  # by block: its first column
        cdef vertex* following = self.sibling  # by column: the next one in its block
        cdef int i, block = 0, n = self.width
        memset(first, 0xFF, n * sizeof(vertex))  # all NONE, as is the spare item first[n]
        for i in range(n - 1, -1, -1):
            if 0 <= block_of[i] < n:
                following[i] = first[block_of[i]]
                first[block_of[i]] = i
        while first[block] != NONE:
            if block:
                out = put(out, self.block_separator)
            i = first[block]
            while i != NONE:
                out = put(out, keys[i])
                i = following[i]
            out -= self.separator.length
            block += 1
        return out

    cdef inline char* write_nested(self, char* out) noexcept nogil:
        """Write a forest depth first. The roots are the children of NONE."""
        cdef int* parent = self.row
        cdef vertex* first = self.first
        cdef vertex* sibling = self.sibling
        cdef int i, v, n = self.width
        memset(first - 1, 0xFF, (n + 1) * sizeof(vertex))
        for i in range(n - 1, -1, -1):
            v = self.order[i]
            sibling[v], first[parent[v]] = first[parent[v]], v
        v = first[NONE]
        while v != NONE:
            out = put(out, self.words[v])
            if first[v] != NONE:
                out[0], v = b"(", first[v]
            else:
                while sibling[v] == NONE and parent[v] != NONE:
                    out[0], v = b")", parent[v]
                    out += 1
                if sibling[v] == NONE:
                    break
                out[0], v = b" " if parent[v] == NONE else b",", sibling[v]
            out += 1
        return out

    cdef inline char* write_brackets(self, char* out) noexcept nogil:
        """As `gray.forests.notation.write_brackets`."""
        cdef int* parent = self.row
        cdef vertex* opened = self.first  # by key: how many subtrees start with it
        cdef vertex* leftmost = self.sibling  # by key: the smallest key of its subtree
        cdef int v, n = self.width
        for v in range(n):
            leftmost[v], opened[v] = v, 0
        for v in range(n):
            opened[leftmost[v]] += 1
            leftmost[parent[v] if parent[v] > v else NONE] = leftmost[v]
        memset(out, b"(", 2 * n)
        for v in range(n):
            out[opened[v]] = b")"
            out += opened[v] + 1
        return out
