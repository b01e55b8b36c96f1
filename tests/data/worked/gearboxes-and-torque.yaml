# Answers to the source variants, worked by hand.

planetary-torques:
  # A tooth force Q gives M1 : M3 : MH = z1 : z3 : -(z1 + z3) = 24 : 96 : -120, and MH = 100.
  sun_held_M3: "-80"  # -100 × 96/120
  sun_held_M1: "-20"  # -100 × 24/120
  iH3: "4/5"  # -M3/MH; the source has its inverse, 1 + z1/z3

planetary-efficiency:
  # The converted ratio is i0 = z2 z3/(z1 z2′) = 39²/40² = 1521/1600, and η0 = 9/10.
  iH1: "1600/79"  # 1/(1 - i0)
  etaH1: "790/2311"  # gear 1 drives the converted train: (1 - i0)/(1 - i0 η0) = 79/(1600 - 1368.9)
  eta1H: "-90/79"  # gear 3 drives it: (1 - i0/η0)/(1 - i0) = (1600 - 1690)/79
  locks: "yes"  # η0 < i0 < 1

triplex-hoist:
  # (0 - nH)/(nA - nH) = -z1 z2′/(z2 z3) = -(18 × 18)/(36 × 72) = -1/8, so nA = 9 nH.
  value: "1/9"
  load: "5400"  # 200 N × 300/100 × 9

hand-winch:
  # (n3 - nH)/(0 - nH) = z1 z2′/(z2 z3) = (78 × 32)/(30 × 80) = 26/25, so n3 = -nH/25.
  iH3: "-25"
  load: "7500"  # 100 N × 300/100 × 25
