format: 1
id: my-planetary-train
topic: epicyclic
difficulty: 2
title:
  en: A planetary train with its ring held
  zh-hans: 内齿圈固定的行星轮系
  zh-hant: 內齒輪固定的行星輪系
origin:
  en: The teacher's own
  zh-hans: 教师自编
  zh-hant: 教師自編
statement:
  en: Ring gear 3 is held, and sun gear 1 turns at {n1} r/min. The teeth are {teeth}.
  zh-hans: 内齿圈 3 固定，太阳轮 1 以 {n1} r/min 转动。齿数为 {teeth}。
  zh-hant: 內齒輪 3 固定，太陽輪 1 以 {n1} r/min 轉動。齒數為 {teeth}。

parameters:
  z1: {min: 18, max: 40}
  z2: {min: 18, max: 40}
  z3: concentric
  n1: {min: 100, max: 1500, step: 50}
constraints:
  - z1 != z2

train:
  gears:
    "1": {teeth: z1, body: "1"}
    "2": {teeth: z2, body: "2"}
    "3": {teeth: z3, body: "3", internal: true}
  carried_by: {"2": H}
  meshes: [["1", "2"], ["2", "3"]]
positive: "1"
given: {"1": n1, "3": 0}

parts:
  nH:
    speed: H
    prompt:
      en: Find the carrier's speed and direction.
      zh-hans: 求行星架转速的大小和方向。
      zh-hant: 求旋臂轉速的大小與方向。

source:
  values: {z1: 20, z2: 30, z3: 80, n1: 100}
