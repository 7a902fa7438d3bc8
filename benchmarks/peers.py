"""Solves one charging game with Clarabel or OSQP: peers.py SOLVER PROGRAM ANSWER.

PROGRAM and ANSWER hold big-endian doubles, as QuadraticProgram.java writes and reads them. Prints the median
seconds from the matrices in memory to the answer, setup included, over as many runs as fit in a second.
"""

import statistics
import sys
import time

import numpy as np
from scipy import sparse


def arrays(path):
    """Each array follows its length."""
    data = np.fromfile(path, dtype=">f8").astype(float)
    while len(data):
        end = 1 + int(data[0])
        yield data[1:end]
        data = data[end:]


def balances(player, demand, floor, ceiling):
    """A row for each player's demand, and for a store one for each period, which links the level before to the level after."""
    row, required, level_row, bounds = np.zeros(len(player), int), [], [], []
    for i, first in enumerate(np.searchsorted(player, np.arange(len(demand)))):
        size = np.count_nonzero(player == i) if not np.isnan(floor[i]) else 0
        periods = max(1, size // 2)
        row[first:] = len(required)
        row[first : first + size] += np.arange(size) % periods
        level_row += range(len(required), len(required) + periods - 1)
        bounds += [(floor[i], ceiling[i])] * (periods - 1)
        required += [0] * (periods - 1) + [demand[i]]
    return row, np.array(required, float), np.array(level_row, int), np.array(bounds).reshape(-1, 2)


def read(path):
    """The program in the loads of all pairs, the stores' levels, and some sums: each resource's total, and owners' loads."""
    intercept, slope, demand, player, resource, cap, owner, limit, terms, limited_pair, weight, *storage = arrays(path)
    low, share, wear, floor, ceiling = storage
    player, resource, owner, terms, limited_pair = (a.astype(int) for a in (player, resource, owner, terms, limited_pair))
    row, required, level_row, level_bounds = balances(player, demand, floor, ceiling)
    pairs, resources, levels = len(cap), len(slope), len(level_row)

    def incidence(rows, count, values=1.0, first=0):
        entries = np.broadcast_to(values, len(rows)), (rows, first + np.arange(len(rows)))
        return sparse.csr_matrix(entries, shape=(count, pairs + levels))

    # An owner's load on a resource needs a variable only where several of its pairs meet.
    keys, holding, members = np.unique(owner * resources + resource, return_inverse=True, return_counts=True)
    pooled = np.flatnonzero(members > 1)
    sums = sparse.vstack([incidence(resource, resources, share), incidence(holding, len(keys), share)[pooled]])
    count, rows = sums.shape[0], len(required)
    balance = incidence(row, rows) - incidence(level_row, rows, first=pairs) + incidence(level_row + 1, rows, first=pairs)
    limit_row = np.repeat(np.arange(len(limit)), terms)
    squares = [slope[resource] * (members[holding] == 1), np.zeros(levels), slope, slope[keys[pooled] % resources]]
    return {
        "hessian": sparse.diags(np.concatenate(squares), format="csc"),
        "linear": np.concatenate([-wear, np.zeros(levels), intercept, np.zeros(len(pooled))]),
        "balance": sparse.bmat([[balance, None], [sums, -sparse.identity(count)]]),
        "required": np.concatenate([required, np.zeros(count)]),
        "pairs": pairs,
        "loads": sparse.eye(pairs + levels, pairs + levels + count),
        "low": np.concatenate([low, level_bounds[:, 0]]),
        "cap": np.concatenate([cap, level_bounds[:, 1]]),
        "limited": sparse.csr_matrix((weight, (limit_row, limited_pair)), shape=(len(limit), pairs + levels + count)),
        "limit": limit,
    }


def with_clarabel(program):
    import clarabel

    settings = clarabel.DefaultSettings()
    settings.verbose = False
    settings.tol_gap_abs = settings.tol_gap_rel = 1e-14
    settings.tol_feas = 1e-12
    rows = sparse.vstack([program["balance"], program["loads"], -program["loads"], program["limited"]], format="csc")
    limits = np.concatenate([program["required"], program["cap"], -program["low"], program["limit"]])
    equalities = len(program["required"])
    cones = [clarabel.ZeroConeT(equalities), clarabel.NonnegativeConeT(len(limits) - equalities)]
    return lambda: clarabel.DefaultSolver(program["hessian"], program["linear"], rows, limits, cones, settings).solve().x


def with_osqp(program):
    import osqp

    rows = sparse.vstack([program["balance"], program["loads"], program["limited"]], format="csc")
    lower = np.concatenate([program["required"], program["low"], np.full_like(program["limit"], -np.inf)])
    upper = np.concatenate([program["required"], program["cap"], program["limit"]])
    settings = {"eps_abs": 1e-9, "eps_rel": 1e-9, "polishing": True, "max_iter": 10**7}

    def solve():
        solver = osqp.OSQP()
        solver.setup(program["hessian"], program["linear"], rows, lower, upper, verbose=False, **settings)
        return solver.solve(raise_error=False).x

    return solve


def main(solver, program_path, answer_path):
    program = read(program_path)
    solve = {"clarabel": with_clarabel, "osqp": with_osqp}[solver](program)
    times = []
    while sum(times) < 1:
        start = time.perf_counter()
        answer = solve()
        times.append(time.perf_counter() - start)
    np.asarray(answer)[: program["pairs"]].astype(">f8").tofile(answer_path)
    print(statistics.median(times))


if __name__ == "__main__":
    main(*sys.argv[1:])
