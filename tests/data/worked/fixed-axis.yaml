idler-train:
  eAE: "2"  # four external meshes, and the idlers cancel: +120/60
  wayD: counter-clockwise  # three external meshes from A, which turns clockwise
  nE: "240"  # 2 × 120

compound-train:
  eAF: "-1/12"  # three external meshes: -(20 × 24 × 25)/(40 × 72 × 50) = -1/(2 × 3 × 2)
  nF: "-20"  # -240/12

crane-load:
  e: "1/16"  # (20 × 25)/(80 × 100)
  load: "640"  # as printed: 20 N × (300 mm × 16)/(150 mm)

design-train: {}
