# Worked by hand.

differential-turning:
  nH: "150"  # 600 × 10/40
  nL: "135"  # nL + nR = 2 nH, in proportion to the radii 6.75 and 8.25: 150 × 6.75/7.5
  nR: "165"  # 150 × 8.25/7.5

differential-variator:  # z6 = 30 + 60 − 40 = 50; n3 = −1000 × 30/60 = −500; nH = (n3 + n5)/2
  n_low: "-50"  # nB = −500, n5 = 500 × 40/50 = 400
  n_high: "350"  # nB = −1500, n5 = 1200
  neutral: "-5/8"  # n5 = 500 needs nB = −500 × 50/40 = −625

track-steering:
  driving: "-45"  # nH = 600/(1 + 72/24) = 150, and −150 × 18/60
  stopped: "0"  # the carrier is held, and gear 4 with it
  idling: "-200"  # the axes are fixed: −600 × 24/72
