"""Rows of integers as lines of text. `gray.engine.text.Style` says what the lines look like."""

from cpython.buffer cimport PyBUF_SIMPLE, PyBuffer_Release, PyObject_GetBuffer

include "memory.pxi"

cdef enum:
    SHORT = 8  # text up to this length is copied as one machine word

cdef enum Kind:
    CELLS
    NESTED
    BRACKETS

ctypedef struct Text:
    const char* start  # SHORT bytes can always be read here
    size_t length

ctypedef struct Pair:  # two short cells, ready joined
    char text[2 * SHORT - 1]
    uint8_t length


cdef inline char* put(char* out, Text text) noexcept nogil:
    if text.length <= SHORT:
        memcpy(out, text.start, SHORT)
    else:
        memcpy(out, text.start, text.length)
    return out + text.length


@cython.final
cdef class Renderer:
    cdef Memory memory
    cdef list kept  # the bytes that each Text points into
    cdef bytearray lines
    cdef Kind kind
    cdef int width, itemsize
    cdef size_t longest_line
    cdef Text opening, closing
    cdef size_t separator_length
    cdef Text* words  # by entry, cast to uint16; cells end with the separator
    cdef Text* keys
    cdef Pair* pairs  # by two adjacent bytes of a row, if all words are short and there are no keys
    cdef vertex* order
    cdef vertex* row  # scratch, as are the next two
    cdef vertex* first
    cdef vertex* sibling

    def __cinit__(self, style):
        cdef Memory memory = Memory()
        cdef int i, n = checked(style.width, 0, MOST_VERTICES + 1), count
        count = checked(len(style.words), 0, MOST_VERTICES + 1)
        self.memory, self.kept, self.lines = memory, [], bytearray()
        self.kind = {"cells": CELLS, "nested": NESTED, "brackets": BRACKETS}[style.kind]
        self.width, self.itemsize = n, checked(style.itemsize, 1, 3)
        self.row, self.first = memory.vertices(n), memory.vertices(n)
        self.order, self.sibling = memory.vertices(n), memory.vertices(n)
        self.opening, self.closing = self.text(style.opening), self.text(style.closing + "\n")
        self.separator_length = len(style.separator.encode())
        self.words = <Text*>memory.zeros(1 << 16, sizeof(Text))
        cdef size_t longest = 0, total = 0
        for i in range(count):
            word = self.text("" if style.padded and i == 0 else style.words[i] + style.separator)
            self.words[i] = word
            self.words[<uint16_t>(i - count)] = word  # a negative entry counts from the end
            longest, total = max(longest, word.length), total + word.length
        self.longest_line = self.opening.length + self.closing.length + 3 * n
        self.longest_line += total if self.kind == NESTED else n * longest
        order = list(style.order or range(n))
        if sorted(order) != list(range(n)):
            raise ValueError("the order must name each column once")
        for i in range(n):
            self.order[i] = order[i]
        if style.keys:
            self.keys = <Text*>memory.zeros(n, sizeof(Text))
            for i in range(n):
                self.keys[i] = self.text(style.keys[i])
                self.longest_line += self.keys[i].length
        elif self.kind == CELLS and self.itemsize == 1 and longest < SHORT and order == sorted(order):
            self.join_pairs(min(count, 128))

    cdef Text text(self, str string) except *:
        cdef bytes padded = string.encode() + bytes(SHORT)
        self.kept.append(padded)
        return Text(<const char*>padded, len(padded) - SHORT)

    cdef int join_pairs(self, int reach) except -1:
        cdef int8_t entries[2]
        cdef uint16_t index
        cdef Text one, two
        cdef int a, b
        self.pairs = <Pair*>self.memory.zeros(1 << 16, sizeof(Pair))
        for a in range(-reach, reach):
            for b in range(-reach, reach):
                one, two = self.words[<uint16_t>a], self.words[<uint16_t>b]
                if one.start != NULL and two.start != NULL:
                    entries[0], entries[1] = a, b
                    memcpy(&index, entries, 2)
                    put(put(self.pairs[index].text, one), two)
                    self.pairs[index].length = one.length + two.length
        return 0

    def render(self, buffer, size_t rows):
        cdef size_t row_bytes = self.width * self.itemsize
        cdef size_t needed = rows * self.longest_line + 4 * SHORT
        if <size_t>len(self.lines) < needed:
            self.lines = bytearray(needed)
        cdef char* start = self.lines
        cdef char* end
        cdef Py_buffer view
        PyObject_GetBuffer(buffer, &view, PyBUF_SIMPLE)
        try:
            if row_bytes and rows > view.len // row_bytes:
                raise ValueError("the buffer does not hold so many rows")
            with nogil:
                if self.pairs != NULL:
                    end = self.write_pairs(start, <const int8_t*>view.buf, rows)
                else:
                    end = self.write_lines(start, <const int8_t*>view.buf, rows)
        finally:
            PyBuffer_Release(&view)
        return memoryview(self.lines)[: end - start]

    cdef char* write_pairs(self, char* out, const int8_t* row, size_t rows) noexcept nogil:
        cdef const Pair* pairs = self.pairs
        cdef const Pair* pair
        cdef const Text* words = self.words
        cdef Text opening = self.opening, closing = self.closing
        cdef size_t _, i, width = self.width, separator = self.separator_length
        cdef uint16_t index
        cdef char* cells
        for _ in range(rows):
            out = cells = put(out, opening)
            for i in range(width // 2):
                memcpy(&index, row + 2 * i, 2)
                pair = pairs + index
                memcpy(out, pair, sizeof(Pair))
                out += pair.length
            if width % 2:
                out = put(out, words[<uint16_t>row[width - 1]])
            out = put(out if out == cells else out - separator, closing)
            row += width
        return out

    cdef char* write_lines(self, char* out, const int8_t* source, size_t rows) noexcept nogil:
        cdef size_t _
        cdef int i, n = self.width
        for _ in range(rows):
            if self.itemsize == 1:
                for i in range(n):
                    self.row[i] = source[i]
            else:
                memcpy(self.row, source, n * sizeof(vertex))
            source += n * self.itemsize
            out = put(out, self.opening)
            if self.kind == CELLS:
                out = self.write_cells(out)
            elif self.kind == NESTED:
                out = self.write_nested(out)
            else:
                out = self.write_brackets(out)
            out = put(out, self.closing)
        return out

    cdef inline char* write_cells(self, char* out) noexcept nogil:
        cdef char* start = out
        cdef int i, k
        for k in range(self.width):
            i = self.order[k]
            if self.keys != NULL:
                out = put(out, self.keys[i])
            out = put(out, self.words[<uint16_t>self.row[i]])
        return out if out == start else out - self.separator_length

    cdef inline char* write_nested(self, char* out) noexcept nogil:
        cdef vertex* parent = self.row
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
        """As `gray.notation.write_brackets`."""
        cdef vertex* parent = self.row
        cdef vertex* opened = self.first
        cdef vertex* leftmost = self.sibling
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
