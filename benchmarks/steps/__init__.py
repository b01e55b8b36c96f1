"""What the benchmarks do inside a site. `Site.step` runs each function in a process of its own."""
