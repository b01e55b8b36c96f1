# Textbook and exam exercises with their exact answers. Where a source prints another value, it is
# under `printed`. The sources' figures are lost, so each train is rebuilt from its printed equations,
# and tooth counts that a source leaves open are filled in.

- id: two-speed-worm-differential
  source: Entrance-exam collection, example 1, Zhejiang University of Technology
  train:
    gears:
      '1': {teeth: 1, body: A}
      '2': {teeth: 40, body: wheel}
      2': {teeth: 20, body: wheel}
      '3': {teeth: 20, body: planet}
      '4': {teeth: 20, body: B}
    carried_by: {planet: C}
    meshes:
    - ['1', '2', -1]
    - [2', '3', 1]
    - ['3', '4', -1]
  given: {A: 800, B: 18}
  parts:
    nC: {speed: C, answer: '-1'}

- id: two-speed-double-planet
  source: Entrance-exam collection, example 2, Xidian University
  train:
    gears:
      '1': {teeth: 50, body: '1'}
      '2': {teeth: 20, body: '2'}
      '3': {teeth: 30, body: '3'}
      3': {teeth: 20, body: '3'}
      '4': {teeth: 100, body: '4', internal: true}
    carried_by: {'2': H, '3': H}
    meshes:
    - ['1', '2']
    - ['2', '3']
    - [3', '4']
  parts:
    nH_same:
      given: {'1': 100, '4': 200}
      speed: H
      answer: '250'
    nH_opposite:
      given: {'1': 100, '4': -200}
      speed: H
      answer: '-350'

- id: two-speed-worm-compound
  source: Entrance-exam collection, example 3, Nanjing University of Science and Technology
  train:
    gears:
      '1': {teeth: 1, body: '1'}
      '2': {teeth: 100, body: '2'}
      '3': {teeth: 45, body: '2'}
      '4': {teeth: 30, body: '4'}
      '5': {teeth: 15, body: '4'}
      '6': {teeth: 15, body: '6'}
    carried_by: {'4': '7'}
    meshes:
    - ['1', '2', -1]
    - ['3', '4', 1]
    - ['5', '6', -1]
  given: {'1': 100, '6': 100}
  parts:
    n7: {speed: '7', answer: 197/5}

- id: two-speed-twin-differential
  source: Entrance-exam collection, example 4, Xidian University
  train:
    gears:
      '1': {teeth: 20, body: '1'}
      '2': {teeth: 80, body: '2'}
      2': {teeth: 30, body: '2'}
      '3': {teeth: 20, body: '3'}
      '4': {teeth: 30, body: '4'}
      4': {teeth: 100, body: '4'}
      '5': {teeth: 1, body: '5'}
      '6': {teeth: 30, body: '6'}
      '7': {teeth: 20, body: '7'}
      '8': {teeth: 30, body: frame}
    carried_by: {'3': H, '7': H}
    meshes:
    - ['1', '2']
    - [2', '3', 1]
    - ['3', '4', -1]
    - ['5', 4', 1]
    - ['8', '7', 1]
    - ['7', '6', -1]
  given: {'1': 1000, '5': 1000}
  parts:
    nH: {speed: H, answer: '-120'}
    n6: {speed: '6', answer: '-240'}

- id: shift-table-lepelletier
  source: Entrance-exam collection, example 5, Hefei University of Technology
  train:
    gears:
      '1': {teeth: 36, body: frame}
      '2': {teeth: 18, body: '2'}
      '3': {teeth: 72, body: '3', internal: true}
      '4': {teeth: 36, body: '4'}
      '5': {teeth: 18, body: '5'}
      '6': {teeth: 30, body: '6'}
      '7': {teeth: 18, body: '7'}
      '8': {teeth: 72, body: '8', internal: true}
    carried_by: {'2': H1, '5': H2, '7': H2}
    meshes:
    - ['1', '2']
    - ['2', '3']
    - ['4', '5']
    - ['5', '8']
    - ['6', '7']
    - ['7', '5']
  parts:
    gear1:
      given: {'3': 1, H2: 0}
      joined:
      - [H1, '6']
      ratio: ['3', '8']
      answer: 18/5
    gear2:
      given: {'3': 1, '4': 0}
      joined:
      - [H1, '6']
      ratio: ['3', '8']
      answer: 11/5
    gear3:
      given: {'3': 1}
      joined:
      - [H1, '4']
      - ['3', H2]
      ratio: ['3', '8']
      answer: 6/7
    gear4:
      given: {'3': 1}
      joined:
      - [H1, '6']
      - ['3', H2]
      ratio: ['3', '8']
      answer: 36/31
      printed: 12/7

- id: closed-differential-worm
  source: Entrance-exam collection, example 6, Xidian University
  train:
    gears:
      '1': {teeth: 18, body: '1'}
      1': {teeth: 80, body: '1'}
      '2': {teeth: 20, body: '2'}
      '3': {teeth: 36, body: '3'}
      3': {teeth: 24, body: '3'}
      '4': {teeth: 70, body: '4'}
      4': {teeth: 80, body: '4'}
      '5': {teeth: 50, body: '5'}
      '6': {teeth: 2, body: H}
      '7': {teeth: 58, body: '7'}
    carried_by: {'2': H, '3': H}
    meshes:
    - ['1', '2']
    - ['2', '3']
    - [3', '4']
    - [1', '5', 1]
    - ['5', 4', -1]
    - ['6', '7', 1]
  given: {'1': 1}
  parts:
    i1H:
      ratio: ['1', H]
      answer: -41/29
  other_parts:
    z4: {teeth: '4', answer: '70'}
    i17:
      size_of_ratio: ['1', '7']
      answer: '41'
    dir7: {direction: '7', answer: clockwise}

- id: 3k-formula
  source: Entrance-exam collection, example 7, Xidian University
  train:
    gears:
      '1': {teeth: z1, body: '1'}
      '2': {teeth: z2, body: '2'}
      2': {teeth: z2p, body: '2'}
      '3': {teeth: z3, body: '3', internal: true}
      '4': {teeth: z4, body: frame, internal: true}
    carried_by: {'2': H}
    meshes:
    - ['1', '2']
    - ['2', '4']
    - [2', '3']
  given: {'1': 1}
  parts:
    i13:
      ratio: ['1', '3']
      answer: (z1*z2*z3 + z2*z3*z4)/(z1*z2*z3 - z1*z2p*z4)
  other_parts:
    dof: {answer: '1'}

- id: 3k-with-planetary-stage
  source: Entrance-exam collection, example 8, Xidian University
  train:
    gears:
      '1': {teeth: 6, body: '1'}
      '2': {teeth: 25, body: '2'}
      2': {teeth: 25, body: '2'}
      '3': {teeth: 57, body: frame, internal: true}
      '4': {teeth: 56, body: '4', internal: true}
      '5': {teeth: 94, body: '4'}
      '6': {teeth: 167, body: frame, internal: true}
      '7': {teeth: 36, body: '7'}
    carried_by: {'2': H1, '7': H}
    meshes:
    - ['1', '2']
    - ['2', '3']
    - [2', '4']
    - ['5', '7']
    - ['7', '6']
  given: {'1': 1}
  parts:
    i1H:
      ratio: ['1', H]
      answer: -76734/47
      printed: '-1634'

- id: 3k-closed
  source: Entrance-exam collection, example 9, Xidian University
  train:
    gears:
      '1': {teeth: 20, body: B}
      '2': {teeth: 20, body: '2'}
      '3': {teeth: 60, body: '3', internal: true}
      '4': {teeth: 26, body: '2'}
      '5': {teeth: 66, body: A, internal: true}
      '6': {teeth: 20, body: B}
      '7': {teeth: 18, body: '7'}
      '8': {teeth: 50, body: '3', internal: true}
    carried_by: {'2': H}
    meshes:
    - ['1', '2']
    - ['2', '3']
    - ['4', '5']
    - ['6', '7']
    - ['7', '8']
  given: {A: 1}
  parts:
    iAB:
      ratio: [A, B]
      answer: -51/110
      printed: '-0.468'

- id: closed-differential-winch
  source: Entrance-exam collection, example 10, Zhejiang University of Technology
  train:
    gears:
      '1': {teeth: 20, body: '1'}
      '2': {teeth: 40, body: '2'}
      2': {teeth: 20, body: '2'}
      '3': {teeth: 80, body: '3', internal: true}
      3': {teeth: 20, body: '3'}
      '4': {teeth: 40, body: '4'}
      '5': {teeth: 100, body: '5', internal: true}
    carried_by: {'2': '5'}
    meshes:
    - ['1', '2']
    - [2', '3']
    - [3', '4']
    - ['4', '5']
  given: {'1': 980}
  parts:
    n3: {speed: '3', answer: '-100'}
    n5: {speed: '5', answer: '20'}
  other_parts:
    z3: {teeth: '3', answer: '80'}
    z5: {teeth: '5', answer: '100'}

- id: double-epicyclic-formula
  source: Entrance-exam collection, first example 11, Southeast University textbook
  train:
    gears:
      '1': {teeth: z1, body: '1'}
      '2': {teeth: z2, body: '2'}
      2': {teeth: z2p, body: '2'}
      '3': {teeth: z3, body: '3'}
      '4': {teeth: z4, body: H, internal: true, axis: h}
      '5': {teeth: z5, body: h}
      '6': {teeth: z6, body: frame, internal: true}
    carried_by: {'2': H, h: H, '3': h}
    meshes:
    - ['1', '2']
    - [2', '3']
    - ['3', '4']
    - ['5', '6']
  given: {'1': 1}
  parts:
    i1H:
      ratio: ['1', H]
      answer: 1 + z2*z6/(z1*z5)*(1 + z4/z2p)

- id: double-epicyclic
  source: Entrance-exam collection, second example 11, Donghua University
  train:
    gears:
      '1': {teeth: 80, body: A}
      '2': {teeth: 20, body: H2}
      '3': {teeth: 120, body: frame, internal: true}
      '4': {teeth: 100, body: H1, internal: true, axis: H2}
      '5': {teeth: 40, body: '5'}
      '6': {teeth: 20, body: '6'}
      6': {teeth: 66, body: '6'}
      '7': {teeth: 160, body: B, internal: true}
    carried_by: {H2: H1, '6': H1, '5': H2}
    meshes:
    - ['1', '2']
    - ['2', '3']
    - ['6', '5']
    - ['5', '4']
    - [6', '7']
  given: {A: 1}
  parts:
    nB: {speed: B, answer: -277/50}
    i17:
      ratio: [A, B]
      answer: -50/277

- id: planet-on-fixed-sun
  source: Hou Zhengzhi, 1955, section 3.3, first example
  train:
    gears:
      A: {teeth: 80, body: frame}
      C: {teeth: 40, body: C}
    carried_by: {C: E}
    meshes:
    - [A, C]
  given: {E: 1}
  parts:
    nC: {speed: C, answer: '3'}

- id: planet-on-turning-sun
  source: Hou Zhengzhi, 1955, section 3.3, second example
  train:
    gears:
      A: {teeth: 80, body: A}
      C: {teeth: 40, body: C}
    carried_by: {C: E}
    meshes:
    - [A, C]
  given: {A: -2, E: 3}
  parts:
    nC: {speed: C, answer: '13'}

- id: compound-planets
  source: Hou Zhengzhi, 1955, sections 2 and 3.5
  train:
    gears:
      A: {teeth: 60, body: A}
      B: {teeth: 30, body: B}
      C: {teeth: 60, body: B}
      D: {teeth: 15, body: D}
    carried_by: {B: E, D: E}
    meshes:
    - [A, B]
    - [C, D]
  given: {A: 50, E: -30}
  parts:
    nAE:
      relative: [A, E]
      answer: '80'
    nB: {speed: B, answer: '-190'}
    nD: {speed: D, answer: '610'}

- id: multi-stage-formula
  source: Harbin Institute of Technology notes, 1955, section 1
  train:
    gears:
      '1': {teeth: z1, body: '1'}
      '2': {teeth: z2, body: '2'}
      2': {teeth: z2p, body: '2'}
      '3': {teeth: z3, body: '3'}
      3': {teeth: z3p, body: '3'}
      '4': {teeth: z4, body: '4'}
      '5': {teeth: z5, body: '5'}
      5': {teeth: z5p, body: '5'}
      '6': {teeth: z6, body: '6', internal: true}
    meshes:
    - ['1', '2']
    - [2', '3']
    - [3', '4']
    - ['4', '5']
    - [5', '6']
  given: {'1': 1}
  parts:
    i16:
      ratio: ['1', '6']
      answer: z2*z3*z5*z6/(z1*z2p*z3p*z5p)

- id: simple-planetary-formula
  source: Harbin Institute of Technology notes, 1955, sections 3 and 4
  train:
    gears:
      '1': {teeth: z1, body: frame}
      '2': {teeth: z2, body: '2'}
      '3': {teeth: z3, body: '3', internal: true}
    carried_by: {'2': H}
    meshes:
    - ['1', '2']
    - ['2', '3']
  given: {H: 1}
  parts:
    i3H:
      ratio: ['3', H]
      answer: 1 + z1/z3

- id: gear-and-belt
  source: Taiwanese vocational textbook, chapter 11, example 3
  train:
    gears:
      A: {teeth: 100, body: A}
      B: {teeth: 50, body: B}
      C: {teeth: 60, body: B}
      D: {teeth: 20, body: D}
    meshes:
    - [A, B]
    - [C, D, 1]
  given: {A: 100}
  parts:
    e:
      ratio: [D, A]
      answer: '-6'
    nD: {speed: D, answer: '-600'}

- id: back-gears
  source: Taiwanese vocational textbook, chapter 11, section 11-3, reverted train
  train:
    gears:
      A: {teeth: 21, body: A}
      B: {teeth: 84, body: B}
      C: {teeth: 21, body: B}
      D: {teeth: 84, body: D}
    meshes:
    - [A, B]
    - [C, D]
  given: {A: 1}
  parts:
    e:
      ratio: [D, A]
      answer: 1/16

- id: planets-in-series
  source: Taiwanese vocational textbook, chapter 11, example 8
  train:
    gears:
      A: {teeth: 60, body: A}
      B: {teeth: 20, body: B}
      D: {teeth: 30, body: D}
    carried_by: {B: C, D: C}
    meshes:
    - [A, B]
    - [B, D]
  given: {A: 3, C: -2}
  parts:
    nB: {speed: B, answer: '-17'}
    nD: {speed: D, answer: '8'}

- id: stepped-planet-in-ring
  source: Taiwanese vocational textbook, chapter 11, example 9
  train:
    gears:
      A: {teeth: 20, body: A}
      B: {teeth: 30, body: B}
      E: {teeth: 15, body: B}
      D: {teeth: 90, body: D, internal: true}
    carried_by: {B: C}
    meshes:
    - [A, B]
    - [E, D]
  given: {A: 200, D: -20}
  parts:
    nC: {speed: C, answer: '2'}
    nB: {speed: B, answer: '-130'}

- id: bevel-epicyclic
  source: Taiwanese vocational textbook, chapter 11, example 10
  train:
    gears:
      '4': {teeth: 30, body: '3'}
      '5': {teeth: 20, body: '5'}
      '6': {teeth: 30, body: '7'}
    carried_by: {'5': '2'}
    meshes:
    - ['4', '5', 1]
    - ['5', '6', -1]
  given: {'2': 5, '3': -2}
  parts:
    n7: {speed: '7', answer: '12'}

- id: car-differential
  source: Taiwanese vocational textbook, chapter 11, section 11-5
  train:
    gears:
      '4': {teeth: 16, body: left}
      '5': {teeth: 10, body: '5'}
      '6': {teeth: 16, body: right}
    carried_by: {'5': cage}
    meshes:
    - ['4', '5', 1]
    - ['5', '6', -1]
  given: {cage: 1, left: 0}
  parts:
    n_right: {speed: right, answer: '2'}

- id: watt-sun-and-planet
  source: Taiwanese vocational textbook, chapter 11, section 11-5
  train:
    gears:
      '2': {teeth: 40, body: '2'}
      '3': {teeth: 40, body: '3'}
    carried_by: {'3': m}
    meshes:
    - ['2', '3']
  given: {m: 1, '3': 0}
  parts:
    n2: {speed: '2', answer: '2'}
