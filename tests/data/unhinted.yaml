# Trains as a teacher would write them, with no layout hints.

simple:
  train:
    gears:
      "1": {teeth: 20, body: sun}
      "2": {teeth: 30, body: planet}
      "3": {teeth: 80, body: ring, internal: true}
    carried_by: {planet: H}
    meshes: [["1", "2"], ["2", "3"]]

differential:
  train:
    gears:
      "1": {teeth: 20, body: "1"}
      "2": {teeth: 30, body: "2"}
      "3": {teeth: 80, body: "3", internal: true}
    carried_by: {"2": H}
    meshes: [["1", "2"], ["2", "3"]]
  turning: {"1": 1, "3": -1}
  shafts: [H]

simpson:
  train:
    gears:
      "1": {teeth: 30, body: S}
      "2": {teeth: 21, body: "2"}
      "3": {teeth: 72, body: "3", internal: true}
      "4": {teeth: 30, body: S}
      "5": {teeth: 21, body: "5"}
      "6": {teeth: 72, body: O, internal: true}
    carried_by: {"2": O, "5": H}
    meshes: [["1", "2"], ["2", "3"], ["4", "5"], ["5", "6"]]
    clutches: {C1: [I, "3"], C2: [I, S]}
    brakes: {B1: S, B2: H}
  turning: {I: 1}
  shafts: [O]

ravigneaux:
  train:
    gears:
      "1": {teeth: 26, body: "1"}
      "2": {teeth: 34, body: "2"}
      "3": {teeth: 18, body: "3"}
      "4": {teeth: 20, body: "4"}
      "5": {teeth: 74, body: "5", internal: true}
    carried_by: {"3": H, "4": H}
    meshes: [["1", "3"], ["3", "4"], ["2", "4"], ["4", "5"]]
    clutches: {C1: [I, "1"], C2: [I, "2"], C3: [I, H]}
    brakes: {B1: "2", B2: H}
  turning: {I: 1}
  shafts: ["5"]

lepelletier:
  train:
    gears:
      "1": {teeth: 36, body: frame}
      "2": {teeth: 18, body: "2"}
      "3": {teeth: 72, body: "3", internal: true}
      "4": {teeth: 36, body: "4"}
      "5": {teeth: 18, body: "5"}
      "6": {teeth: 30, body: "6"}
      "7": {teeth: 18, body: "7"}
      "8": {teeth: 72, body: "8", internal: true}
    carried_by: {"2": H1, "5": H2, "7": H2}
    meshes: [["1", "2"], ["2", "3"], ["4", "5"], ["5", "8"], ["6", "7"], ["7", "5"]]
    clutches: {C1: [H1, "6"], C2: [H1, "4"], C3: ["3", H2]}
    brakes: {B1: "4", B2: H2}
  turning: {"3": 1}
  shafts: ["8"]

three-speed-hub:
  train:
    gears:
      "1": {teeth: 20, body: frame}
      "2": {teeth: 20, body: "2"}
      "3": {teeth: 60, body: "3", internal: true}
    carried_by: {"2": H}
    meshes: [["1", "2"], ["2", "3"]]
    clutches: {C1: [I, "3"], C2: [I, H], C3: ["3", O], C4: [H, O]}
  turning: {I: 1}
  shafts: [O]

plain-hub:
  train:
    gears:
      "1": {teeth: 20, body: frame}
      "2": {teeth: 20, body: "2"}
      "3": {teeth: 60, body: "3", internal: true}
    carried_by: {"2": H}
    meshes: [["1", "2"], ["2", "3"]]
  turning: {H: 1}
  shafts: ["3"]

stepped-hub:
  train:
    gears:
      "1": {teeth: 30, body: frame}
      "2": {teeth: 14, body: "2"}
      "2'": {teeth: 22, body: "2"}
      "3": {teeth: 66, body: "3", internal: true}
    carried_by: {"2": H}
    meshes: [["1", "2"], ["2'", "3"]]
  turning: {H: 1}
  shafts: ["3"]

five-speed-hub:
  train:
    gears:
      "1": {teeth: 24, body: "1"}
      "2": {teeth: 20, body: "2"}
      "2'": {teeth: 14, body: "2"}
      "3": {teeth: 64, body: "3", internal: true}
      "4": {teeth: 30, body: "4"}
    carried_by: {"2": H}
    meshes: [["1", "2"], ["2", "3"], ["4", "2'"]]
    brakes: {B1: "1", B2: "4"}
  turning: {H: 1}
  shafts: ["3"]

ferguson:
  train:
    gears:
      "1": {teeth: 20, body: frame}
      "2": {teeth: 21, body: "2"}
      "3": {teeth: 19, body: "3"}
      "4": {teeth: 20, body: "4"}
    carried_by: {"4": H}
    meshes: [["1", "4"], ["2", "4"], ["3", "4"]]
  turning: {H: 1}
  shafts: ["2", "3"]

ferguson-with-idler:
  train:
    gears:
      A: {teeth: 20, body: frame}
      B: {teeth: 20, body: B}
      C: {teeth: 21, body: C}
      D: {teeth: 20, body: D}
      E: {teeth: 19, body: E}
    carried_by: {B: H, C: H, D: H, E: H}
    meshes: [[A, B], [B, C], [B, D], [B, E]]
  turning: {H: 1}

wolfrom:
  train:
    gears:
      "1": {teeth: 18, body: "1"}
      "2": {teeth: 27, body: "2"}
      "3": {teeth: 72, body: frame, internal: true}
      "4": {teeth: 75, body: "4", internal: true}
    carried_by: {"2": H}
    meshes: [["1", "2"], ["2", "3"], ["2", "4"]]
  turning: {"1": 1}
  shafts: ["4"]

two-suns:
  train:
    gears:
      "1": {teeth: 100, body: "1"}
      "2": {teeth: 101, body: "2"}
      "2'": {teeth: 100, body: "2"}
      "3": {teeth: 99, body: frame}
    carried_by: {"2": H}
    meshes: [["1", "2"], ["2'", "3"]]
  turning: {H: 1}
  shafts: ["1"]

two-rings:
  train:
    gears:
      "1": {teeth: 60, body: frame, internal: true}
      "2": {teeth: 20, body: "2"}
      "2'": {teeth: 24, body: "2"}
      "3": {teeth: 64, body: "3", internal: true}
    carried_by: {"2": H}
    meshes: [["1", "2"], ["2'", "3"]]
  turning: {H: 1}

two-stages:
  train:
    gears:
      "1": {teeth: 20, body: "1"}
      "2": {teeth: 30, body: "2"}
      "3": {teeth: 80, body: frame, internal: true}
      "4": {teeth: 24, body: H1}
      "5": {teeth: 24, body: "5"}
      "6": {teeth: 72, body: frame, internal: true}
    carried_by: {"2": H1, "5": H2}
    meshes: [["1", "2"], ["2", "3"], ["4", "5"], ["5", "6"]]

three-stages:
  train:
    gears:
      "1": {teeth: 20, body: "1"}
      "2": {teeth: 30, body: "2"}
      "3": {teeth: 80, body: frame, internal: true}
      "4": {teeth: 24, body: H1}
      "5": {teeth: 24, body: "5"}
      "6": {teeth: 72, body: frame, internal: true}
      "7": {teeth: 30, body: H2}
      "8": {teeth: 18, body: "8"}
      "9": {teeth: 66, body: frame, internal: true}
    carried_by: {"2": H1, "5": H2, "8": H3}
    meshes: [["1", "2"], ["2", "3"], ["4", "5"], ["5", "6"], ["7", "8"], ["8", "9"]]
  turning: {"1": 1}
  shafts: [H3]

pair-then-planetary:
  train:
    gears:
      "1": {teeth: 20, body: "1"}
      "2": {teeth: 40, body: "2"}
      "2'": {teeth: 20, body: "2"}
      "3": {teeth: 30, body: "3"}
      "4": {teeth: 80, body: frame, internal: true}
    carried_by: {"3": H}
    meshes: [["1", "2"], ["2'", "3"], ["3", "4"]]
  turning: {"1": 1}
  shafts: [H]

closed-by-layshaft:
  train:
    gears:
      "1": {teeth: 20, body: "1"}
      "1'": {teeth: 30, body: "1"}
      "2": {teeth: 20, body: "2"}
      "3": {teeth: 60, body: "3", internal: true}
      "3'": {teeth: 50, body: "3"}
      "4": {teeth: 40, body: "4"}
      "4'": {teeth: 20, body: "4"}
    carried_by: {"2": H}
    meshes: [["1", "2"], ["2", "3"], ["1'", "4"], ["4'", "3'"]]
  turning: {"1": 1}
  shafts: [H]

star:
  train:
    gears:
      "1": {teeth: 20, body: "1"}
      "2": {teeth: 30, body: "2"}
      "3": {teeth: 80, body: "3", internal: true}
    meshes: [["1", "2"], ["2", "3"]]
  turning: {"1": 1}

idlers:
  train:
    gears:
      "1": {teeth: 20, body: "1"}
      "2": {teeth: 30, body: "2"}
      "3": {teeth: 25, body: "3"}
      "4": {teeth: 50, body: "4"}
    meshes: [["1", "2"], ["2", "3"], ["3", "4"]]
  turning: {"1": 1}

driven-planet:
  train:
    gears:
      "1": {teeth: 40, body: frame}
      "2": {teeth: 20, body: "2"}
    carried_by: {"2": H}
    meshes: [["1", "2"]]
  turning: {"2": 1}

three-set-box:
  train:
    gears:
      "1": {teeth: 30, body: I}
      "2": {teeth: 20, body: "2"}
      "3": {teeth: 70, body: "3", internal: true}
      "4": {teeth: 30, body: "4"}
      "5": {teeth: 20, body: "5"}
      "6": {teeth: 70, body: H1, internal: true}
      "7": {teeth: 30, body: "4"}
      "8": {teeth: 20, body: "8"}
      "9": {teeth: 70, body: H2, internal: true}
    carried_by: {"2": H1, "5": H2, "8": O}
    meshes: [["1", "2"], ["2", "3"], ["4", "5"], ["5", "6"], ["7", "8"], ["8", "9"]]
    clutches: {C1: [I, "4"], C2: [I, H2]}
    brakes: {B1: "3", B2: H1, B3: H2}
  turning: {I: 1}
  shafts: [O]

four-speed-box:
  train:
    gears:
      "1": {teeth: 30, body: "1"}
      "2": {teeth: 20, body: "2"}
      "3": {teeth: 70, body: O, internal: true}
      "4": {teeth: 30, body: "4"}
      "5": {teeth: 20, body: "5"}
      "6": {teeth: 70, body: H, internal: true}
    carried_by: {"2": H, "5": O}
    meshes: [["1", "2"], ["2", "3"], ["4", "5"], ["5", "6"]]
    clutches: {C1: [I, "4"], C2: [I, H], C3: [I, "1"]}
    brakes: {B1: "1", B2: H}
  turning: {I: 1}
  shafts: [O]
