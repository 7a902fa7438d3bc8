# The work of the paper's algorithm and of the plugin's solvers as epsilon shrinks, beside the paper's cubic bound.
format: polynash-config/1
games: [games/three-links.yaml]
solvers: [reference, best-response, default]
epsilon: [1, 0.1, 0.01, 0.001]
output: out/shrinking-epsilon
