title: Midterm
language: zh-hans  # en, zh-hans or zh-hant
questions:
  - {problem: two-speed-double-planet, points: 15}
  - {topic: 3k, points: 15}  # any problem of that topic
