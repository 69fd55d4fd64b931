"""Reads a network as JSON, and prints its cheapest flow and the median time of five solves by OR-Tools."""
import json
import statistics
import sys
import time

from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

supplies, arcs = json.load(sys.stdin)
seconds = []
for _ in range(5):
    network = SimpleMinCostFlow()
    network.add_arcs_with_capacity_and_unit_cost(*zip(*arcs))
    network.set_nodes_supplies(list(range(len(supplies))), supplies)
    start = time.perf_counter()
    if network.solve() != network.OPTIMAL:
        sys.exit("OR-Tools found no optimal flow")
    seconds.append(time.perf_counter() - start)
json.dump({"ms": 1000 * statistics.median(seconds), "flows": network.flows(list(range(len(arcs)))).tolist()}, sys.stdout)
