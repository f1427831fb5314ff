"""Times the paper's retrieval, written with igraph and BM25. It is given each question's entities and hop count."""

import heapq
import json
import math
import re
import sys
import time
from collections import Counter

import igraph

KEPT_ENTITIES, KEPT_RELATIONS, KEPT_PATHS = 2000, 64, 32


def words_of(text):
    return re.findall(r"[^\W_]+", text.lower())


def best_by_bm25(question, texts, count):
    documents = [words_of(text) for text in texts]
    wanted = set(words_of(question))
    matches = [Counter(word for word in document if word in wanted) for document in documents]
    holders = Counter(word for match in matches for word in match)
    rarity = {word: math.log(1 + (len(texts) - held + 0.5) / (held + 0.5)) for word, held in holders.items()}
    mean_length = sum(map(len, documents)) / max(1, len(documents))

    def score(place):
        norm = 1.2 * (0.25 + 0.75 * len(documents[place]) / mean_length)
        return sum(rarity[word] * times * 2.2 / (times + norm) for word, times in matches[place].items())

    return [texts[place] for place in heapq.nlargest(count, range(len(texts)), key=score)]


def simple_paths(graph, topic):
    """Every simple path of one or two edges."""
    ends = graph.get_edgelist()
    for first in graph.incident(topic):
        middle = sum(ends[first]) - topic
        yield [first]
        yield from ([first, second] for second in graph.incident(middle) if sum(ends[second]) - middle != topic)


def path_texts(graph, topic, paths):
    names, relations, ends = graph.vs["name"], graph.es["relation"], graph.get_edgelist()
    for path in filter(None, paths):
        node, parts = topic, [names[topic]]
        for edge in path:
            node = sum(ends[edge]) - node
            parts += [relations[edge], names[node]]
        yield " ".join(parts)


def retrieve(graph, question, topics, is_simple):
    reached = graph.neighborhood(topics, order=2 if is_simple else 4)
    part = graph.induced_subgraph(set().union(*reached))
    if part.vcount() > KEPT_ENTITIES:
        scores = part.personalized_pagerank(directed=False, damping=0.8, reset_vertices=topics)
        best = heapq.nlargest(KEPT_ENTITIES, range(part.vcount()), key=scores.__getitem__)
        part = part.induced_subgraph(set(best) | {part.vs.find(topic).index for topic in topics})
    relations = set(best_by_bm25(question, list(set(part.es["relation"])), KEPT_RELATIONS))
    part.delete_edges(part.es.select(relation_notin=relations))
    texts = []
    for topic in (part.vs.find(name).index for name in topics):
        if is_simple:
            paths = simple_paths(part, topic)
        else:
            paths = part.get_shortest_paths(topic, to=part.subcomponent(topic), output="epath")
        texts += path_texts(part, topic, paths)
    return best_by_bm25(question, texts, KEPT_PATHS)


job = json.load(sys.stdin)
with open(job["triples"], encoding="utf-8") as lines:
    rows = [line.rstrip("\n").split("\t") for line in lines]
graph = igraph.Graph.TupleList(((head, tail, relation) for head, relation, tail in rows), edge_attrs="relation")
runs = []
for item in job["questions"]:
    start = time.perf_counter()
    paths = retrieve(graph, item["question"], item["topics"], item["hops"] <= 2)
    ms = (time.perf_counter() - start) * 1000
    runs.append({"ms": ms, "found": any(answer in path for path in paths for answer in item["answers"])})
json.dump({"runs": runs}, sys.stdout)
