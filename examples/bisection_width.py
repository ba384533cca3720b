"""The bisection width of a fat tree: how many links must fail to cut half of the hosts off?"""

import equicut

PORTS = 4  # a switch; this gives 16 hosts and 20 switches
half = range(PORTS // 2)

links = []
for pod in range(PORTS):
    for i in half:
        for j in half:
            links.append((f"host {pod}.{i}.{j}", f"edge {pod}.{i}"))
            links.append((f"edge {pod}.{i}", f"aggregation {pod}.{j}"))
            links.append((f"aggregation {pod}.{i}", f"core {i}.{j}"))

# Only the hosts have to be split evenly. A switch weighs 0, so it goes wherever it suits.
switches = {end: 0 for link in links for end in link if not end.startswith("host")}

result = equicut.bisect(equicut.Graph.from_edges(links, node_weights=switches))
print(f"width {result.cut} ({result.status}), hosts on each side: {result.sizes}")

working = [link for link in links if link[1] != "core 0.0"]
del switches["core 0.0"]
result = equicut.bisect(equicut.Graph.from_edges(working, node_weights=switches))
print(f"without one core switch: {result.cut} ({result.status})")
