"""The coupled problem as it is usually written: one variable per member, profile and bracing."""

from collections import defaultdict

import pandas as pd
import pulp

import selector


def feasible_options(members: pd.DataFrame, brace_cost: float) -> pd.DataFrame:
    ways = pd.DataFrame({"profile": selector.catalog().name}).merge(pd.DataFrame({"braces_y": range(4)}), how="cross")
    crossed = members.merge(ways, how="cross")
    checked = selector.size(crossed.drop(columns="id"), brace_cost=brace_cost).members.assign(id=crossed.id)
    return checked.loc[checked.status == "ok", ["id", "profile", "cost"]]


def least_cost(options: pd.DataFrame, max_profiles: int) -> float:
    problem = pulp.LpProblem("plain", pulp.LpMinimize)
    used = {name: problem.add_variable(f"y{n}", 0, 1, "Integer") for n, name in enumerate(options.profile.unique())}
    of_member, of_pair, costs = defaultdict(list), defaultdict(list), []
    for number, (member, profile, cost) in enumerate(options.itertuples(index=False)):
        chosen = problem.add_variable(f"x{number}", 0, 1, "Integer")
        of_member[member].append(chosen)
        of_pair[member, profile].append(chosen)
        costs.append(cost * chosen)
    problem.setObjective(pulp.lpSum(costs))
    for ways in of_member.values():
        problem += pulp.lpSum(ways) == 1
    for (_, profile), ways in of_pair.items():
        problem += pulp.lpSum(ways) <= used[profile]
    problem += pulp.lpSum(used.values()) <= max_profiles
    problem.solve(pulp.HiGHS(msg=False, gapRel=0))
    return float(pulp.value(problem.objective))
