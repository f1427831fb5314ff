"""Times igraph from a seed to the top of its neighbourhood by PageRank, and weighs our top against that exact one."""

import heapq
import json
import sys
import time

import igraph

job = json.load(sys.stdin)
graph = igraph.Graph.Read_Edgelist(job["edges"], directed=False)
runs = []
for seed, ours in zip(job["seeds"], job["ourTops"]):
    start, cpu_start = time.perf_counter(), time.process_time()
    nodes = sorted(graph.neighborhood(seed, order=job["hops"]))
    scores = graph.induced_subgraph(nodes).personalized_pagerank(
        directed=False, damping=job["damping"], reset_vertices=[nodes.index(seed)]
    )
    best = heapq.nlargest(job["top"], range(len(nodes)), key=scores.__getitem__)
    ms, cpu_ms = (time.perf_counter() - start) * 1000, (time.process_time() - cpu_start) * 1000

    score_of = dict(zip(nodes, scores))
    mass = sum(score_of.get(node, 0) for node in ours) / sum(scores[place] for place in best)
    runs.append({"ms": ms, "cpuMs": cpu_ms, "mass": mass, "nodes": len(nodes)})
json.dump({"runs": runs}, sys.stdout)
