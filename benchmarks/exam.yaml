# Six questions with 20 numeric answers in all.
title: Benchmark
language: en
questions:
  - {problem: two-speed-double-planet, parts: [nH_same, nH_opposite], points: 10}
  - {problem: shift-table-lepelletier, parts: [gear1, gear2, gear3], points: 15}
  - {problem: closed-differential-winch, parts: [z3, z5, n3, n5], points: 20}
  - {problem: 3k-closed, parts: [ring_teeth, n3, nH, nA], points: 20}
  - {problem: double-epicyclic-formula, parts: [planet_teeth, n5, n2, n1_turns], points: 20}
  - {problem: hand-winch, parts: [ring_teeth, crank_turns, heaviest], points: 15}
