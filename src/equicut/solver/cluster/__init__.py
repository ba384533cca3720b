"""A search spread over Dask workers. Only this package imports Dask, and only when asked to."""
