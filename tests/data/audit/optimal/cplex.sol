<?xml version = "1.0" encoding="UTF-8" standalone="yes"?>
<CPLEXSolution version="1.2">
 <header
   problemName="model.lp"
   objectiveValue="17.138157894736842"
   solutionTypeValue="1"
   solutionTypeString="basic"
   solutionStatusValue="1"
   solutionStatusString="optimal"
   solutionMethodString="dual"
   primalFeasible="1"
   dualFeasible="1"
   simplexIterations="2"
   writeLevel="1"/>
 <quality
   epRHS="9.9999999999999995e-07"
   epOpt="9.9999999999999995e-07"
   maxPrimalInfeas="0"
   maxDualInfeas="0"
   maxPrimalResidual="2.4424906541753444e-15"
   maxDualResidual="4.9960036108132044e-16"
   maxX="2.3684210526315788"
   maxPi="0.68922305764411018"
   maxSlack="3.2105263157894735"
   maxRedCost="2.3446115288220546"
   kappa="11.44690674053555"/>
 <linearConstraints>
  <constraint name="wood" index="0" status="LL" slack="0" dual="0.68922305764411018"/>
  <constraint name="labour_with_a_long_name" index="1" status="LL" slack="0" dual="0.087719298245614058"/>
  <constraint name="demand" index="2" status="BS" slack="-3.2105263157894735" dual="-0"/>
  <constraint name="link" index="3" status="LL" slack="0" dual="-0.14285714285714285"/>
 </linearConstraints>
 <variables>
  <variable name="chairs" index="0" status="BS" value="2.3684210526315788" reducedCost="0"/>
  <variable name="tables_with_a_long_name" index="1" status="BS" value="1.8421052631578945" reducedCost="0"/>
  <variable name="idle" index="2" status="LL" value="0" reducedCost="-2.3446115288220546"/>
  <variable name="shift" index="3" status="BS" value="-0.44736842105263158" reducedCost="0"/>
  <variable name="capped" index="4" status="UL" value="1.5" reducedCost="0.39285714285714285"/>
 </variables>
</CPLEXSolution>
