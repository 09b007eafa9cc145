\ A tonne of alloy from three ores: decimals are read exactly, and stocks are bounds.
Minimize
 cost: 31 ore_a + 47 ore_b + 22 scrap
Subject To
 weight: ore_a + ore_b + scrap = 1
 copper: 0.55 ore_a + 0.8 ore_b + 0.3 scrap >= 0.6
 lead: 0.03 ore_a + 0.01 ore_b + 0.07 scrap <= 0.028
Bounds
 ore_a <= 0.6
 scrap <= 0.25
End
