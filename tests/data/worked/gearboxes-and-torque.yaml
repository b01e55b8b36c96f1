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

shift-table-sliding:
  e1: "3/10"  # A–D, F–C: 24/48 × 27/45
  e2: "5/8"  # A–D, E–B: 24/48 × 40/32
  e3: "1"  # direct
  eR: "-2/9"  # A–D, G–H–C, three external meshes: -24/48 × 20/45

shift-table-two-brakes:
  dof: "2"  # five bodies and three meshes: 3 × 5 - 2 × 5 - 3
  i_low: "3"  # the carrier is held: (40 × 36)/(20 × 24)
  i_high: "9/4"  # the ring is held: n1 = (1 + 100/20) nH = 6 nH, and n4 = nH + (n1 - nH)/3 = 8/3 nH

shift-table-simpson:
  # Front set: n1 + 2.4 n3 = 3.4 nO. Rear set: n1 + 2 nO = 3 nH.
  gear1: "9/4"  # nH = 0, so n1 = -2 nO and 2.4 n3 = 5.4 nO
  gear2: "17/12"  # n1 = 0: 3.4/2.4
  gear3: "1"  # n1 = n3, so the front set turns as a block
  gearR: "-2"  # nH = 0, and the sun drives

shift-table-ravigneaux:
  # n1 - nH = (72/24)(n5 - nH), and n2 - nH = -(72/36)(n5 - nH).
  gear1: "3"  # nH = 0
  gear2: "5/3"  # n2 = 0, so nH = 2/3 n5 and n1 = 2/3 n5 + n5
  gear3: "1"  # n1 = nH, so the set turns as a block
  gear4: "2/3"  # n2 = 0, and the carrier drives
  gearR: "-2"  # nH = 0, and sun 2 drives
