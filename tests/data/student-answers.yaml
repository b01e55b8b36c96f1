# Answers as students type them, one to a line, under the mark that a careful teacher would give.
# Both the answers and their marks were written by a model. Each problem has its source's numbers.

two-speed-double-planet nH_opposite:  # -350 r/min. Sun 1 turns at +100 and ring 4 at -200.
  correct: |
    负三百五十
    負三百五十轉每分
    负三百五
    三百五十，反向
    负 350 转/分钟
    ﹣350
    ➖350
    一350
    ——350
    -350ｒ／ｍｉｎ
    -350 RPM
    -350 Rpm.
    -350rpm!
    -350 r.p.m.
    -350 revs per minute
    -350 revolutions per minute
    -350 rev / min
    -350 r·min⁻¹
    -350 min^-1
    -350/min
    -350 r/m
    -350 [r/min]
    -350.00
    - 350
    '-350
    “-350”
    =-350
    ~ -350
    (b) -350
    Minus 350
    Negative 350 rpm
    minus three hundred and fifty
    Nh=-350
    NH = −350 r/min
    nH -350
    n(H) = -350
    n H = -350
    𝑛ₕ = −𝟑𝟓𝟎
    nH_opposite = -350
    ωH = -36.65 rad/s
    ω_H = -35π/3 rad/s
    -350*2*pi/60 rad/s
    -36.65 rad/s = -350 rpm
    -35/6 = -5.83 rev/s
    -2100 deg/s
    -21000 r/h
    每分钟350转，反向
    每分鐘負350轉
    Ans: -350
    Answer: -350 rpm
    The answer is -350.
    I got -350
    The carrier turns at 350 rpm in the opposite direction to gear 1.
    Carrier speed = -350 rpm
    The speed of carrier H is 350 r/min, opposite to the sun
    H turns at 350 rpm the other way
    350 rpm, same direction as the ring
    350 rpm same way as ring gear 4
    350 rpm, in the direction of gear 4
    350 rpm opposite gear 1
    350 rpm opposite to n1
    350, opposite direction of n_1
    350 rpm against gear 1
    350 rpm - opposite
    350 rpm — Opposite Direction
    350 not the same direction as gear 1
    350, not the same
    350 rpm, different direction from gear 1
    350 rpm reversed
    350 rpm backwards
    350 (negative)
    350 (-)
    (-)350
    350 rpm in the negative direction
    350 rpm opposite to the positive direction
    Opposite, 350 rpm
    Opposite to gear 1, 350 rpm
    Speed: 350, direction: opposite
    -350 rpm (the minus sign means opposite to gear 1)
    -350 rpm, i.e. 350 rpm opposite to gear 1
    350 rpm counterclockwise seen from the left
    350 rpm clockwise viewed from the right
    350，从左看逆时针
    350 ⬆️
    350r/min 方向向上
    350（上）
    350反
    350 负
    350，方向为负
    350 逆向
    350，与轮1不同
    350，与轮1方向不一致
    350 跟輪1不一樣
    350，和齿轮4一致
    350r/min，方向同轮4
    350，与太阳轮转向相反
    350，與內齒輪同向
    350，与1轮反向
    350，与轮一相反
    350，与1相反
    350，与n₁方向相反
    350，与正方向相反
    350，与假设方向相反
    350 r/min，H与1转向相反
    350 r/min，轮1与行星架转向相反
    350r/min。方向与轮1相反。
    答：nH＝－350r/min
    解得nH=-350r/min
    行星架H的转速为350r/min，转向与轮1的转向相反
    旋臂轉速為350rpm，與輪1反向
    nH=-350r/min，负号表示H与轮1转向相反
    nH=-350r/min，即大小为350r/min，方向与n1相反
    ∴nH=-350
    转速：350；方向：相反
    350——反向
    nH = (3n4-n1)/2 = (3×(-200)-100)/2 = -350
    -700÷2
    -700/2 → -350
    -3.5E+02
    -3.5 × 10^2 rpm
    \(n_H = -350\ \text{r/min}\)
    $n_{\mathrm{H}}=-\dfrac{700}{2}\,\mathrm{r\cdot min^{-1}}$
    \boxed{-350}
    350\ \text{rpm}\ \uparrow
  partial direction: |
    三百五十
    +350 rpm
    正350
    350 rpm, same as the sun
    350，与轮4不同
    350 not the same as gear 4
    350 rpm forwards
    350 正转
    |nH| = 350
  wrong: |
    -35
    -3500 rpm
    负三百零五
    -350 rad/s
    不转
  unclear: |
    ±350
    -350?
    not -350
    不是-350
    >350
    nH >= -350
    nH ≠ 350
    -nH = 350
    2nH = -700
    250 -350
    250, -350
    250、350
    250或-350
    350 same or opposite
    350 与轮1相同，与轮4相同
    350 与行星轮相反
    350 opposite to the planet
    350 opposite to the input
    350 opposite to the arrow
    350 relative to the ring
    轮4的转速为350
    gear 4 turns at 350
    350，轮3与轮1相反
    350 不反向
    350 never opposite
    350 顺时针
    -350 N
    -350 W
    -350 m/s
    -350%
    -350 teeth
    -350 rad
    -350 rpm rpm rpm 2
    -35O
    -3 50
    -350k
    Answer - 350
    340~360
    三四百
    三百多
    ①350
    up to 350
    反向。5.5.5
    I don't know
    不会
    ?
    #VALUE!
    5-Nov

two-speed-worm-differential nC:  # -1 r/min. Shaft B is positive; the worm's shaft A crosses it.
  correct: |
    负一
    1与nB相反
    1 r/min，与B轴转向相反
    1 r/min，C与B转向相反
    Shaft C turns at 1 rpm, opposite to shaft B
    1 rpm opposite to B
    one rpm, opposite to gear 4
    每分钟一转，与轴B反向
    nc=-1
  partial direction: |
    1 与B一致
    1 same as B
  unclear: |
    1 opposite to A
    1 与蜗杆相反

compound-train nF:  # -20 r/min. Clockwise is positive, and gear A turns clockwise.
  correct: |
    20 CCW
    20 Ccw
    20ccw
    20 c.c.w.
    20 ACW
    20 rpm anticlockwise
    20 rpm anti-clockwise
    20 Counter clockwise
    20 rpm counter–clockwise
    20 rpm in a counterclockwise direction
    20 rpm in an anticlockwise direction
    Counterclockwise at 20 rpm
    CCW 20
    20 ccw rpm
    20rpm(逆時針)
    20 rpm 逆時鐘
    20 反時針
    20（逆）
    20 逆轉
    20 反轉
    逆時針20rpm
    逆时针方向旋转，20转/分
    二十轉/分，逆時針
    N_F = -20 rpm (逆時針)
    F輪轉速20rpm，與A輪轉向相反
    20 rpm ⟲
    20 rpm, opposite to A
    20 opposite to the input
    20，與主動輪相反
    20 rpm counterclockwise as seen from the left
    20 rpm clockwise from the right
    gears A and F turn in opposite directions, 20 rpm
  partial direction: |
    20 CW
    20 順時針
    20 順
    20 clock wise
  unclear: |
    -20 順時針
    +20 ccw
    20 not clockwise
    20 不是顺时针
    20 cw ccw
    20 向左

compound-train eAF:  # -1/12, last over first.
  correct: |
    -1/12
    -1:12
    －1／12
    負十二分之一
    负12分之1
    -0.0833
    -.0833
    -0,0833
    -0。0833
    -0‧0833
    -0. 0833
    -0.08333...
    -0.08333333333333333333333333333333
    -8.33e-2
    -8.33×10⁻²
    -¹⁄₁₂
    1/-12
    -(1/12)
    (-1/12)
    -\frac1{12}
    {-1 \over 12}
    minus 1 over 12
    minus one quarter × one third
    e = -1/12 ≈ -0.0833
    eAF=nF/nA=-20/240=-1/12
    e_{A→F} = -1/12
    e A/F = -1/12
    e(A,F) = -1/12
    -(20×24×25)/(40×72×50)
    (-20/40)(-24/72)(-25/50)
    (-20/40)x(-24/72)x(-25/50)
    -1/12 (-0.0833)
    -0.0833 (-1/12)
    -1/12 or -0.0833
    1/12, opposite
    1/12，首末两轮转向相反
    1/12，A、F转向相反
    輪系值為-1/12
    -1/12 (reduction)
  wrong inverted: |
    -12
    -12:1
  unclear: |
    -1/12 rpm
    -1/12 = -0.08
    -0.08(3)
    12:1 reduction
    -8.33%

shift-table-lepelletier gear2:  # 11/5, from ring 3 to ring 8.
  correct: |
    二点二
    2点2
    五分之十一
    二又五分之一
    2又1/5
    2 and 1/5
    two and one fifth
    two point two
    2⅕
    2\frac{1}{5}
    2.2:1
    2.2 : 1
    2.2 to 1
    11比5
    11∶5
    2.2倍
    2.2 times
    2，2
    2.2:1 reduction
    2.2（减速）
    2nd gear: 2.2
    二挡传动比为2.2
    Gear ratio = 2.2
    i2 = 2.2
    i38=2.2
    i₃₈＝2.2
    i_{3,8} = 2.2
    i3-8=2.2
    I38 = n3/n8 = 11/5
    n3:n8 = 11:5
    i38: 2.2
    2.2，同向
    2.2，输入输出同向
    2.2，3与8转向相同
    2.2, same direction as the input
    2.20 (3 s.f.)
  partial direction: |
    2.2 反向
    2.2 opposite to gear 3
  unclear: |
    2 6/5
    2, 2.5
    2.2.2
    1/i = 2.2
    2.2 overdrive

3k-with-planetary-stage i1H:  # -1632.6
  correct: |
    -1 633
    -1，633
    -1,632.6
    -1632,6
    负一千六百三十三
    負壹仟陸佰參拾參
    -1.633千
    -1.63*10^3
    -1.63X10^3
    -1{,}633
    -1.63\times10^{3}
    i_{1H}=-1632.6
    i_{1H}\approx -1633
    i1H≈-1633
    I1h = -1633
    i1H = i14 × i5H = -588×261/94 ≈ -1632.6
    1633，1与H转向相反
    传动比约为-1633
    -1633左右
    -1632 30/47
    -1.63 x 10^3
    -588 x 2.7766
  partial rounding: |
    -1620
  unclear: |
    -1.632,6

double-epicyclic nB:  # -5.54 turns
  correct: |
    -5.54 turns
    -5.54 rev
    -5.54转
    負五點五四圈
    反向转5.54圈
    反向轉了5.54周
    5.54 turns in the opposite direction to A
    -1994°
    -34.81 rad
  unclear: |
    -5.54 rpm

closed-differential-winch z3:  # 80
  correct: |
    80 teeth
    80T
    80齿
    80 齒
    80个齿
    八十
    八十齒
    eighty
    Z3=80
    z₃ = 80
    80.0
    z3 = z1+2z2 = 80
    Gear 3 has 80 teeth
    The ring has 80 teeth.
    轮3的齿数为80
    齿数：80
    Number of teeth = 80
    Ring 80 teeth
    四十加四十
    24 + 2 x 28
  wrong: |
    81 teeth
    80.2
    八十一
  unclear: |
    80 rpm
    80 mm
    80 opposite
    80 or 81

3k-formula dof:  # 1
  correct: |
    one
    One.
    一
    一个
    1个自由度
    自由度為1
    F=1
    DOF = 1
    1 degree of freedom
    1 DOF
    F = 3n-2PL-PH = 3×4-2×4-3 = 1
    F=3n-2p_l-p_h=1
  wrong: |
    两个
    two

crane-load load:  # 640 N
  correct: |
    640N
    640 n
    640 Newtons
    640牛
    六百四十牛頓
    0.64 kN
    0.64千牛
    65.3 kgf
    65.3公斤重
    W = 640 N
    640 N upwards
    The load is 640 N
    可吊起640N
  unclear: |
    640 kg
    640 N·m

planetary-torques sun_held_M3:  # -80 N·m. Clockwise is positive, and +100 N·m drives the carrier.
  correct: |
    -80 Nm
    -80 N.m
    -80 N-m
    -80 N m
    -80N•m
    -80 N×m
    -80 newton metres
    -80牛·米
    -80牛米
    -80 牛頓-公尺
    -0.08 kN·m
    -80000 N·mm
    -8×10^4 Nmm
    M3 = -80 N·m
    T_3=-80
    -80\,\mathrm{N\cdot m}
    80 Nm counterclockwise
    80 N·m，逆时针
    80 N·m，与MH方向相反
    80 Nm, opposite to the input torque
    80 Nm opposite
  partial direction: |
    80 Nm
  unclear: |
    -80 N
    -80 N/m
    -80 rpm

planetary-efficiency etaH1:  # 790/2311, which is 0.3418
  correct: |
    0.342
    34.2%
    34.2 ％
    34,2 %
    34.2 percent
    34.2
    百分之三十四点二
    百分之34.2
    零点三四二
    η=34.2%
    ηH1 = 0.342 = 34.2%
    \eta_{H1}\approx 34.2\%
    Efficiency: 34.2%
    效率约为34.2%
    0.342 (34.2%)
    34.2%，不自锁
  partial rounding: |
    34%
  wrong: |
    0.342%
    65.8%
  unclear: |
    34.2%，自锁
    0.342 rpm

planetary-efficiency eta1H:  # -90/79, which is -1.139
  correct: |
    -1.14
    -114%
    negative 1.14
    负百分之一百一十四
    -1.14 (self-locking)
    η=-1.14<0，自锁
  unclear: |
    -1.14, not self-locking

planetary-efficiency locks:  # yes
  correct: |
    Yes
    YES.
    Y
    Yes, it does
    It does
    Yes, it locks
    Yes it is self-locking
    Self locking
    It self-locks.
    Yes, the train locks itself
    True
    是
    是的
    會
    会自锁
    能自鎖
    是，自锁
    发生自锁
    具有自锁性
    √
    ✔️
    ○
    Yes, because η < 0
    Yes (efficiency is negative)
    η<0，所以自锁
    自锁，因为效率小于零
  wrong: |
    No
    No.
    N
    No, it doesn’t
    It does not lock
    Not self-locking
    No self-locking
    It won't lock
    否
    不
    不會
    不自锁
    不会发生自锁
    沒有自鎖
    不能自锁
    ×
  unclear: |
    Yes and no
    Yes, it does not lock
    maybe
    不知道
    不一定
    是否自锁
    会不会自锁
    No, η < 0
    1

tumbler-reverse way_II:  # Gear 4 turns counter-clockwise; gear 1, on the spindle, clockwise.
  correct: |
    Counter-clockwise
    Anticlockwise.
    CCW
    It turns counterclockwise
    Gear 4 rotates anti-clockwise
    逆时针
    逆時針方向轉動
    逆
    輪4逆時針旋轉
    ↺
    反转
    反向
    Opposite
    Reverse
    Opposite to the spindle
    Not the same as gear 1
    not the same
    不同
    与主轴转向相反
    與輪1不同向
    1、4转向相反
    ccw (opposite to gear 1)
    120 rpm ccw
    -
  wrong: |
    Clockwise
    顺时针
    same
    相同
    正转
    still
    不转
  unclear: |
    not clockwise
    不是逆时针
    clockwise or counter-clockwise
    clockwise, opposite to gear 1
    gear 2 turns counter-clockwise
    up
    120
    yes

tumbler-reverse way_N:  # still
  correct: |
    Still
    At rest
    It doesn’t move
    It does not turn.
    doesnt rotate
    Stays still
    Stationary
    Not moving
    No rotation
    Stopped
    Neutral
    0
    0 rpm
    不转
    不轉動
    不动
    靜止不動
    保持静止
    停止
    空挡，不转
    轮4不转
  wrong: |
    cw
  unclear: |
    not still
    不是静止
    still clockwise

change-gears-compensation idlers:  # 1
  correct: |
    1 idler
    One idler
    一个惰轮
    需要1個惰輪
    加一个
  wrong: |
    none
    No idlers
    不需要
    零

change-gears-compensation ratio:  # 1250000/2138787, wanted to seven figures
  correct: |
    0.5844434
    1250000/2138787 ≈ 0.584
    i = 3.5/(6×0.9996×0.9985) = 0.5844

change-gears-inch-thread error:  # 0.0421 mm in a metre
  correct: |
    0.0421mm
    0.0421 mm/m
    0.0421 mm per metre
    0.0421㎜
    0.0421 公釐
    每米0.0421毫米
    每公尺誤差0.0421mm
    42.1 µm
    42.1um
    0.00421 cm
    4.21e-5 m
    0.001657 inch
    0.001657 in
    0.0421 mm too long
    0.0421mm（偏大）
    ±0.0421
    ΔP = 0.0421
  unclear: |
    0.0421 N

change-gears-compound gears:  # 1/8 from 20 to 120 in fives
  correct: |
    30/60 x 20/80
    30/60X20/80
    30/60·20/80
    30÷60×20÷80
    (30/60)(20/80)
    30/60, 20/80
    30/60 20/80
    30/60 and 20/80
    30/60和20/80
    30:60, 20:80
    30：60，20：80
    30:60:20:80
    30-60-20-80
    30-60, 20-80
    30，60，20，80。
    30; 60; 20; 80
    30, 60, 20 and 80
    [30, 60, 20, 80]
    (30,60),(20,80)
    30T/60T × 20T/80T
    30齿、60齿、20齿、80齿
    30→60, 20→80
    30 drives 60, 20 drives 80
    30带60，20带80
    Z1=30, Z2=60, Z3=20, Z4=80
    z₁＝30，z₂＝60，z₃＝20，z₄＝80
    z_{1}=30, z_{2}=60, z_{3}=20, z_{4}=80
    z1:30 z2:60 z3:20 z4:80
    z1=30z2=60z3=20z4=80
    A=30 B=60 C=20 D=80
    z1/z2=30/60, z3/z4=20/80
    z1,z2,z3,z4 = 30,60,20,80
    a/b × c/d = 30/60 × 20/80
    (z1×z3)/(z2×z4) = (30×20)/(60×80)
    30×20/60×80
    30*20/(60*80)
    Drivers 30, 20; driven 60, 80
    主动轮30、20，从动轮60、80
    主動輪：20、30 從動輪：120、40
    i = 1/8 = 30/60 × 20/80
    1/8 = 1/2 × 1/4 = 30/60 × 20/80
    30/60 × 20/80 = 1/8
    30/60 × 20/80 = 0.125
    挂轮为30/60×20/80
    选用 30/60×20/80
    Gears: 30/60 × 20/80
    First pair 30/60, second pair 20/80
    \dfrac{30}{60}\cdot\dfrac{20}{80}
  partial clearance: |
    z1=20 z2=120 z3=30 z4=40
    20:120, 30:40
  wrong inverted: |
    主动轮60、80，从动轮30、20
  wrong not-in-set: |
    z1=z3=20, z2=40, z4=80
    1/8
  unclear: |
    30/60 × 20/80 = 1/4
    30/60 × 20/80 or 20/120 × 60/80
    30, 60, 20
    z1=30 z2=60 z3=20
    z1=30 z1=60 z3=20 z4=80
    30/60 + 20/80
    30×60×20×80
    not 30/60 × 20/80

change-gears-simple gears:  # 2/5
  correct: |
    20:50
    20,50
    40 and 100
    2/5 = 20/50
    20/50 = 2/5
    20/50 = 0.4
    Driver 20, driven 50
    Driven 50 teeth, driver 20 teeth
    主动轮20齿，从动轮50齿
    五十分之二十
    z1=40，z2=100
  wrong inverted: |
    50/20

design-train gears:  # +16, with 12 to 60 teeth and at most 6 to 1 in a stage
  correct: |
    60/15 × 60/15
    e = 60/15 × 60/15 = 16
    e = +16 = 4×4 = 48/12 × 60/15
    (-60/15)×(-60/15)
    (60/15)²
    (60×48)/(12×15)
    24/12 × 24/12 × 24/12 × 24/12
    A=60, B=15, C=60, D=15
    z1=z3=60, z2=z4=15
  partial direction: |
    48/12 × 24/12 × 24/12
  wrong inverted: |
    15/60 × 15/60
  wrong not-in-set: |
    64/16 × 64/16

multi-stage-formula i16:  # z2 z3 z5 z6 / (z1 z2' z3' z5')
  correct: |
    z2z3z5z6/z1z2'z3'z5'
    Z2Z3Z5Z6/(Z1Z2’Z3’Z5’)
    ｚ２ｚ３ｚ５ｚ６／（ｚ１ｚ２＇ｚ３＇ｚ５＇）
    z2z3z5z6/z1z2‘z3’z5‘
    z2z3z5z6/z1z2`z3`z5`
    z2z3z5z6/z1z'2z'3z'5
    z2 z3 z5 z6 / (z1 z2p z3p z5p)
    (z2.z3.z5.z6)/(z1.z2'.z3'.z5')
    (z2xz3xz5xz6)/(z1xz2'xz3'xz5')
    (z2 x z3 x z5 x z6) ÷ (z1 x z2′ x z3′ x z5′)
    z2/z1·z3/z2'·z5/z3'·z6/z5'
    (-z2/z1)(z3/z2')(-z4/z3')(-z5/z4)(-z6/z5')
    (-1)^4 z2z3z4z5z6/(z1z2'z3'z4z5')
    z2z3z5z6 : z1z2'z3'z5'
    i16 = n1/n6 = z2z3z5z6/(z1z2'z3'z5')
    i₁₆＝ω₁/ω₆＝z₂z₃z₅z₆/(z₁z₂′z₃′z₅′)
    i_{16}=\frac{z_2 z_3 z_5 z_6}{z_1 z_2^{\prime} z_{3}' z_{5^\prime}}
    传动比为z2z3z5z6/(z1z2'z3'z5')，同向
    The ratio is z2z3z5z6/(z1z2'z3'z5').
    i16: z2z3z5z6/(z1z2'z3'z5')
  partial direction: |
    -z2z3z5z6/(z1z2'z3'z5')
    负z2z3z5z6/(z1z2'z3'z5')
    z2z3z5z6/(z1z2'z3'z5')，反向
  wrong inverted: |
    z1z2'z3'z5'/(z2z3z5z6)
  wrong: |
    z6/z1
  unclear: |
    z2*z3*z5*z6/z1*z2'*z3'*z5'
    z2z3z5z7/(z1z2'z3'z5')
    z2z3z5z6/(z1z2'z3'z5'
    n1/n6
    i16
    -z2z3z5z6/(z1z2'z3'z5')，同向

double-epicyclic-formula i1H:  # 1 + z2 z6/(z1 z5) (1 + z4/z2')
  correct: |
    i_{1H}=1+\frac{z_2z_6}{z_1z_5}\left(1+\frac{z_4}{z_{2'}}\right)
    i1H=1+(z2/z1)(z6/z5)(1+z4/z2')
    1+z2/z1*z6/z5*(1+z4/z2')
    1+【z2z6（z2'+z4）】/【z1z2'z5】
    i_{1H} = 1 - i_{16}^H = 1+z2z6(z2'+z4)/(z1z2'z5)
  unclear: |
    1+z2z6/z1z5(1+z4/z2')

planets-in-series nB:  # -17 turns. Clockwise is positive; sun A makes +3 and arm C -2.
  correct: |
    17 turns anticlockwise
    B makes 17 turns counter-clockwise
    Gear B turns 17 times counterclockwise
    17 counterclockwise turns
    17 revs CCW
    17 full turns ccw
    B輪逆時針轉17圈
    輪B逆時針方向迴轉17轉
    逆時針十七圈
    反時針方向17轉
    逆17圈
    -17圈(逆)
    NB=-17(圈)
    NB=-17(負號代表逆時針)
    17圈，與旋臂C同向
    17, opposite to the sun
    17, the same way as the arm
    17, same direction as C
    -17 (i.e. anticlockwise)
    -17 → counterclockwise
    -17 => ccw
    17.ccw
  unclear: |
    17 opposite
    17 反向
    17 rpm ccw
    17 ccw relative to the arm

watt-sun-and-planet n2:  # +2 turns
  correct: |
    Gear 2 turns 2 times clockwise
    Gear 2 makes two turns
    twice
    兩圈
    轉兩圈
    輪2轉2圈
    順時針兩轉
    2次
    +2
    ＋2 rev
    720°
    2 turns, same direction as the arm
  wrong: |
    一圈半
    half a turn

car-differential n_right:  # +2 turns
  correct: |
    The right wheel makes 2 turns
    Right wheel: 2 turns clockwise
    n_right = 2
    nR=2
    右輪轉2圈
    右轮：2圈，顺时针
    n右=2
  unclear: |
    The left wheel makes 2 turns

differential-turning nL:  # 135 r/min, without a sign
  correct: |
    135 rpm forward
    Left wheel 135 rpm
    左轮135r/min
    左轮转速为135r/min，向前
    n左=135
    -135
    nL = 150×(1-0.1) = 135

ferguson-paradox nD:  # 0
  correct: |
    0
    0.0
    -0
    zero
    Zero turns
    零
    0圈
    0 (still)
    0，不轉
    D does not turn
    D輪靜止不動
    It stands still
    None
    nD=0
    〇
  wrong: |
    0.01
    10

ferguson-paradox nE:  # -10/19 turns
  correct: |
    10/19 turn backwards
    10/19 of a turn anticlockwise
    負十九分之十圈
    逆時針十九分之十圈
    10(1-20/19)
    10×(1−20/19)=−0.526
    -10/19圈≈-0.526圈
    0.526 turns, opposite to the arm
    10/19，與旋臂相反

compound-planets nAE:  # 80 r/min
  correct: |
    nA-nE=80
    nA − nE = 50 − (−30) = 80
    N_{A/E}=+80rpm
    80 rpm clockwise relative to the arm
    相對於旋臂，順時針80rpm
    50+30
    50 + 30 = 80

reverted-epicyclic iH1:  # 10000
  correct: |
    10,000
    10 000
    10000:1
    10,000 : 1
    10^4
    10⁴
    1e4
    1E4
    1万
    一萬
    ten thousand
    1/(1-9999/10000)
    iH1=1/(1-101×99/(100×100))=10000
    10000，H与1同向
  wrong inverted: |
    万分之一
    1:10000

shift-table-simpson gearR:  # -2
  correct: |
    -2:1
    2:1 reverse
    R: -2
    iR=-2
    i倒=-2
    倒挡：-2
    倒檔傳動比為-2
    -2 (reverse gear)
    -2 (output reverses)
    2, output turns opposite to input
    2，输出轴与输入轴转向相反
    2，输入与输出反向
    2 but in the opposite direction
    -z3/z1 = -2

shift-table-simpson gear3:  # 1
  correct: |
    1:1
    1 (direct drive)
    1，直接挡
    1比1
    i3=1
    3rd: 1.00
    third gear: 1
    三挡：1
    1，输入输出转向相同

shift-table-sliding e1:  # 3/10, from shaft I to shaft III
  correct: |
    +0.3
    0.3，軸III與軸I同向
    0.3，Ⅲ軸與Ⅰ軸轉向相同
    e1=3/10
    十分之三
    .3
    0.3 same direction as shaft I

two-speed-twin-differential n6:  # -240 r/min. Gear 1 is positive.
  correct: |
    Gear 6 turns at 240 rpm opposite to gear 1
    Gear 6 turns opposite to gear 1 at 240 rpm
    Opposite to gear 1. 240 rpm
    轮6转速240r/min，与轮1转向相反
    n6=2nH=-240r/min
    n6=-240r/min(与n1反向)
    n6＝240r/min，方向与n1的方向相反
    n6=-240 r/min，"-"表示与n1方向相反
    n6=-240，“－”号说明轮6与轮1转向相反
    n6=-240r/min，结果为负，说明与轮1转向相反
    240r/min，方向和1轮的相反
    240，和1的转向是相反的
    240 转/分 与齿轮1旋转方向相反
    240r／min↑
    -240r/分
    -240转/min
    -240 rmp
    -240r\min
    240, n1的反方向
    240 (opposite sense to n1)
    240 opposite rotation to gear 1
    240 in the direction opposite to that of gear 1

closed-differential-worm i17:  # 41, between crossed axes
  correct: |
    41
    -41
    |i17|=41
    i17=-41，蜗轮顺时针
    41:1
    41 (size only)
    i17 = i1H × i67 = 41/29 × 29 = 41

closed-differential-worm dir7:  # clockwise
  correct: |
    Clockwise
    蜗轮7顺时针转动
    蝸輪為順時針方向
    顺时针转
    The worm wheel turns clockwise.
    n7顺时针
    ↻ cw
    顺时针方向。
  wrong: |
    逆时针方向
  unclear: |
    same as gear 1
    同向
    +

odometer z2:  # 72
  correct: |
    z2=72齿
    72 teeth on gear 2
    七十二個
    Z 2 = 72
    z2 should be 72
    应取72齿
    z2取72

hand-winch load:  # 7500 N
  correct: |
    7,500 N
    7.5kN
    7,5 kN
    7.5 KN
    七千五百牛
    7500牛顿
    Q=7500N
    Q = 7500 N = 7.5 kN
    7500 N (7.5 kN)
    It can lift 7500 N
    最大7500N

simple-planetary-formula i3H:  # (z1 + z3)/z3, with z3 = z1 + 2 z2
  correct: |
    1+z1/z3
    1 + Z1 / Z3
    (z3+z1)÷z3
    i3H=1-i31H=1+z1/z3
    i3H = 1 - (-z1/z3)
    2(z1+z2)/z3
    2(z1+z2)/(z1+2z2)
    1+z1/(z1+2×z2)
    z3分之(z1+z3)
    1+z1*z3^-1
    1+z_1/z_3
    1+(z2/z3)(z1/z2)
    (z1+z3):z3
    {z1+z3}/z3
    \frac{z_1+z_3}{z_3}
    1+\frac {z_1} {z_3}
    n3/nH=(z1+z3)/z3=1+z1/z3
  wrong: |
    z1+z3/z3
    1+z3/z1
  unclear: |
    1+za/zb
    1+z1/z3 or 1+z3/z1

change-gears-multi-start gears:  # 7/4
  correct: |
    70/40
    7/4=70/40
    7:4 = 35:20
    70 on the spindle, 40 on the lead screw
    主軸70齒，導螺桿40齒
    70 driving 40
    z1=70 (driver), z2=40 (driven)
    70 (driver) / 40 (driven)
    70比40
    70 to 40
    35/20 = 70/40

change-gears-inch-thread gears:  # 127/250, within 2/10000
  correct: |
    127/250≈95/187=(5×19)/(11×17)=50/110×95/85
    50/110×95/85=0.50802
    50/110×95/85 (=0.50802)
    i=z1/z2·z3/z4=50/110·95/85
    z1=50；z2=110；z3=95；z4=85。
    z1＝50、z2＝110、z3＝95、z4＝85
    Z1 = 50 Z2 = 110 Z3 = 95 Z4 = 85
    z1=50, z3=95, z2=110, z4=85
    z1、z2、z3、z4分别为50、110、95、85
    z1为50，z2为110，z3为95，z4为85
    50/110＊95/85
    50 / 110 x 95 / 85
    50/110乘95/85
    50*95:110*85
    {50,110,95,85}
    50/110 & 95/85
