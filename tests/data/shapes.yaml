# Shapes of train that the exercises lack, for the figures of a train in motion.

simple:
  train:
    gears: {"1": {teeth: 20, body: "1"}, "2": {teeth: 30, body: "2"}, "3": {teeth: 80, body: frame, internal: true}}
    carried_by: {"2": H}
    meshes: [["1", "2"], ["2", "3"]]
  given: {"1": 100}

simpson:
  train:
    gears:
      S1: {teeth: 30, body: S}
      P1: {teeth: 21, body: P1}
      R1: {teeth: 72, body: I, internal: true}
      S2: {teeth: 30, body: S}
      P2: {teeth: 21, body: P2}
      R2: {teeth: 72, body: O, internal: true}
    carried_by: {P1: O, P2: H}
    meshes: [[S1, P1], [P1, R1], [S2, P2], [P2, R2]]
  given: {I: 1000, H: 0}

direct-drive:
  train:
    gears: {"1": {teeth: 20, body: "1"}, "2": {teeth: 30, body: "2"}, "3": {teeth: 80, body: "3", internal: true}}
    carried_by: {"2": H}
    meshes: [["1", "2"], ["2", "3"]]
  given: {"1": 100, "3": 100}

ferguson:
  train:
    gears:
      A: {teeth: 20, body: frame}
      B: {teeth: 20, body: B}
      C: {teeth: 20, body: C}
      D: {teeth: 19, body: D}
      E: {teeth: 21, body: E}
    carried_by: {B: H, C: H, D: H, E: H}
    meshes: [[A, B], [B, C], [B, D], [B, E]]
  given: {H: 1}

two-suns:
  train:
    gears:
      "1": {teeth: 100, body: "1"}
      "2": {teeth: 101, body: "2"}
      "2'": {teeth: 100, body: "2"}
      "3": {teeth: 99, body: frame}
    carried_by: {"2": H}
    meshes: [["1", "2"], ["2'", "3"]]
  given: {H: 10000}

ring-planet:
  train:
    gears: {"1": {teeth: 40, body: frame}, "2": {teeth: 60, body: "2", internal: true}}
    carried_by: {"2": H}
    meshes: [["1", "2"]]
  given: {H: 3}

gearbox-in-reverse:
  train:
    gears:
      A: {teeth: 20, body: I}
      D: {teeth: 40, body: L}
      B: {teeth: 30, body: O}
      E: {teeth: 30, body: L}
      C: {teeth: 40, body: O}
      F: {teeth: 20, body: L}
      G: {teeth: 14, body: L}
      H: {teeth: 17, body: H}
    meshes: [[A, D], [E, B], [F, C], [G, H], [H, C]]
    coaxial: [I, O]
  given: {I: 1000}
  disengaged: [[E, B], [F, C]]

clock:
  train:
    gears:
      A: {teeth: 96, body: A}
      B: {teeth: 12, body: B}
      C: {teeth: 64, body: B}
      D: {teeth: 8, body: D}
      E: {teeth: 60, body: D}
      F: {teeth: 8, body: F}
      G: {teeth: 12, body: B}
      H: {teeth: 36, body: H}
      J: {teeth: 10, body: H}
      K: {teeth: 40, body: K}
    meshes: [[A, B], [C, D], [E, F], [G, H], [J, K]]
    coaxial: [B, K]
  given: {B: 1}

idlers:
  train:
    gears:
      "1": {teeth: 20, body: "1"}
      "2": {teeth: 35, body: "2"}
      "3": {teeth: 25, body: "3"}
      "4": {teeth: 50, body: "4"}
    meshes: [["1", "2"], ["2", "3"], ["3", "4"]]
  given: {"1": 100}
