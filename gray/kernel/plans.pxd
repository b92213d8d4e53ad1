# The plans and searches of gray.orders.planned, each made once.
#
# A walk is known by its shape and by the forests at its ends, with its vertices renumbered from 0.
# So it serves wherever it recurs, in any graph. Plans and searches alike are lists of *stages*.

cimport cython
from libc.stdint cimport int8_t, uint16_t, uint32_t

from gray.kernel.small_graphs cimport ARRANGED, Line, Set, take_least


cdef enum:
    SEARCHED = 3
    MOST_SEARCHED = 24  # forests
    WALK_BUCKETS = 1 << 15
    NAME_SETS = 80  # name_words(SET_BITS)


cdef union Members:  # the vertices of a block
    int8_t few[ARRANGED]  # in its own order
    Set many  # if there are more


cdef struct Stage:  # a block or a single forest, and the rotation that leads to the next stage
    Walk* block
    Members members
    Set handed
    int8_t upper, lower
    # Enough about the block to offer it, without a look at memory that is seldom in the cache.
    int8_t n, dimension  # 0 for a single forest
    uint16_t roots[2]


cdef struct Name:
    int n
    Set masks[NAME_SETS]  # n of them; then the parents in the first forest, and those in the last


cdef struct Walk:  # then its stages, and its name
    Set roots[2]  # of the first and the last forest
    int8_t n, dimension
    int8_t length  # in stages; 0 if this walk is not promised
    int8_t is_divided  # whether they have been written
    uint32_t hash
    Walk* next  # in the same bucket
    Set turning


cdef struct Doors:  # the forests that a door may have, as in `forests_below`
    int root, following, tried
    Line below, early


cdef struct Flips:  # a flip graph, in which forest 0 is the first of the walk
    int count, dimension, last
    int8_t forests[MOST_SEARCHED + 1][8]
    int neighbour[MOST_SEARCHED][SEARCHED]
    Stage rotation[MOST_SEARCHED][SEARCHED]


cdef inline Stage* stages_of(const Walk* walk) noexcept nogil:
    return <Stage*>(walk + 1)


cdef inline Name* name_of(const Walk* walk) noexcept nogil:
    return <Name*>(stages_of(walk) + walk.length)


cdef inline int8_t* end_of(const Name* name, bint last) noexcept nogil:
    return <int8_t*>(name.masks + name.n) + last * name.n


cdef inline void label_block(const Stage* stage, const int* label, int* inner) noexcept nogil:
    """Label the vertices of a block as they are labelled in its plan."""
    cdef Members members = stage.members
    cdef int i
    if stage.n <= ARRANGED:
        for i in range(ARRANGED):
            inner[i] = label[members.few[i]]
    else:
        for i in range(stage.n):
            inner[i] = label[take_least(&members.many)]


@cython.final
cdef class Plans:
    cdef Walk* buckets[WALK_BUCKETS]
    cdef uint32_t era  # with its address, this tells a walk from those that were forgotten
    cdef size_t used, limit
    cdef bint is_full

    cdef void forget(self) noexcept nogil
    cdef Walk* find(self, const Name* name) except NULL nogil
    cdef Walk* make(self, const Name* name) except NULL nogil
    cdef int divide(self, Walk* walk) except -1 nogil
    cdef int finish(
        self, Walk* walk, const Line* region, Stage* stage, int root, const int8_t* entry, Set left,
        bint thorough,
    ) except -1 nogil
    cdef int set_block(
        self, Stage* stage, const Set* masks, const Line* region, const int8_t* first,
        const int8_t* last,
    ) except -1 nogil
