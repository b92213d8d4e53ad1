"""An `Encoder` of your own: every plan for a database query whose joins form a tree.

The last join of a plan splits the tables in two, and each half has a plan of its own. That is an
elimination tree of the graph in which two joins are adjacent when they share a table.
"""

from typing import TypeAlias

from gray import Encoder, Forest

Join: TypeAlias = tuple[str, str]
Plan: TypeAlias = "str | tuple[Plan, Plan]"

QUERY = [("customer", "order"), ("order", "item"), ("item", "product"), ("order", "parcel")]


def tables(plan: Plan) -> set[str]:
    return {plan} if isinstance(plan, str) else tables(plan[0]) | tables(plan[1])


class JoinPlans(Encoder[Plan]):
    def __init__(self, joins: list[Join]) -> None:
        super().__init__({a: [b for b in joins if set(a) & set(b)] for a in joins})

    def encode(self, obj: Plan) -> Forest:
        def last_first(plan: Plan) -> list[Join]:
            if isinstance(plan, str):
                return []
            left, right = map(tables, plan)
            last = [(a, b) for a, b in self.graph if a in left and b in right]
            return last + last_first(plan[0]) + last_first(plan[1])

        return Forest.from_ordering(self.graph, last_first(obj))

    def decode(self, forest: Forest) -> Plan:
        def plan(join: Join) -> Plan:
            halves = [plan(child) for child in forest.children(join)]
            left, right = (next((h for h in halves if t in tables(h)), t) for t in join)
            return left, right

        return plan(forest.roots[0])


if __name__ == "__main__":
    plans = JoinPlans(QUERY)
    print(f"{plans.size} plans; the first three are", *plans[:3], sep="\n  ")
    (chosen,) = plans.sample(1, seed=1)
    print(f"A uniform one has the rank {plans.index(chosen)}:\n  {chosen}")
