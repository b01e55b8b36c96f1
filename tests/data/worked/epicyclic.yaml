ferguson-paradox:
  # Two external meshes from the fixed sun: (n - nH) / (0 - nH) = zA / z, so n = nH (1 - zA / z), with nH = 10.
  nC: "10/21"  # 10 (1 - 20/21)
  nD: "0"  # 10 (1 - 20/20)
  nE: "-10/19"  # 10 (1 - 20/19)

reverted-epicyclic:
  # (n1 - nH) / (0 - nH) = (101 × 99) / (100 × 100), so n1 / nH = 1 - 9999/10000.
  iH1: "10000"

relative-speed:
  # Example 6 of the Taiwanese text: nB = nC + nBC = 10 + 20.
  nB: "30"
