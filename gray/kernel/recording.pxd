# Blocks on tape: recorded once with slots in place of labels, and written again by shuffles.
#
# A *flat* tape has a byte for each byte of output, which says where in a small table to find it.
# That serves moves, and every row whose changing columns follow from the key. In a parent array
# they follow from the labels, so its tape has a *frame* for each row: the parent of each slot.

cimport cython
from libc.stdint cimport uint8_t, uint64_t

from gray.kernel.cursor cimport Block
from gray.kernel.memory cimport NONE, Memory
from gray.kernel.rows cimport Record, Rows


cdef extern from "substitution.h" nogil:
    enum:
        CELLS "GRAY_CELLS"
        NOTHING "GRAY_NOTHING"
        TABLE_BYTES "GRAY_TABLE_BYTES"
        WIDEST "GRAY_WIDEST"
        STRETCH "GRAY_STRETCH"
    ctypedef struct Stencil "gray_stencil":
        size_t size, period, table_bytes
        int literal, bare
        uint8_t* table
        uint8_t* base
        uint8_t* where
    ctypedef void (*Writer "gray_writer")(
        uint8_t* out, const uint8_t* tape, size_t count, size_t room, const Stencil*
    ) noexcept nogil


cdef enum:
    LONGEST_TAPE = 1 << 19  # in bytes


cdef inline int changing_slot(const Block* block, int v) noexcept nogil:
    cdef int i
    for i in range(block.start, block.stop):
        if block.slot[i] == v:
            return i
    return NONE


@cython.final
cdef class Recorder:
    cdef Memory memory
    cdef Rows rows
    cdef Record record  # of size 0 for rows
    cdef bint in_frames, is_one_line
    cdef size_t step_bytes  # of tape, for a row or a move
    cdef int most_slots
    cdef Stencil stencil
    cdef Writer writer

    # The table has an entry for each blank, the pad and ROOT, and then one for each slot.
    cdef int blanks
    cdef int token_bytes, entry_bytes  # an entry is a token's number, and then perhaps a vertex
    cdef int* entry_of  # by token, while a block is recorded

    cdef void add_blank(self, int token) noexcept
    cdef int sign(self, const Block* block, uint64_t* words) noexcept nogil
    cdef void label(self, const Block* block, const uint8_t* tape) noexcept nogil
    cdef void label_frames(self, const Block* block) noexcept nogil
    cdef void fill_table(self, const Block* block) noexcept nogil
    cdef Py_ssize_t record_outline(self, const Block* block, uint8_t* tape) except -1 nogil
    cdef Py_ssize_t record_block(self, const Block* block, uint8_t* tape) except -1 nogil
    cdef bint put_parents(self, uint8_t* frame, const int* vertices, int count) noexcept nogil
    cdef bint put_move(self, uint8_t* out) noexcept nogil
    cdef void put_row(self, uint8_t* out) noexcept nogil
    cdef bint point(self, uint8_t* out, int size, int token, int skipped) noexcept nogil
    cdef bint drop_constants(self, uint8_t* tape, size_t used) noexcept nogil
