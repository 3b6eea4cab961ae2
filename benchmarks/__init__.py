"""Ratios against peers, on loopback. Run `python -m benchmarks`; docs/performance.md has the method and figures."""
