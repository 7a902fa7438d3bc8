"""Solves one charging game with Clarabel or OSQP: peers.py SOLVER PROGRAM ANSWER.

PROGRAM and ANSWER hold big-endian doubles, as QuadraticProgram.java writes and reads them. Prints the median
seconds from the matrices in memory to the answer, setup included, over as many runs as fit in a second.
"""

import statistics
import sys
import time

import numpy as np
from scipy import sparse


def read(path):
    """The program in the variables (loads of all pairs, totals of all resources)."""
    data = np.fromfile(path, dtype=">f8").astype(float)
    players, resources, pairs = data[:3].astype(int)
    intercept, slope, demand, player, resource, cap = np.split(
        data[3:], np.cumsum([resources, resources, players, pairs, pairs])
    )
    player, resource = player.astype(int), resource.astype(int)

    def incidence(rows, count):
        return sparse.csc_matrix((np.ones(pairs), (rows, np.arange(pairs))), shape=(count, pairs))

    return {
        "hessian": sparse.diags(np.concatenate([slope[resource], slope]), format="csc"),
        "linear": np.concatenate([np.zeros(pairs), intercept]),
        "balance": sparse.bmat(
            [[incidence(player, players), None], [incidence(resource, resources), -sparse.identity(resources)]]
        ),
        "required": np.concatenate([demand, np.zeros(resources)]),
        "loads": sparse.eye(pairs, pairs + resources),
        "cap": cap,
    }


def with_clarabel(program):
    import clarabel

    settings = clarabel.DefaultSettings()
    settings.verbose = False
    settings.tol_gap_abs = settings.tol_gap_rel = 1e-14
    settings.tol_feas = 1e-12
    rows = sparse.vstack([program["balance"], program["loads"], -program["loads"]], format="csc")
    limits = np.concatenate([program["required"], program["cap"], np.zeros_like(program["cap"])])
    cones = [clarabel.ZeroConeT(len(program["required"])), clarabel.NonnegativeConeT(2 * len(program["cap"]))]
    return lambda: clarabel.DefaultSolver(program["hessian"], program["linear"], rows, limits, cones, settings).solve().x


def with_osqp(program):
    import osqp

    rows = sparse.vstack([program["balance"], program["loads"]], format="csc")
    lower = np.concatenate([program["required"], np.zeros_like(program["cap"])])
    upper = np.concatenate([program["required"], program["cap"]])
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
