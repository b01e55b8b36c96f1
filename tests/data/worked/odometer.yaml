# z1 = 18, z3 = 24, z4 = 20, z4′ = 21, z5 = 25, and 500 turns of the wheel in 1 km.
odometer:
  # (nP − nH)/(0 − nH) = z3 z4′/(z4 z5) = 504/500, so nP/nH = −4/500.
  iHP: "-125"
  # nC/nP = (−z2/18)(−125) = 500, so z2 = 4 × 18.
  z2: "72"
