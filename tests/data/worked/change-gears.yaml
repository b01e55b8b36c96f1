# An error is that of the gears named in its comment, whose ratio is a row of the table shown.
change-gears-simple:
  ratio: "2/5"  # Sandakov's example 1: 2 mm on a 5 mm screw
change-gears-compound:
  ratio: "1/8"  # example 2: 0.75/6
change-gears-inch-thread:
  ratio: "127/250"  # example 3: 2.54/5
  error: "1000/23749"  # with 95/187: (95 × 250 − 187 × 127)/(187 × 127) = 1/23749, or 0.0421 mm per metre
change-gears-inch-lathe:
  ratio: "1/7"  # 4 per inch on the screw, over 28 on the work
change-gears-multi-start:
  ratio: "7/4"  # a lead of 3 × 3.5 = 10.5 mm, over 6 mm
change-gears-compensation:
  # The pitch to cut is 3.5/0.9985 and the screw's is 6 × 0.9996: (7/12) × (2000/1997) × (2500/2499).
  ratio: "1250000/2138787"
  error: "131/2750"  # with 45/77: (77 × 1250000 − 45 × 2138787)/(77 × 1250000) = 4585/96250000
  idlers: "1"  # two meshes turn the screw with the work, which cuts a right-hand thread; this one is left-hand
change-gears-helix:
  ratio: "16/37"  # the worm makes 40 turns while the screw makes 555/6
  error: "125/874"  # with 189/437: (189 × 37 − 437 × 16)/(437 × 16) = 1/6992
change-gears-hobbing:
  ratio: "8/21"  # the hob must make 63 turns to one of the table, and makes 24 at a ratio of 1: 24/63
