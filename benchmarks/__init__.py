"""bibxml beside its peers, as whole processes. `python -m benchmarks` runs the table of `rows.py`."""
