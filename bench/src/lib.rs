//! The benchmarks are in `benches/`, and their machines and programs in `workloads/`.
