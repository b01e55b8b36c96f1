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

tumbler-reverse:  # gear 1 turns clockwise, and has as many teeth as gear 4
  way_I: clockwise  # 1–3–4: two external meshes
  way_N: still  # neither idler touches gear 1
  way_II: counter-clockwise  # 1–2–3–4: three external meshes
  e_I: "1"  # +40/40, as printed
  e_II: "-1"  # -40/40, as printed

clock-train:
  eSM: "1/60"  # as printed: (8 × 8)/(60 × 64)
  eMH: "1/12"  # as printed: (28 × 8)/(42 × 64)
