\ A product mix in two variables, which explain draws.
Maximize
 profit: 5 tables + 4 chairs
Subject To
 wood: 3 tables + 2 chairs <= 24
 labour: tables + 2 chairs <= 14
 varnish: 2 tables + chairs <= 15
End
