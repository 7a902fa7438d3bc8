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


def read(path):
    """The program in the loads of all pairs and some sums of them: each resource's total, and owners' loads."""
    intercept, slope, demand, player, resource, cap, owner, limit, terms, limited_pair, weight = arrays(path)
    player, resource, owner, terms, limited_pair = (a.astype(int) for a in (player, resource, owner, terms, limited_pair))
    pairs, resources = len(cap), len(slope)

    def incidence(rows, count):
        return sparse.csr_matrix((np.ones(pairs), (rows, np.arange(pairs))), shape=(count, pairs))

    # An owner's load on a resource needs a variable only where several of its players meet.
    keys, holding, members = np.unique(owner * resources + resource, return_inverse=True, return_counts=True)
    pooled = np.flatnonzero(members > 1)
    sums = sparse.vstack([incidence(resource, resources), incidence(holding, len(keys))[pooled]])
    count = sums.shape[0]
    limit_row = np.repeat(np.arange(len(limit)), terms)
    squares = [slope[resource] * (members[holding] == 1), slope, slope[keys[pooled] % resources]]
    return {
        "hessian": sparse.diags(np.concatenate(squares), format="csc"),
        "linear": np.concatenate([np.zeros(pairs), intercept, np.zeros(len(pooled))]),
        "balance": sparse.bmat([[incidence(player, len(demand)), None], [sums, -sparse.identity(count)]]),
        "required": np.concatenate([demand, np.zeros(count)]),
        "loads": sparse.eye(pairs, pairs + count),
        "cap": cap,
        "limited": sparse.csr_matrix((weight, (limit_row, limited_pair)), shape=(len(limit), pairs + count)),
        "limit": limit,
    }


def with_clarabel(program):
    import clarabel

    settings = clarabel.DefaultSettings()
    settings.verbose = False
    settings.tol_gap_abs = settings.tol_gap_rel = 1e-14
    settings.tol_feas = 1e-12
    rows = sparse.vstack([program["balance"], program["loads"], -program["loads"], program["limited"]], format="csc")
    limits = np.concatenate([program["required"], program["cap"], np.zeros_like(program["cap"]), program["limit"]])
    equalities = len(program["required"])
    cones = [clarabel.ZeroConeT(equalities), clarabel.NonnegativeConeT(len(limits) - equalities)]
    return lambda: clarabel.DefaultSolver(program["hessian"], program["linear"], rows, limits, cones, settings).solve().x


def with_osqp(program):
    import osqp

    rows = sparse.vstack([program["balance"], program["loads"], program["limited"]], format="csc")
    lower = np.concatenate([program["required"], np.zeros_like(program["cap"]), np.full_like(program["limit"], -np.inf)])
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
    np.asarray(answer)[: len(program["cap"])].astype(">f8").tofile(answer_path)
    print(statistics.median(times))


if __name__ == "__main__":
    main(*sys.argv[1:])
