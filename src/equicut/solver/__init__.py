"""From a problem to a checked result: first cut, choice of engine, and the search."""
