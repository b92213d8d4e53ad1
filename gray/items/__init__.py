"""The user's items. As in itertools they are told apart by position, and need not hash.

Orders and the kernel never see an item, only its *index* in a table of them.
"""
