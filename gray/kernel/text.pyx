"""Rows of integers as lines of text. `gray.forests.lines.LineStyle` says what the lines look like."""

cimport cython
from cpython.buffer cimport PyBUF_SIMPLE, PyBuffer_Release, PyObject_GetBuffer
from libc.stdint cimport int8_t, int32_t, uint8_t, uint16_t, uint32_t
from libc.stdio cimport snprintf
from libc.string cimport memcpy, memset

from gray.kernel.memory cimport MOST_VERTICES, NONE, Memory, checked, load, vertex

cdef enum:
    SHORT = 8  # text up to this length is copied as one machine word
    LONGEST_PHRASE = 15
    LONGEST_NUMBER = 11
    MOST_COLUMNS = 1 << 28

cdef enum Kind:
    CELLS
    NUMBERS
    SUBSET
    BLOCKS
    NESTED
    BRACKETS

ctypedef struct Text:
    const char* start  # SHORT bytes can always be read here
    size_t length

ctypedef struct Phrase:  # a few short cells, ready joined, with the punctuation around them
    char text[LONGEST_PHRASE]
    uint8_t length

ctypedef struct Phrases:  # one for every choice of so many one-byte entries
    Phrase* table
    size_t entries
    uint32_t mask  # the bits of four entries that select the phrase
    uint32_t gather  # a factor that brings them all into the top 16 bits, with four zeros below

KINDS = {
    "cells": CELLS,
    "numbers": NUMBERS,
    "subset": SUBSET,
    "blocks": BLOCKS,
    "nested": NESTED,
    "brackets": BRACKETS,
}

cdef char TRIPLES[3003]  # 000 to 999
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
    cdef int zeros = (number < 10) + (number < 100)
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


cdef inline Phrase* phrase(Phrases phrases, const int8_t* row) noexcept nogil:
    cdef uint32_t bits = (little_endian(row) & phrases.mask) * phrases.gather
    return <Phrase*>(<char*>phrases.table + (bits >> 12))  # a phrase has 16 bytes


cdef inline char* put_phrase(char* out, const Phrase* phrase) noexcept nogil:
    cdef size_t length = phrase.length
    memcpy(out, phrase, sizeof(Phrase))
    return out + length


cdef inline char* put_rows(
    char* out, const int8_t* row, size_t rows, Phrases head, Phrases middle, Phrases tail,
    size_t middles,
) noexcept nogil:
    cdef size_t _, k, step = head.entries, width = (middles + 1) * step + tail.entries
    middle.mask = head.mask  # these are equal already, but saying so saves registers
    middle.gather = tail.gather = head.gather
    for _ in range(rows):
        out = put_phrase(out, phrase(head, row))
        for k in range(1, middles + 1):
            out = put_phrase(out, phrase(middle, row + k * step))
        out = put_phrase(out, phrase(tail, row + (middles + 1) * step))
        row += width
    return out


@cython.final
cdef class Renderer:
    cdef Memory memory
    cdef list kept  # the bytes that each Text points into
    cdef bytearray lines
    cdef Kind kind
    cdef int width, itemsize
    cdef size_t longest_line
    cdef bint padded
    cdef int pad  # if `padded`, the entry that is left out
    cdef Text opening, separator, block_separator, closing
    cdef Text* words  # by entry, cast to uint16; cells end with the separator
    cdef Text* keys
    cdef Phrases head, middle, tail  # the parts of a line, if words are short and have no keys
    cdef int* order
    cdef int* row  # scratch, as are the next two
    cdef vertex* first
    cdef vertex* sibling

    def __cinit__(self, style):
        cdef Memory memory = Memory()
        self.kind = KINDS[style.kind]
        cdef int most = MOST_COLUMNS if self.kind in (CELLS, NUMBERS, SUBSET) else MOST_VERTICES
        cdef int i, n = checked(style.width, 0, most + 1)
        cdef int count = checked(len(style.words), 0, MOST_VERTICES + 1)
        cdef int lowest = checked(style.lowest, -count, 1)
        self.memory, self.kept, self.lines = memory, [], bytearray()
        cdef int widest = 4 if self.kind in (NUMBERS, SUBSET, BLOCKS) else 2
        if style.itemsize not in (1, 2, 4) or style.itemsize > widest:
            raise ValueError(f"{style.kind} cannot have entries of {style.itemsize} bytes")
        self.width, self.itemsize = n, style.itemsize
        self.padded, self.pad = style.pad is not None, style.pad or 0
        self.row, self.first = memory.numbers(n), memory.vertices(n)
        self.order, self.sibling = memory.numbers(n), memory.vertices(n)
        self.opening, self.closing = self.text(style.opening), self.text(style.closing + "\n")
        self.separator = self.text(style.separator)
        self.block_separator = self.text(style.block_separator)
        self.words = <Text*>memory.zeros(1 << 16, sizeof(Text))
        cdef size_t longest = 0, total = 0
        for i in range(lowest, lowest + count):
            word = self.text("" if i == style.pad else style.words[i] + style.separator)
            self.words[<uint16_t>i] = word
            longest, total = max(longest, word.length), total + word.length
        if self.kind == NUMBERS:
            longest = LONGEST_NUMBER + self.separator.length
        self.longest_line = self.opening.length + self.closing.length + 3 * n
        self.longest_line += total if self.kind == NESTED else n * longest
        order = list(style.order or range(n))
        if sorted(order) != list(range(n)):
            raise ValueError("the order must name each column once")
        for i in range(n):
            self.order[i] = order[i]
        if self.kind in (SUBSET, BLOCKS):  # here each key is a whole cell
            self.keys = <Text*>memory.zeros(n, sizeof(Text))
            for i in range(n):
                self.keys[i] = self.text(style.keys[i] + style.separator)
                self.longest_line += self.keys[i].length + self.block_separator.length
        elif style.keys:
            self.keys = <Text*>memory.zeros(n, sizeof(Text))
            for i in range(n):
                self.keys[i] = self.text(style.keys[i])
                self.longest_line += self.keys[i].length
        elif n > 1 and self.kind == CELLS and self.itemsize == 1 and order == sorted(order):
            room = LONGEST_PHRASE - <Py_ssize_t>max(self.opening.length, self.closing.length)
            entries = min(4 if count <= 16 else 2, n - 1, room // max(<Py_ssize_t>longest, 1))
            if entries > 0 and count <= 256:
                nothing, values = self.text(""), range(lowest, lowest + count)
                self.head = self.phrases(entries, values, self.opening, nothing, True)
                self.middle = self.phrases(entries, values, nothing, nothing, False)
                entries = (n - 1) % entries + 1
                self.tail = self.phrases(entries, values, nothing, self.closing, False)

    cdef Text text(self, str string) except *:
        cdef bytes padded = string.encode() + bytes(SHORT)
        self.kept.append(padded)
        return Text(<const char*>padded, len(padded) - SHORT)

    cdef Phrases phrases(self, int entries, values, Text before, Text after, bint is_head) except *:
        cdef int lowest = values.start, count = len(values)
        cdef Phrases made = Phrases(NULL, entries, 0xFFFF, 1 << 16)
        cdef char joined[LONGEST_PHRASE + SHORT]
        cdef char* end
        cdef int8_t row[4]
        cdef int i, choice, rest
        if count <= 16:
            made.mask, made.gather = 0x0F0F0F0F, 1 << 20 | 1
        made.mask &= <uint32_t>0xFFFFFFFF >> 8 * (4 - entries)
        made.table = <Phrase*>self.memory.zeros(1 << 16, sizeof(Phrase))
        memset(row, 0, sizeof(row))
        for choice in range(<int>(count ** <unsigned int>entries)):
            rest, end = choice, put(joined, before)
            for i in range(entries):
                row[i], rest = lowest + rest % count, rest // count
                word = self.words[<uint16_t>row[i]]
                if word.length:
                    word.length -= self.separator.length
                    end = put(end if is_head and i == 0 else put(end, self.separator), word)
            end = put(end, after)
            memcpy(phrase(made, row).text, joined, end - <char*>joined)
            phrase(made, row).length = end - <char*>joined
        return made

    def render(self, buffer, size_t rows):
        cdef size_t row_bytes = <size_t>self.width * self.itemsize
        cdef size_t needed = rows * self.longest_line + 4 * SHORT
        if <size_t>len(self.lines) < needed:
            self.lines = bytearray(needed)
        cdef char* start = self.lines
        cdef char* end
        cdef size_t fast = rows - 3 if self.head.table != NULL and rows > 3 else 0
        cdef Py_buffer view
        PyObject_GetBuffer(buffer, &view, PyBUF_SIMPLE)
        try:
            if row_bytes and rows > view.len // row_bytes:
                raise ValueError("the buffer does not hold so many rows")
            with nogil:
                source = <const int8_t*>view.buf
                end = self.write_phrases(start, source, fast) if fast else start
                end = self.write_lines(end, source + fast * row_bytes, rows - fast)
        finally:
            PyBuffer_Release(&view)
        return memoryview(self.lines)[: end - start]

    cdef char* write_phrases(self, char* out, const int8_t* row, size_t rows) noexcept nogil:
        """Reads up to three bytes past the last row."""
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
