train:
  gears:
    "1": {teeth: 20, body: sun}
    "2": {teeth: 30, body: planet}
    "3": {teeth: 80, body: ring, internal: true}
  carried_by: {planet: H}
  meshes: [["1", "2"], ["2", "3"]]
  layout:  # only `trainbank draw` needs this
    columns: {"1": 8, "2": 8, "3": 8}
    lines:
      sun: [[[0, 0], [9, 0]]]
      H: [[[6.5, axis planet], [12, axis planet], [12, 0], [18, 0]]]
      ring: [[[8, rim 3], [4.5, rim 3], [4.5, 0.6], [3.2, 0.6]]]
    bearings: {sun: [[1.5, 0]], H: [[15, 0]]}
    labels: {H: [12, 3]}
given: {sun: 100, ring: 0}
