train:
  gears:
    "1": {teeth: 20, body: sun}
    "2": {teeth: 30, body: planet}
    "3": {teeth: 80, body: ring, internal: true}
  carried_by: {planet: H}
  meshes: [["1", "2"], ["2", "3"]]
given: {sun: 100, ring: 0}
