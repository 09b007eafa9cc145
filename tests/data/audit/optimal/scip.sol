objective value:                     17.1381578947368
chairs                               2.36842105263158 	(obj:3)
tables_with_a_long_name               1.8421052631579 	(obj:5)
shift                              -0.447368421052632 	(obj:-1)
capped                                            1.5 	(obj:0.25)
