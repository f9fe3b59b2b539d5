"""Speed, memory and accuracy beside peers. docs/benchmarks.md holds the figures."""
